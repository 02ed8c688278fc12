import { isSet } from '../../convert/objects.js';
import type { MemberInfo } from '../../model/model-info.js';
import { pathKey } from '../reverse.js';
import { destinationPath, labelOf, membersOn, type Match } from '../match.js';
import { isNewRow } from '../own-key.js';
import { keyOf, loadedAt, loadedPath, relatedModel, type RelatedModel } from '../relation.js';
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
  if (map.spec.line.some(({ pathRules }) => pathRules.some((rule) => pathKey(rule.path) === path))) return undefined;
  const member = match.through.map(({ name }) => name).join('.');
  return {
    code: 'RELATED_ROW_CHANGED',
    member,
    message: () =>
      `It is written back to '${labelOf(match)}', which changes that ${found.related.model.name} for everything that ` +
      `refers to it. Add ignoreSource('${match.through[0]?.name}') after reverseMap().`,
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
  // A new parent has no children. One that is built with its key may be a stored one, whose children are not known.
  const isAlwaysNew = owns && !map.matches.some((other) => other.member.storage?.key && other.parents.length === 0);
  return {
    code: 'FOREIGN_CHILD',
    member: labelOf(match),
    [isAlwaysNew ? 'onWrite' : 'onUpdate']: ({ value, stored }: { value: unknown; stored: unknown }) => {
      const known = new Set(listOf(stored).map((child) => keyOf(child, related.keys)));
      return listOf(value).some((child) => isForeign(child, known));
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
      !isNewRow(write, map.destination) &&
      loadedAt(write.target, loadedPath(membersOn(match).slice(0, label.split('.').length))) === undefined &&
      write.value !== null &&
      (isNested || keyOf(write.value, related.keys) === undefined),
    message: () =>
      `The ${map.destination.name} was loaded without '${label}', so mapInto() puts a new ${related.model.name} in ` +
      'place of any that is stored. Add it to relations in the query.',
  };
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
  return (
    related && {
      member,
      related,
      label: destinationPath(match)
        .slice(0, at + 1)
        .join('.'),
    }
  );
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) || isSet(value) ? [...(value as Iterable<unknown>)] : [];
}
