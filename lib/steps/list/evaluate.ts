// Conditions and orders in memory, with the results that SQL gives.
import { isDate } from '../../convert/objects.js';
import { toBoolean } from '../../convert/scalars/boolean.js';
import { toDay } from '../../convert/scalars/calendar-day.js';
import { toDate } from '../../convert/scalars/date.js';
import { isDecimal } from '../../convert/scalars/decimal.js';
import { isNumeric, numericRank } from '../../convert/scalars/number.js';
import { toText } from '../../convert/scalars/string.js';
import type { Test } from './conditions.js';

/** How the values of a member compare. Where the model does not say, the values decide. */
export type ValueKind = 'text' | 'number' | 'boolean' | 'date' | 'day';

type Rank = string | number | bigint;

const RANKS: Readonly<Record<ValueKind, (value: unknown) => Rank>> = {
  text: toText,
  // Drivers give decimal and bigint columns as text.
  number: (value) => (isNumeric(value) ? numericRank(value) : typeof value === 'boolean' ? +value : toText(value)),
  boolean: (value) => +toBoolean(value),
  date: (value) => toDate(value).getTime(),
  day: toDay,
};

function kindOfValue(value: unknown): ValueKind | undefined {
  if (typeof value === 'number' || typeof value === 'bigint' || isDecimal(value)) return 'number';
  return typeof value === 'boolean' ? 'boolean' : isDate(value) ? 'date' : undefined;
}

/** Below, at or above zero, as for `sort`. It is `NaN` for values that have no order, as a word and a number. */
export function compare(a: unknown, b: unknown, kind: ValueKind | undefined): number {
  // A generated key is often declared as a string, though its column and its values are numbers.
  const stated = kind === 'text' && typeof a === 'number' ? 'number' : kind;
  const rank = RANKS[stated ?? kindOfValue(a) ?? kindOfValue(b) ?? 'text'];
  const [left, right] = [rank(a), rank(b)];
  if ((typeof left === 'string') !== (typeof right === 'string')) return NaN;
  return left < right ? -1 : left > right ? 1 : 0;
}

/** Whether all the tests hold. `null` is SQL's "unknown". */
export function holds(tests: readonly Test[], value: unknown, kind: ValueKind | undefined): boolean | null {
  const results = tests.map((test) => passes(test, value, kind));
  return results.includes(false) ? false : results.includes(null) ? null : true;
}

function passes(test: Test, value: unknown, kind: ValueKind | undefined): boolean | null {
  if (test.operator === 'null') return value === null;
  if (test.operator === 'not') {
    const result = holds(test.tests, value, kind);
    return result === null ? null : !result;
  }
  if (test.operator === 'in') {
    if (value === null) return test.orNull || (test.values.length === 0 ? false : null);
    return test.values.some((one) => compare(value, one, kind) === 0);
  }
  if (value === null) return null;
  switch (test.operator) {
    case 'contains':
      return foldCase(toText(value)).includes(foldCase(test.value));
    case 'startsWith':
      return foldCase(toText(value)).startsWith(foldCase(test.value));
    case 'eq':
      return compare(value, test.value, kind) === 0;
    case 'gt':
      return compare(value, test.value, kind) > 0;
    case 'gte':
      return compare(value, test.value, kind) >= 0;
    case 'lt':
      return compare(value, test.value, kind) < 0;
    case 'lte':
      return compare(value, test.value, kind) <= 0;
  }
}

/** A capital sigma has two lower cases, and `toLowerCase` chooses one by its place in the word. */
function foldCase(text: string): string {
  return text.toLowerCase().replaceAll('ς', 'σ');
}
