import { isDate } from '../objects.js';
import { toDate } from './date.js';

// An ORM takes a Date's day in the local time zone, while text such as '1990-05-17' is read as midnight in UTC.
// West of Greenwich those are different days.

const MIDNIGHT_TEXT = /^(\d{4}-\d\d-\d\d)T00:00(?::00(?:\.0+)?)?(?:Z|[+-]\d\d:?\d\d)?$/;
const DAY = 24 * 60 * 60 * 1000;

/** The day as `1990-05-17`, if the value is a midnight: a Date's in UTC or here, or a text's in its own zone. */
export function dayOf(value: unknown): string | undefined {
  if (typeof value === 'string') return MIDNIGHT_TEXT.exec(value)?.[1];
  if (!isDate(value)) return undefined;
  const utc = new Date(value.getTime() % DAY === 0 ? value.getTime() : NaN);
  if (value.getTime() % DAY !== 0 && new Date(value).setHours(0, 0, 0, 0) === value.getTime()) {
    utc.setUTCFullYear(value.getFullYear(), value.getMonth(), value.getDate());
  }
  return Number.isNaN(utc.getTime()) ? undefined : utc.toISOString().split('T')[0];
}

/** The day of a Date or of ISO 8601 text. Any time but midnight counts for its day in UTC. */
export function toDay(value: unknown): string {
  const instant = toDate(value);
  return dayOf(value) ?? (instant.toISOString().split('T')[0] as string);
}

/** For a midnight, a Date that is on that day both in UTC and here. Any other Date stays as it is. */
export function onItsDay(date: Date): Date {
  const day = dayOf(date);
  if (day === undefined) return date;
  const utc = new Date(`${day}T00:00:00Z`);
  return utc.getDate() === utc.getUTCDate() ? utc : new Date(`${day}T00:00:00`);
}
