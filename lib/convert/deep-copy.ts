import { faultWithin } from './free-form-search.js';
import { isDate, isMap, isObject, isPlainObject, isSet, writeKey } from './objects.js';

/** A deep copy, made without recursion and without calling a constructor of the user's. */
export function deepCopy(data: unknown, depthLimit: number): unknown {
  if (!isObject(data)) return data;
  const fault = faultWithin(data, () => 'container', depthLimit);
  if (fault) throw fault;

  const copies = new Map<object, object>();
  const copy = (value: unknown): unknown => {
    if (!isObject(value)) return value;
    if (!copies.has(value)) copies.set(value, shellOf(value));
    return copies.get(value);
  };
  const result = copy(data);
  // The loop also visits the entries that it adds.
  for (const [original, shell] of copies) {
    if (shell === original || isDate(original) || ArrayBuffer.isView(original)) continue;
    if (Array.isArray(original)) for (const element of original) (shell as unknown[]).push(copy(element));
    else if (isSet(original)) for (const element of original) (shell as Set<unknown>).add(copy(element));
    else if (isMap(original))
      for (const [key, value] of original) (shell as Map<unknown, unknown>).set(key, copy(value));
    else for (const [key, value] of Object.entries(original)) writeKey(shell, key, copy(value));
  }
  return result;
}

function shellOf(value: object): object {
  if (Array.isArray(value)) return [];
  if (isDate(value)) return new Date(value.getTime());
  if (isSet(value)) return new Set();
  if (isMap(value)) return new Map();
  // A Buffer's own slice() shares its memory.
  if (ArrayBuffer.isView(value)) return 'length' in value ? Uint8Array.prototype.slice.call(value) : value;
  // An instance with no keys keeps its state where it cannot be copied, as a URL does.
  const isOpaque = !isPlainObject(value) && Object.keys(value).length === 0;
  return isOpaque ? value : (Object.create(Object.getPrototypeOf(value) as object | null) as object);
}
