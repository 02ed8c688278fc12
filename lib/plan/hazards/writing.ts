import { readKey } from '../../convert/objects.js';
import { comparable } from '../../convert/comparable.js';
import { freshInstance, isValue } from '../fresh-instance.js';
import type { Write } from '../map-plan.js';
import { labelOf, sourceKeys, type Match } from '../match.js';
import { changesKey, isNewRow, isOwnKeyByConvention } from '../own-key.js';
import { relationKeyedBy } from '../relation.js';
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
