// What a column needs of a value beyond its type.
import { isDate, writeKey } from '../../convert/objects.js';
import { dayOf, onItsDay } from '../../convert/scalars/calendar-day.js';
import type { MemberInfo } from '../../model/model-info.js';
import { convertUsing } from '../../steps/convert-using.js';
import type { Step } from '../../steps/step.js';
import type { Catalogue } from '../catalogue.js';
import { isStored, type MapContext } from '../hazards/finder.js';
import type { Alarm } from '../hazards/hazard-reporter.js';
import type { Shape } from '../map-plan.js';
import { isComputed, type Match } from '../matching/match.js';

/** Keeps a calendar day from becoming an instant, on its way into a `date` column or out of one. */
export function calendarDaySteps(match: Match, { spec }: MapContext): Step[] {
  const { member, through, read } = match;
  const column = through.at(-1);
  const isRead =
    column?.storage?.calendarDay && read.kind === 'path' && read.path.at(-1) === column.name && !isComputed(match);
  if (!spec.config.policy.followsStorage || !(isRead || member.storage?.calendarDay)) return [];
  const { type } = member;
  const wantsText = type.kind === 'scalar' && type.scalar === 'string';
  const convert = (value: unknown): unknown => {
    const day = dayOf(value);
    if (day === undefined) return value;
    return isDate(value) && !wantsText ? new Date(`${day}T00:00:00Z`) : day;
  };
  return [{ ...convertUsing({ convert }), keepsValue: true }];
}

/** The shape of a member of an entity. `onNull` is the alarm for a `null` that the database refuses. */
export function storedShape(shape: Shape, { member, rule }: Match, map: MapContext, onNull: Alarm | undefined): Shape {
  const { storage, type } = member;
  if (!storage || !isStored(map.destination) || !map.spec.config.policy.followsStorage) return shape;
  const cases = [{ scalar: 'date', fn: (date: unknown) => onItsDay(date as Date) }] as const;
  const of: Shape = storage.calendarDay ? { kind: 'transformed', of: shape, cases } : shape;
  const clears = storage.kind === 'embedded' && type.kind === 'object' && !member.access && !isStored(map.source);
  const empties = rule.link === true && 'element' in type;
  if (!onNull && !clears && !empties) return of;
  const forNull = (merging: boolean): unknown => {
    onNull?.();
    return clears ? cleared(member, merging, map.planning.catalogue) : empties ? [] : null;
  };
  return { kind: 'present', of, nullable: true, optional: true, forNull };
}

/** The columns and relations of an embedded object, at every depth. */
export function embeddedColumns(member: MemberInfo, catalogue: Catalogue): MemberInfo[] {
  return embeddedMembers(member, catalogue).flatMap((inner) => [inner, ...embeddedColumns(inner, catalogue)]);
}

/** None for an object that the strategy writes as a whole. */
export function embeddedMembers({ storage, type, access }: MemberInfo, catalogue: Catalogue): MemberInfo[] {
  const model = storage?.kind === 'embedded' && !access ? catalogue.membersOf(type, 'declared') : undefined;
  return [...(model?.members.values() ?? [])].filter(
    ({ storage: inner }) => inner && !inner.generated && !inner.key && (inner.skippedOn?.length ?? 0) < 2,
  );
}

/** An embedded object whose columns are all `null`. TypeORM would ignore a `null` in place of the object. */
function cleared(member: MemberInfo, merging: boolean, catalogue: Catalogue): object {
  const type = catalogue.membersOf(member.type, 'declared')?.class;
  const object = Object.create((type?.prototype as object | undefined) ?? Object.prototype) as object;
  for (const inner of embeddedMembers(member, catalogue)) {
    const { name, storage } = inner;
    if (storage?.kind === 'embedded') writeKey(object, name, cleared(inner, merging, catalogue));
    else if (storage?.kind === 'relation' && 'element' in inner.type) writeKey(object, name, []);
    // In a new row, a column that cannot be null gets its default.
    else if (merging || !storage?.notNull) writeKey(object, name, null);
  }
  return object;
}
