import { isPlainObject, readKey } from '../convert/objects.js';
import { refuse } from '../convert/refuse.js';
import type { Refuse } from '../convert/two-way/pair-types.js';
import { failure } from '../errors/failure.js';
import { MappingError } from '../errors/mapping.error.js';
import type { DepthOptions } from './depth-limit.js';
import type { Callable } from './opaque.js';
import { ownMembers, rebuild, SKIP, type Member, type Walk } from './rebuild.js';

type Item<T> =
  T extends ReadonlyMap<unknown, infer Value>
    ? Item<Value>
    : T extends readonly (infer Element)[] | ReadonlySet<infer Element>
      ? Item<Element>
      : NonNullable<T>;

type KeyOfAny<T> = T extends unknown ? keyof T : never;
type ValueOfAny<T, Key> = T extends unknown ? T[Key & keyof T] : never;

interface AnyAllowList {
  readonly [key: string]: boolean | AnyAllowList;
}

/** The members of `T` that `pick` may keep: `true` for a whole value, or a list of its own for a nested one. */
export type AllowList<T> = unknown extends T
  ? AnyAllowList
  : MembersOf<Exclude<Extract<Item<T>, object>, Date | Callable>>;

type MembersOf<T> = [T] extends [never]
  ? never
  : { readonly [Key in Exclude<KeyOfAny<T>, symbol>]?: boolean | AllowList<ValueOfAny<T, Key>> };

/** Inference would let a misspelt key through, as it does not check for excess properties. */
type Known<T, List> = unknown extends T
  ? unknown
  : {
      readonly [Key in keyof List]: Key extends KeyOfAny<Item<T>>
        ? List[Key] extends boolean
          ? unknown
          : Known<ValueOfAny<Item<T>, Key>, List[Key]>
        : Refuse<`There is no member '${Key & string}' to pick`>;
    };

type Picked<T, List> = [List] extends [boolean | undefined]
  ? T
  : unknown extends T
    ? unknown
    : T extends null | undefined
      ? T
      : T extends readonly unknown[]
        ? { -readonly [I in keyof T]: Picked<T[I], List> }
        : T extends ReadonlyMap<infer Key, infer Value>
          ? Map<Key, Picked<Value, List>>
          : T extends ReadonlySet<infer Element>
            ? Set<Picked<Element, List>>
            : T extends object
              ? PickedMembers<T, List>
              : never;

type Sure<T, List> = string extends keyof T
  ? never
  : { [Key in keyof List]-?: [Extract<List[Key], false | undefined>] extends [never] ? Key : never }[keyof List];

type Possible<List> = { [Key in keyof List]-?: List[Key] extends false ? never : Key }[keyof List];

type PickedMembers<T, List> = {
  -readonly [Key in keyof T as Key & Sure<T, List>]: Picked<T[Key], List[Key & keyof List]>;
} & {
  [Key in Exclude<Possible<List>, Sure<T, List>> & keyof T]?: Picked<T[Key], List[Key]>;
} extends infer Both
  ? { [Key in keyof Both]: Both[Key] }
  : never;

type Rule = true | object;

/**
 * Copies the listed members and nothing else, through lists too.
 *
 * @example
 * pick(user, { name: true, roles: { title: true } });
 */
export function pick<T, const List extends AllowList<T>>(
  value: T,
  allowed: List & NoInfer<Known<T, List>>,
  options?: DepthOptions,
): Picked<T, List>;
export function pick(value: unknown, allowed: unknown, options?: DepthOptions): unknown {
  const lists = readLists(allowed);
  const walk: Walk<Rule> = {
    members(source, rule) {
      if (rule === true) return isPlainObject(source) ? ownMembers(source, true) : undefined;
      if (typeof source.then === 'function')
        throw failure('UNEXPECTED_PROMISE', 'the value is a promise. Await it before picking from it.');
      return lists.get(rule);
    },
    leaf(leaf, rule) {
      if (leaf === undefined) return SKIP;
      // The allow-list expects an object here. Any other value was never allowed, so it must not be copied.
      if (rule === true || leaf === null) return leaf;
      throw refuse(leaf, 'an object with the listed members');
    },
    read: readKey,
  };
  return rebuild(value, allowed as Rule, walk, options);
}

/** The members of each level. A list may refer to itself, to pick from a tree. */
function readLists(root: unknown): Map<unknown, Member<Rule>[]> {
  const lists = new Map<unknown, Member<Rule>[]>([[root, []]]);
  for (const [list, members] of lists) {
    if (!isPlainObject(list)) {
      throw new MappingError(
        'INVALID_ARGUMENT',
        'An allow-list is an object whose values are true, false or further allow-lists.',
      );
    }
    for (const [key, rule] of Object.entries(list)) {
      if (rule === false || rule === undefined) continue;
      members.push([key, key, rule as Rule]);
      if (rule !== true && !lists.has(rule)) lists.set(rule, []);
    }
  }
  return lists;
}
