import { isDate, isObject } from './objects.js';

/** A key as text that `===` can compare. Drivers give one id as `5`, `'5'` or `5n`, and equal Dates are not identical. */
export function comparable(key: unknown): string | undefined {
  if (key === null || key === undefined) return undefined;
  if (isDate(key)) return String(key.getTime());
  if (typeof key === 'string' || typeof key === 'bigint') return String(key);
  const json = JSON.stringify(key) as string | undefined;
  // An object that is sent as text, as an ObjectId is, equals that text.
  return isObject(key) && json?.startsWith('"') ? (JSON.parse(json) as string) : json;
}
