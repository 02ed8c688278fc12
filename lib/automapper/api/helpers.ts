import { isAbsent, writeKey, type AnyObject } from '../../convert/objects.js';
import { scalarOf } from '../models/identifiers.js';

/** Whether the type is `String`, `Number`, `Boolean` or a direct subclass of one. No type at all counts too. */
export function isPrimitiveConstructor(type: unknown): boolean {
  return isAbsent(type) || (scalarOf(type) ?? 'date') !== 'date';
}

/** Whether the type is `Date` or a direct subclass of it. */
export function isDateConstructor(type: unknown): boolean {
  return scalarOf(type) === 'date';
}

/** Whether the value is falsy, a list without items, or an object without keys. */
export function isEmpty(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0;
  return Object(value) === value ? Object.keys(value as object).length === 0 : !value;
}

/** Writes a value at a path, creates the objects on the way, and returns `object`: `set({}, ['a', 'b'], 1)`. */
export function set<T extends object>(object: T, path: readonly string[], value: unknown): T {
  let parent = object as AnyObject;
  for (const key of path.slice(0, -1)) {
    if (!Object.hasOwn(parent, key)) writeKey(parent, key, {});
    parent = parent[key] as AnyObject;
  }
  writeKey(parent, path.at(-1) ?? '', value);
  return object;
}

/** As `set`, without a result. */
export function setMutate(object: object, path: readonly string[], value: unknown): void {
  set(object, path, value);
}
