import { isDate } from './objects.js';

/** A key as text that `===` can compare. Drivers give one id as `5`, `'5'` or `5n`, and equal Dates are not identical. */
export function comparable(key: unknown): string | undefined {
  if (key === null || key === undefined) return undefined;
  if (isDate(key)) return String(key.getTime());
  return typeof key === 'string' ? key : typeof key === 'bigint' ? String(key) : JSON.stringify(key);
}
