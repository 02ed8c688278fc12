import { isDate, isObject, readKey } from '../convert/objects.js';
import { write, type Frame } from './frame.js';

/** Whether `given` names another record than `stored`, whose own key must then stay as it is. */
export function isOtherRecord(stored: unknown, key: string, given: unknown): boolean {
  const own = isObject(stored) ? comparable(readKey(stored, key)) : undefined;
  return own !== undefined && given !== undefined && comparable(given) !== own;
}

/** Unsets what was loaded by a key that is about to change, unless the map has just written that itself. */
export function unsetStale(frame: Frame, key: string, value: unknown): void {
  const target = frame.destination as object;
  const loaded = frame.plan.destination.members.get(key)?.invalidates;
  if (!loaded || comparable(readKey(target, key)) === comparable(value)) return;
  if (loaded.some((name) => frame.written?.has(name))) return;
  for (const name of loaded) if (Object.hasOwn(target, name)) write(frame, target, name, undefined);
}

/** Drivers give one id as `5`, `'5'` or `5n`, and two equal Dates or ObjectIds are not the same object. */
export function comparable(key: unknown): string | undefined {
  if (key === null || key === undefined) return undefined;
  if (isDate(key)) return String(key.getTime());
  return typeof key === 'string' ? key : typeof key === 'bigint' ? String(key) : JSON.stringify(key);
}
