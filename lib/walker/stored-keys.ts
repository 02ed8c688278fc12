import { comparable } from '../convert/comparable.js';
import { isObject, readKey } from '../convert/objects.js';
import type { MemberPlan } from '../plan/map-plan.js';
import { write, type Frame } from './frame.js';

/** Whether `given` names another record than `stored`, whose own key must then stay as it is. */
export function isOtherRecord(stored: unknown, key: string, given: unknown): boolean {
  const own = isObject(stored) ? comparable(readKey(stored, key)) : undefined;
  return own !== undefined && given !== undefined && comparable(given) !== own;
}

/** Unsets what was loaded by a key that is about to change, unless the map has just written that itself. */
export function unsetStale(frame: Frame, { key, invalidates: loaded }: MemberPlan, value: unknown): void {
  const target = frame.destination as object;
  if (!loaded || comparable(readKey(target, key)) === comparable(value)) return;
  if (loaded.some((name) => frame.written?.has(name))) return;
  for (const name of loaded) if (Object.hasOwn(target, name)) write(frame, target, name, undefined);
}
