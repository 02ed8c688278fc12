import { isDate } from '../objects.js';
import { refuse } from '../refuse.js';

const ISO_8601 =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:Z|UTC|([+-])(\d\d)(?::?(\d\d))?)?)?$/i;
const TIME_OF_DAY = /^-?\d{1,3}:\d\d[\d:.+-]*$/;

export function toDate(value: unknown): Date {
  if (typeof value === 'string') return parseIsoDate(value.trim());
  if (isDate(value)) {
    if (Number.isNaN(value.getTime())) throw refuse(value, 'a Date', 'it is an invalid date');
    return value;
  }
  if (typeof value !== 'number') throw refuse(value, 'a Date');
  const date = new Date(value);
  if (date.getTime() !== value)
    throw refuse(value, 'a Date', 'it is not a whole number of milliseconds in the range of a Date');
  return date;
}

function whyNoDate(text: string): string {
  if (text === '') return 'it is empty';
  const form = 'in the ISO 8601 form YYYY-MM-DD[Thh:mm[:ss]]';
  if (!TIME_OF_DAY.test(text)) return `it is not ${form}`;
  return `it is a time of day, not a date ${form}. Declare the member as a string if it stands for a time column`;
}

// `new Date(text)` would guess at other formats, roll 30 February over, and read a time without an offset as local.
function parseIsoDate(text: string): Date {
  const parts = ISO_8601.exec(text);
  if (!parts) throw refuse(text, 'a Date', whyNoDate(text));
  const field = (index: number): number => Number(parts[index] ?? 0);
  const [month, hour, minute, second] = [field(2) - 1, field(4), field(5), field(6)];
  const offset = (parts[8] === '-' ? -1 : 1) * (field(9) * 60 + field(10));

  const date = new Date(0);
  date.setUTCFullYear(field(1), month, field(3));
  const exists =
    date.getUTCMonth() === month && hour < 24 && minute < 60 && second < 60 && field(9) < 24 && field(10) < 60;
  date.setUTCHours(hour, minute - offset, second, Number((parts[7] ?? '').slice(0, 3).padEnd(3, '0')));
  if (!exists || Number.isNaN(date.getTime())) throw refuse(text, 'a Date', 'there is no such day or time');
  return date;
}
