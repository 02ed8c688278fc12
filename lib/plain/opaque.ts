import { isPlainObject } from '../convert/objects.js';
import { definesMethod } from '../convert/scalars/string.js';

export type Callable = (...args: never[]) => unknown;

/** Whether the type is one that `isOpaque` would find. */
export type IsOpaque<T> = T extends Callable | RegExp | { toJSON: Callable } | { readonly [Symbol.toStringTag]: string }
  ? true
  : string extends keyof T
    ? false
    : T['toString' & keyof T] extends infer Own
      ? [Own] extends [never]
        ? false
        : Own extends Callable
          ? true
          : false
      : never;

/** An object that is one value rather than a group of members: a Date, a Buffer, a Decimal, an ObjectId. */
export function isOpaque(value: object): boolean {
  if (typeof (value as { toJSON?: unknown }).toJSON === 'function') return true;
  if (isPlainObject(value)) return false;
  return Symbol.toStringTag in value || definesMethod(Object.getPrototypeOf(value) as object, 'toString');
}

/** `never` for a method, which a copy of an instance does not have. */
export type DataKey<T, Key extends keyof T> = Key extends symbol
  ? never
  : 0 extends 1 & T[Key]
    ? Key
    : [T[Key]] extends [never]
      ? Key
      : T[Key] extends Callable
        ? never
        : Key;
