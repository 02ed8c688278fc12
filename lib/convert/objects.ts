export type AnyObject = Record<string, unknown>;

export function isAbsent(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

export function isObject(value: unknown): value is AnyObject {
  return typeof value === 'object' && value !== null;
}

/** Made by a literal, `JSON.parse` or `Object.create(null)`, in this realm or another. */
export function isPlainObject(value: unknown): value is AnyObject {
  if (!isObject(value)) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === Object.prototype || prototype === null || isObjectPrototype(prototype);
}

/** The end of a prototype chain. Some parsers put a bare object of their own there. */
export function isObjectPrototype(prototype: object): boolean {
  return Object.getPrototypeOf(prototype) === null;
}

// The tags hold across realms, as `instanceof` does not; under Jest, Node's own objects are foreign.
function hasTag(value: unknown, tag: string): boolean {
  return isObject(value) && Object.prototype.toString.call(value) === tag;
}

export function isDate(value: unknown): value is Date {
  return value instanceof Date || hasTag(value, '[object Date]');
}

export function isSet(value: unknown): value is Set<unknown> {
  return value instanceof Set || hasTag(value, '[object Set]');
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map || hasTag(value, '[object Map]');
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof value.then === 'function';
}

/** Runs `work`, and hands to `recover` what it throws or what its promise rejects with. */
export function attempt(work: () => unknown, recover: (error: unknown) => unknown): unknown {
  try {
    const result = work();
    return isThenable(result) ? result.then(undefined, recover) : result;
  } catch (error) {
    return recover(error);
  }
}

/** Whether every object has this key by inheritance, as it has `constructor` and `__proto__`. */
export function isBuiltInKey(key: string): boolean {
  return key in Object.prototype;
}

/** `source[key]`, except that what every object inherits is not data. */
export function readKey(source: unknown, key: string): unknown {
  const value = (source as AnyObject)[key];
  if (!isBuiltInKey(key) || Object.hasOwn(source as object, key)) return value;
  return key === '__proto__' || typeof value === 'function' ? undefined : value;
}

/** `target[key] = value`, except that `__proto__` is a key like any other. */
export function writeKey(target: object, key: string, value: unknown): void {
  if (key === '__proto__')
    Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
  else (target as AnyObject)[key] = value;
}

/** Keeps the rejection of a promise that nobody will await from ending the process. */
export function ignoreRejection(promise: PromiseLike<unknown>): void {
  // Other thenables, such as a query builder, would start their work on being asked.
  if (Object.prototype.toString.call(promise) === '[object Promise]') promise.then(undefined, () => undefined);
}

/** Whether it is an object with members, rather than a container or a Date. */
export function hasMembers(value: unknown): value is object {
  if (isPlainObject(value)) return true;
  return isObject(value) && !Array.isArray(value) && !isDate(value) && !isSet(value) && !isMap(value);
}

/** The elements of an array or a Set; `undefined` for anything else. */
export function elementsOf(value: unknown): readonly unknown[] | undefined {
  return Array.isArray(value) ? value : isSet(value) ? [...value] : undefined;
}
