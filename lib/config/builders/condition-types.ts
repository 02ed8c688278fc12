import type { DataKey, DecimalObject, IdObject, Unwrapped } from './path-types.js';

type Value = string | number | bigint | boolean | Date;

/** The tests of one value. All of them must hold. */
interface Operators<V> {
  readonly eq?: V | null;
  readonly not?: V | null | Operators<V>;
  readonly in?: readonly (V | null)[];
  readonly gt?: V;
  readonly gte?: V;
  readonly lt?: V;
  readonly lte?: V;
  /** Ignores letter case. */
  readonly contains?: V extends string ? string : never;
  /** Ignores letter case. */
  readonly startsWith?: V extends string ? string : never;
}

type Held<T> = T extends readonly (infer Element)[] | ReadonlySet<infer Element> ? Element : T;

/** The type at the end of each path, as `[path, type]`. Past three keys any path is taken, which keeps the compiler quick. */
type Leaves<T, Before extends string = '', Depth extends 0[] = []> = unknown extends T
  ? [`${Before}${string}`, Value]
  : Depth['length'] extends 3
    ? [`${Before}${string}`, Value]
    : T extends unknown
      ? { [K in DataKey<T>]: Leaf<NonNullable<Held<NonNullable<Unwrapped<T[K]>>>>, `${Before}${K}`, Depth> }[DataKey<T>]
      : never;

type Leaf<V, Path extends string, Depth extends 0[]> = unknown extends V
  ? [Path, Value]
  : [V] extends [Value]
    ? [Path, V]
    : [V] extends [DecimalObject]
      ? [Path, string | number]
      : [V] extends [IdObject | string]
        ? [Path, string | IdObject]
        : Leaves<V, `${Path}.`, [...Depth, 0]>;

/** The paths of `T` that end in text, a number, a boolean or a Date. */
export type ValuePath<T> = Leaves<T>[0];

/**
 * Conditions on the members of `T`, by their paths. All of them must hold.
 *
 * @example
 * const paid: Conditions<Order> = { status: 'paid', total: { gte: 10 }, 'customer.name': { startsWith: 'A' } };
 */
export type Conditions<T> = { readonly [L in Leaves<T> as L[0]]?: L[1] | null | Operators<L[1]> };

/**
 * An order by the members of `T`. The first key decides first.
 *
 * @example
 * const newest: Sort<Order> = { placedAt: 'DESC', 'customer.name': 'ASC' };
 */
export type Sort<T> = { readonly [Path in ValuePath<T>]?: 'ASC' | 'DESC' };

/** `C`, if it has no unknown name and no `undefined`. The compiler does not check that of what a function returns. */
export type Exactly<C, T> = C & {
  readonly [K in keyof C]: K extends ValuePath<T> ? Exclude<C[K], undefined> : 'There is no such member.';
};

/** The names of the members of `T`, and the dotted paths beneath them. */
export type FieldPath<T> = unknown extends T ? string : DataKey<T> | `${DataKey<T>}.${string}`;
