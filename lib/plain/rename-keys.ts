import { resolveConvention, splitAnyName, type NamingConvention } from '../convert/naming.js';
import { failure } from '../errors/failure.js';
import type { DepthOptions } from './depth-limit.js';
import { isOpaque, type DataKey, type IsOpaque } from './opaque.js';
import { rebuild, type Member, type Walk } from './rebuild.js';
import type { RenamedKey } from './renamed-key.js';

/** The type that `renameKeys` gives for a `T`. */
export type Renamed<T, Convention> = 0 extends 1 & T
  ? T
  : T extends string | number | boolean | bigint
    ? T
    : T extends readonly unknown[]
      ? T[number][] extends T
        ? Renamed<T[number], Convention>[]
        : { -readonly [I in keyof T]: Renamed<T[I], Convention> }
      : T extends ReadonlyMap<infer Key, infer Value>
        ? Map<Key, Renamed<Value, Convention>>
        : T extends ReadonlySet<infer Element>
          ? Set<Renamed<Element, Convention>>
          : T extends object
            ? IsOpaque<T> extends true
              ? T
              : { -readonly [Key in keyof T as RenamedKey<DataKey<T, Key>, Convention>]: Renamed<T[Key], Convention> }
            : T;

/**
 * Copies a value with its keys, at every depth, in another naming convention.
 *
 * @example
 * renameKeys({ user_id: 1 }, 'camelCase'); // { userId: 1 }
 */
export function renameKeys<T, Convention extends NamingConvention>(
  value: T,
  convention: Convention,
  options?: DepthOptions,
): Renamed<T, Convention>;
export function renameKeys(value: unknown, convention: NamingConvention, options?: DepthOptions): unknown {
  const naming = resolveConvention(convention);
  // The rows of a list repeat their keys.
  const known = new Map<string, Member<null>>();

  function rename(key: string): Member<null> {
    let member = known.get(key);
    if (!member) {
      // A key without letters, such as '2025-03-04', is data.
      const name = key.toUpperCase() === key.toLowerCase() ? key : naming.join(splitAnyName(key));
      known.set(key, (member = [key, name, null]));
    }
    return member;
  }

  const walk: Walk<null> = {
    members: (source) => (isOpaque(source) ? undefined : withoutCollisions(Object.keys(source).map(rename))),
  };
  return rebuild(value, null, walk, options);
}

function withoutCollisions(members: Member<null>[]): Member<null>[] {
  const origins = new Map<string, string>();
  for (const [from, to] of members) {
    const other = origins.get(to);
    if (other !== undefined)
      throw failure('KEY_COLLISION', `the keys '${other}' and '${from}' would both become '${to}'.`);
    origins.set(to, from);
  }
  return members;
}
