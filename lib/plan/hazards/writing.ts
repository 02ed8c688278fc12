import { readKey } from '../../convert/objects.js';
import { comparable } from '../../convert/comparable.js';
import { derivationOf } from '../../model/derivation.js';
import { converterOf } from '../catalogue.js';
import { freshInstance, isValue } from '../fresh-instance.js';
import type { Write } from '../map-plan.js';
import { labelOf, sourceKeys, type Match } from '../match.js';
import { changesKey, isNewRow, isOwnKeyByConvention } from '../own-key.js';
import { loadedAt, relationKeyedBy } from '../relation.js';
import { embeddedColumns } from '../stored-values.js';
import type { MapContext, MapFinding, MemberFinding } from './finder.js';

export function unstoredMember(match: Match, map: MapContext): MemberFinding | undefined {
  const { name, storage } = match.member;
  const [first, second] = storage?.skippedOn ?? [];
  if (!first) return undefined;
  const keys = sourceKeys(match);
  const goesElsewhere = (other: Match): boolean =>
    other !== match && sourceKeys(other).some((key) => keys.includes(key));
  if (map.matches.some(goesElsewhere)) return undefined;

  const relation = relationKeyedBy(name, map.destination);
  const fix = relation
    ? `Write forMember('${relation}', (m) => m.mapFrom('${keys[0] ?? name}').link()).`
    : `Take it out of the request, or add ignoreSource('${keys[0] ?? name}').`;
  const when = second ? 'never stores' : `does not ${first}`;
  const hazard = {
    code: 'UNSTORED_MEMBER',
    member: labelOf(match),
    message: () => `The ORM ${when} ${map.destination.name}.${labelOf(match)}, so the value is lost. ${fix}`,
  } as const;
  if (second) return hazard;
  const inserts = (write: Write): boolean => isNewRow(write, map.destination);
  if (first === 'insert') return { ...hazard, onWrite: inserts };
  return { ...hazard, onUpdate: (write) => !inserts(write) && comparable(write.value) !== comparable(write.stored) };
}

export function nullNotAllowed(match: Match, map: MapContext): MemberFinding | undefined {
  const { member, parents } = match;
  const relation = parents.findLast((parent) => parent.member.storage?.kind === 'relation')?.member;
  // A key of null says that there is no related entity. Any other null does not make one.
  if (relation && !member.primary) return undefined;
  const targets = relation ? [relation] : [member, ...embeddedColumns(member, map.planning.catalogue)];
  if (!targets.some(({ storage }) => storage?.notNull && !storage.generated)) return undefined;
  return {
    code: 'NULL_NOT_ALLOWED',
    member: labelOf(match),
    trigger: 'null',
    inRequestAt: '',
    message: () =>
      `The value is null, which the database refuses for ${map.destination.name}.${labelOf(match)}. Refuse it in the ` +
      'DTO, as PartialType(Dto, { skipNullProperties: false }) does, or add nullSubstitution().',
  };
}

export function keyReassigned(match: Match, map: MapContext): MemberFinding | undefined {
  if (!isOwnKeyByConvention(match, map) || match.member.storage?.generated) return undefined;
  const label = labelOf(match);
  return {
    code: 'KEY_REASSIGNED',
    member: label,
    onUpdate: changesKey,
    inRequestAt: '',
    message: () =>
      `mapInto() changes the primary key '${label}', so saving would write to another row. ` +
      `Take it out of the request, or add ignoreSource('${sourceKeys(match)[0]}').`,
  };
}

export function defaultsInPatch({ source, matches }: MapContext): MapFinding[] {
  const fresh = freshInstance(source);
  const keys = new Set(matches.flatMap(sourceKeys));
  return [...keys]
    .filter((key) => fresh && Object.hasOwn(fresh, key) && isValue(readKey(fresh, key)))
    .map((member) => ({
      code: 'DEFAULT_IN_PATCH',
      member,
      onObject: (_request, _entity, _call, merging) => merging,
      message: () =>
        `${source.name}.${member} has a default, perhaps through PartialType, so mapInto() resets the stored value ` +
        'whenever a request leaves it out. Put the default on the column, or in the map for POST with defaultValue().',
    }));
}

/** A PATCH that `map` makes into a new entity, for `update` or for `save` under its key, has the class's initial values too. */
export function initialValuesInPatch(map: MapContext): MapFinding[] {
  const { spec, source, destination, matches } = map;
  if (spec.neededBy || spec.config.factory || converterOf(spec.config)) return [];
  const isPartial =
    (source.trace ?? derivationOf(source.class)) && [...source.members.values()].every(({ type }) => type.optional);
  const key = matches.find(({ member: { storage }, parents }) => storage?.key && storage.generated && !parents.length);
  if (!isPartial && !key) return [];

  const sends = (request: object, match: Match): boolean =>
    match.read.kind !== 'path' || loadedAt(request, [...match.within, ...match.read.path]) !== undefined;
  // A key alone stands for a stored row, and is not a change to it.
  const isPatch = (request: object): boolean =>
    key && sends(request, key) ? matches.some((match) => match !== key && sends(request, match)) : !!isPartial;
  const fresh = freshInstance(destination) ?? {};
  return [...destination.members.values()]
    .filter(
      ({ name, storage }) => storage && !storage.key && Object.hasOwn(fresh, name) && isValue(readKey(fresh, name)),
    )
    .map(({ name }) => ({
      code: 'DEFAULT_IN_PATCH',
      member: name,
      onObject: (request, _entity, call) =>
        !call.journal && isPatch(request) && !matches.some((match) => labelOf(match) === name && sends(request, match)),
      message: () =>
        `${destination.name}.${name} has an initial value, which update() or save() would write over the stored one. ` +
        'Load the entity and use mapInto(), or make the value the default of the column.',
    }));
}
