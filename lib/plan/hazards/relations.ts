import { comparable } from '../../convert/comparable.js';
import { elementsOf } from '../../convert/objects.js';
import type { MemberInfo } from '../../model/model-info.js';
import { changesKey } from '../entities/own-key.js';
import { keyOf, loadedAt, loadedPath, relatedModel, type RelatedModel } from '../entities/relation.js';
import { isForStoredRow, sends } from '../entities/stored-row.js';
import { destinationPath, labelOf, membersOn, type Match } from '../matching/match.js';
import { pathKey } from '../matching/reverse.js';
import type { Write } from '../writes.js';
import type { MapContext, MemberFinding } from './finder.js';

export function partialRelation(match: Match, map: MapContext): MemberFinding | undefined {
  const found = relationOn(match, map);
  if (!found?.related.hasGeneratedKey || !found.member.storage?.cascades?.includes('update')) return undefined;
  return {
    code: 'PARTIAL_RELATION',
    member: found.label,
    trigger: 'partial',
    message: () =>
      `A ${found.related.model.name} is built from its key and some more, so the cascade writes the initial values of ` +
      "its class over the stored row. Use link() for a key alone, or load it and update it with mapInto(); a list needs mergeBy('id').",
  };
}

export function unsafeLink(match: Match): MemberFinding | undefined {
  const { storage } = match.member;
  if (!match.rule.link || !(storage?.ownsRelated || storage?.cascades?.includes('insert'))) return undefined;
  const harm = storage.ownsRelated
    ? 'Each related row belongs to one parent, so a key could take it from another. Check the keys first.'
    : "The relation cascades inserts, so an unknown key would make a new row. Drop 'insert' from its cascade.";
  return { code: 'UNSAFE_LINK', member: labelOf(match), message: () => harm };
}

export function relatedRowChanged(match: Match, map: MapContext): MemberFinding | undefined {
  const found = match.reason === 'reversed' ? relationOn(match, map) : undefined;
  if (!found || found.member === match.member || match.member.storage?.key) return undefined;
  const path = pathKey(destinationPath(match));
  if (map.spec.lineage.some(({ pathRules }) => pathRules.some((rule) => pathKey(rule.path) === path))) return undefined;
  const member = match.through.map(({ name }) => name).join('.');
  return {
    code: 'RELATED_ROW_CHANGED',
    member,
    message: () =>
      `It is written back to '${labelOf(match)}', which changes that ${found.related.model.name} for everything that ` +
      `refers to it. Add ignoreSource('${match.through[0]?.name}') after reverseMap().`,
  };
}

export function unloadedList(match: Match, map: MapContext): MemberFinding | undefined {
  const related = match.rule.mergeBy === undefined ? undefined : relatedModel(match.member, map.planning.catalogue);
  if (!related) return undefined;
  return {
    code: 'NOT_LOADED',
    member: labelOf(match),
    onUpdate: (write) => write.stored === undefined && isForStoredRow(write, map),
    message: () =>
      `The ${map.destination.name} was loaded without '${labelOf(match)}', so mergeBy() has no child to match. ` +
      'Load that relation in the query.',
  };
}

export function foreignChild(match: Match, map: MapContext): MemberFinding | undefined {
  const { member, rule } = match;
  const related = relatedModel(member, map.planning.catalogue);
  if (!related?.isList || !related.hasGeneratedKey || rule.link) return undefined;
  const owns = member.storage?.ownsRelated === true;
  if (!owns && rule.mergeBy === undefined) return undefined;
  const isForeign = (child: unknown, known: ReadonlySet<unknown>): boolean => {
    const key = keyOf(child, related.keys);
    // Where rows are shared between parents, a key alone only links one.
    return key !== undefined && !known.has(key) && (owns || Object.keys(child as object).length > related.keys.length);
  };
  return {
    code: 'FOREIGN_CHILD',
    member: labelOf(match),
    onWrite: ({ value, stored, source, merging }) => {
      // A new parent has no children. One that is built with its key may be a stored one, whose children are not known.
      if (!merging && (!owns || map.matches.some((other) => isOwnKey(other) && sends(source, other)))) return false;
      const known = new Set(elementsOf(stored)?.map((child) => keyOf(child, related.keys)));
      return elementsOf(value)?.some((child) => isForeign(child, known)) === true;
    },
    inRequestAt: '',
    message: () =>
      `An element of '${labelOf(match)}' has a key that none of the loaded children has, so saving would take over ` +
      `another parent's ${related.model.name}. Load the list before mapInto(), and leave the key out of a new child.`,
  };
}

export function unloadedRelation(match: Match, map: MapContext): MemberFinding | undefined {
  const found = relationOn(match, map);
  if (!found || found.related.isList || match.rule.link) return undefined;
  const { member, related, label } = found;
  const isNested = member !== match.member;
  if (isNested && map.matches.some((other) => other.member.primary && labelOf(other).startsWith(`${label}.`)))
    return undefined;
  return {
    code: 'NOT_LOADED',
    member: label,
    onUpdate: (write) =>
      isForStoredRow(write, map) &&
      loadedAt(write.target, loadedPath(membersOn(match).slice(0, label.split('.').length))) === undefined &&
      write.value !== null &&
      (isNested || keyOf(write.value, related.keys) === undefined),
    message: () =>
      `The ${map.destination.name} was loaded without '${label}', so mapInto() puts a new ${related.model.name} in ` +
      'place of any that is stored. Load that relation in the query.',
  };
}

/** A request has both `teamId` and `team`. The ORM stores the key of `team`, which stays the loaded one's. */
export function overruledKey(match: Match, map: MapContext): MemberFinding | undefined {
  const nested = map.matches.find((other) => !other.rule.link && match.member.invalidates?.includes(labelOf(other)));
  const keys = nested && relatedModel(nested.member, map.planning.catalogue)?.keys;
  if (!keys || nested.read.kind !== 'path') return undefined;
  const { path } = nested.read;
  const agrees = ({ value, source }: Write): boolean =>
    keys.some((key) => comparable(loadedAt(source, [...path, key])) === comparable(value));
  return {
    code: 'UNWRITTEN_MEMBER',
    member: labelOf(match),
    onUpdate: (write) => changesKey(write) && sends(write.source, nested) && !agrees(write),
    inRequestAt: '',
    message: () =>
      `'${labelOf(match)}' is not stored if the request has '${labelOf(nested)}' too, which updates the entity that is ` +
      'loaded. Accept only one of the two.',
  };
}

function isOwnKey({ member, parents }: Match): boolean {
  return member.storage?.key === true && parents.length === 0;
}

/** The last relation on the way to the member, which may be the member itself. */
function relationOn(
  match: Match,
  map: MapContext,
): { member: MemberInfo; related: RelatedModel; label: string } | undefined {
  const members = membersOn(match);
  const at = members.findLastIndex(({ storage }) => storage?.kind === 'relation');
  const member = members[at];
  const related = member && relatedModel(member, map.planning.catalogue);
  return related && { member, related, label: match.parents[at]?.label ?? labelOf(match) };
}
