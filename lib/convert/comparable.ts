import { isDate } from './objects.js';

/** Drivers give one id as `5`, `'5'` or `5n`, and two equal Dates or ObjectIds are not the same object. */
export function comparable(key: unknown): string | undefined {
  if (key === null || key === undefined) return undefined;
  if (isDate(key)) return String(key.getTime());
  return typeof key === 'string' ? key : typeof key === 'bigint' ? String(key) : JSON.stringify(key);
}
