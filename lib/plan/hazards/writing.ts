import { comparable } from '../../convert/comparable.js';
import { embeddedColumns } from '../entities/column-values.js';
import { changesKey, isGuarded, isOwnKeyByConvention } from '../entities/own-key.js';
import { relationKeyedBy } from '../entities/relation.js';
import { isForStoredRow } from '../entities/stored-row.js';
import { labelOf, sourceKeys, type Match } from '../matching/match.js';
import type { Write } from '../writes.js';
import type { MapContext, MemberFinding } from './finder.js';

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
  if (first === 'insert') return { ...hazard, onWrite: (write) => !isForStoredRow(write, map) };
  const changes = (write: Write): boolean => comparable(write.value) !== comparable(write.stored);
  return { ...hazard, onWrite: (write) => isForStoredRow(write, map) && changes(write) };
}

export function nullNotAllowed(match: Match, map: MapContext): MemberFinding | undefined {
  const { member, parents } = match;
  const relation = parents.findLast((parent) => parent.member.storage?.kind === 'relation')?.member;
  // A key of null says that there is no related entity. Any other null is written only into one that is loaded.
  const isInRelated = relation !== undefined && !member.primary;
  const targets = relation && !isInRelated ? [relation] : [member, ...embeddedColumns(member, map.planning.catalogue)];
  if (!targets.some(({ storage }) => storage?.notNull && !(storage.generated && storage.key))) return undefined;
  return {
    code: 'NULL_NOT_ALLOWED',
    member: labelOf(match),
    ...(isInRelated
      ? { onUpdate: ({ value, stored }) => value === null && stored !== undefined }
      : { trigger: 'null' }),
    inRequestAt: '',
    message: () =>
      `The value is null, which the database refuses for ${map.destination.name}.${labelOf(match)}. Refuse it in the ` +
      'DTO, as PartialType(Dto, { skipNullProperties: false }) does, or add nullSubstitution().',
  };
}

export function keyReassigned(match: Match, map: MapContext): MemberFinding | undefined {
  if (!isOwnKeyByConvention(match, map) || isGuarded(match)) return undefined;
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
