import { isObject, isPlainObject } from '../../convert/objects.js';
import { copyWith, partAt } from './wrapper.js';

const tags = new WeakMap<object, unknown>();

/** Has the properties of `dto`, for a wrapper's getters. It is a function, so class-transformer leaves it alone. */
export function placeholderFor(dto: object, tag: unknown): unknown {
  const placeholder = Object.setPrototypeOf(() => undefined, Object.getPrototypeOf(dto) as object | null) as object;
  tags.set(placeholder, tag);
  return Object.defineProperties(placeholder, Object.getOwnPropertyDescriptors(dto));
}

/**
 * A copy of `value` in which objects are swapped for what `replace` returns, or `undefined` if none was swapped.
 * With `prunes`, plain objects outside any class instance keep only the keys that lead to a swapped object.
 */
export function replaceWithin(
  value: unknown,
  replace: (item: object) => unknown,
  prunes: boolean,
  ancestors: readonly object[] = [],
): unknown {
  if (!isObject(value) || ArrayBuffer.isView(value) || ancestors.includes(value)) return undefined;
  const replacement = replace(value);
  if (replacement !== undefined) return replacement;
  const isPruned = prunes && isPlainObject(value);
  const changes = Object.entries(value)
    .map(([key, part]) => [key, replaceWithin(part, replace, isPruned, [...ancestors, value])] as const)
    .filter(([, changed]) => changed !== undefined);
  return changes.length > 0 ? copyWith(isPruned ? {} : value, Object.fromEntries(changes)) : undefined;
}

/** Replaces each placeholder that has this tag by the value at the same path in `filled`. */
export function fillPlaceholders(plain: unknown, filled: unknown, tag: unknown): unknown {
  if (tags.get(plain as object) === tag) return filled;
  if (!isPlainObject(plain) && !Array.isArray(plain)) return plain;
  const holder = plain as Record<string, unknown>;
  for (const key of Object.keys(holder)) holder[key] = fillPlaceholders(holder[key], partAt(filled, [key]), tag);
  return holder;
}
