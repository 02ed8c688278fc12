import { comparable } from '../convert/comparable.js';
import { isObject, readKey } from '../convert/objects.js';
import { get, heldBy } from '../plan/entities/getters.js';
import type { MemberPlan } from '../plan/map-plan.js';
import { write, type Frame } from './frame.js';

/** Whether `given` is another primary key than `stored` has. If so, `stored` is replaced and not updated. */
export function isOtherRecord(stored: unknown, { key, access }: MemberPlan, given: unknown): boolean {
  const own = isObject(stored) ? comparable(get(stored, heldBy({ name: key, access }))) : undefined;
  return own !== undefined && given !== undefined && comparable(given) !== own;
}

/** When a join column changes, unsets the relation that was loaded by it, unless the map has just written that too. */
export function unsetStale(frame: Frame, { key, invalidates: loaded }: MemberPlan, value: unknown): void {
  const target = frame.destination as object;
  if (!loaded || comparable(readKey(target, key)) === comparable(value)) return;
  if (loaded.some((name) => frame.written?.has(name))) return;
  for (const name of loaded) if (Object.hasOwn(target, name)) write(frame, target, name, undefined);
}
