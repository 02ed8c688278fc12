// What must be done differently for a document and for a lean row.

import { comparable } from '../convert/comparable.js';
import { isObject, isPlainObject, type AnyObject } from '../convert/objects.js';
import { snapshotOf } from '../runtime/snapshot.js';
import { isDocument, type Document } from './mongoose-types.js';
import { asText } from './value-types.js';

export type Getters = ReadonlyMap<string, (record: object) => unknown>;

/** What `this` is in a getter. Like a document, a lean row then has `id`, `get()` and the other virtuals. */
export function thisFor(record: object, virtuals: Getters): object {
  if (isDocument(record)) return record;
  const read = (key: string | symbol): unknown => {
    const own = (record as Record<string | symbol, unknown>)[key];
    if (own !== undefined || typeof key === 'symbol') return own;
    if (key === 'id') return (record as AnyObject)._id && asText((record as AnyObject)._id);
    return key === 'get' ? get : virtuals.get(key)?.(record);
  };
  const get = (path: string): unknown =>
    path.split('.').reduce<unknown>((value, key) => (isObject(value) ? value[key] : undefined), view);
  const view = new Proxy(record, { get: (_row, key) => read(key) });
  return view;
}

/** Assigns what differs. Mongoose would mark a whole list or subdocument as changed, though it was updated in place. */
export function assign(record: object, name: string, value: unknown): void {
  if (!isSame((record as AnyObject)[name], value)) (record as AnyObject)[name] = value;
}

function isSame(held: unknown, value: unknown): boolean {
  if (!Array.isArray(held) || !Array.isArray(value)) return held === value;
  return held.length === value.length && value.every((one, at) => one === held[at]);
}

/** Whether nothing is stored beneath a nested path. */
export function isEmpty(stored: unknown): boolean {
  if (!isPlainObject(stored)) return stored === undefined;
  for (const key in stored) if (!isEmpty(stored[key])) return false;
  return true;
}

export function isSameKey(held: unknown, key: unknown): boolean {
  return held !== undefined && comparable(held) === comparable(key);
}

/** A change in a subdocument marks its parents too, so they are restored with it. */
export function snapshot(record: object): (() => void) | undefined {
  if (!isDocument(record)) return undefined;
  const states = new Set<object>();
  for (let level: Document | undefined = record; level && !states.has(level.$__); level = level.$parent())
    states.add(level.$__).add(level.$__.activePaths).add(level._doc);
  // A Set's iterator reaches what is added on the way.
  for (const state of states) for (const inner of Object.values(state)) if (isPlainObject(inner)) states.add(inner);
  const restorers = [...states].map(snapshotOf);
  return () => restorers.forEach((restore) => restore());
}
