import type { Converter } from '../../convert/converter.js';
import type { DestinationRef } from '../../model/types/type-ref.js';
import type { Conditions, Exactly, Sort } from './condition-types.js';
import type { DataKey, Path, Unwrapped, ValueAt } from './path-types.js';
import type { FittingRule, Verdict } from './verdict.js';

/** A `mapFrom` function with a home of its own, such as an injected service. */
export interface Resolver<S, Value, Context = unknown, D = unknown> {
  resolve(source: S, context: Context, destination: D): Value;
}

type Maybe<T> = T | PromiseLike<T>;
type Given<V> = unknown extends V ? V : Exclude<V, null | undefined | symbol>;
/** The value after a step: its result, or `null` or `undefined`, for which the step does not run. */
type After<V, Result> = Awaited<Result> | Extract<V, null | undefined>;
type ElementOf<T> = T extends readonly (infer Element)[] | ReadonlySet<infer Element> ? Element : T;
type Item<V> = ElementOf<Given<V>>;
type Loaded<Keys, Value> = Keys extends readonly unknown[] ? Value[] : Value | undefined;
type Held<T> = T extends ReadonlyMap<unknown, infer Value> ? Value : string extends keyof T ? T[keyof T] : ElementOf<T>;
/** What a member of type `T` is made of: itself, or what its containers hold. */
type PartOf<T> = unknown extends T ? unknown : Held<Held<NonNullable<Unwrapped<T>>>>;

/**
 * The rule of one member of `D`, whose declared type is `T`. `V` is the type of the value so far.
 *
 * @example
 * .forMember('city', (m) => m.mapFrom('address.city').nullSubstitution('unknown'))
 */
export interface MemberBuilder<S, D, Context, T, V> {
  /** Carries the compiler's verdict on the chain; it is not there at run time. */
  readonly '~fits': Verdict<V, T>;

  /** Reads a path such as `'address.city'`. */
  mapFrom<P extends string>(path: Path<S, P>): MemberBuilder<S, D, Context, T, ValueAt<S, P>>;
  /** Works the value out. The function may be async, and may return `OMIT`. */
  mapFrom<const R>(
    from: ((source: S, context: Context, destination: D) => R) | Resolver<S, R, Context, D>,
  ): MemberBuilder<S, D, Context, T, Awaited<R>>;
  /** Works the value out from the listed paths alone, which lets `projectTo` select just those. */
  mapFrom<const Ps extends readonly string[], const R>(
    paths: { [I in keyof Ps]: Path<S, Ps[I]> },
    combine: (...values: NoInfer<{ -readonly [I in keyof Ps]: ValueAt<S, Ps[I]> }>) => R,
  ): MemberBuilder<S, D, Context, T, Awaited<R>>;

  /** Works the value out from the list that the source stands in. An object on its own is a list of one. */
  mapFromList<const R>(
    from: (item: S, list: readonly S[], index: number, context: Context) => R,
  ): MemberBuilder<S, D, Context, T, Awaited<R>>;

  /** A constant. */
  fromValue<const R>(value: R): MemberBuilder<S, D, Context, T, R>;

  /** The member is not mapped. */
  ignore(): FittingRule;

  /** Maps the value that the chain ends with, or each of its elements, into `model`. */
  mapWith(model: DestinationRef<PartOf<T>>): this;
  mapWith<P extends string>(
    model: DestinationRef<PartOf<T>>,
    path: Path<S, P>,
  ): MemberBuilder<S, D, Context, T, ValueAt<S, P>>;

  /** Skips the member, before anything is read, unless the test holds. */
  preCondition(test: (source: S, context: Context, destination: D) => Maybe<boolean>): this;

  /** Skips the member, once the value is worked out this far, unless the test holds. */
  condition(test: (source: S, context: Context, destination: D, value: V) => Maybe<boolean>): this;

  /** Changes the value. `null` and `undefined` pass by. */
  transform<const R>(
    change: (value: Given<V>, context: Context, destination: D) => R,
  ): MemberBuilder<S, D, Context, T, After<V, R>>;

  /** Changes the value with a converter. If it has `revert`, `reverseMap()` undoes it. */
  convertUsing<R>(converter: Converter<Given<V>, R>): MemberBuilder<S, D, Context, T, After<V, R>>;

  /** Keeps the elements of a list for which the conditions hold. A projection does this, and the next four, in SQL. */
  where<const C extends Conditions<Item<V>>>(conditions: (context: Context) => Exactly<C, Item<V>>): this;
  where<const C extends Conditions<Item<V>>>(conditions: Exactly<C, Item<V>>): this;

  /** Sorts a list. `null` comes last in both directions, and the primary key settles ties. */
  orderBy(order: Sort<Item<V>>): this;

  /** Leaves out the first elements of a list. */
  skip(count: number): this;

  /** Keeps no more than this many elements of a list. */
  take(count: number): this;

  /** The first element of a list, or `null` if it is empty. */
  first(): MemberBuilder<S, D, Context, T, After<V, Item<V> | null>>;

  /** Copies the value deeply, where it would pass by reference. */
  clone(): this;

  /** Stands in for `null` and `undefined`. */
  nullSubstitution<const R>(value: R): MemberBuilder<S, D, Context, T, Given<V> | R>;

  /** Stands in for `undefined`. */
  defaultValue<const R>(value: R): MemberBuilder<S, D, Context, T, Exclude<V, undefined> | R>;

  /** Takes the value as a key, or a list of keys, and fetches those of the whole call in one batch. */
  load<R>(
    loader: (keys: ElementOf<Given<V>>[], context: Context) => Maybe<ReadonlyMap<ElementOf<Given<V>>, R>>,
  ): MemberBuilder<S, D, Context, T, After<V, Loaded<Given<V>, R>>>;

  /**
   * Sets a relation from a key, or from a list of keys. `null` unlinks, `[]` empties, and an absent value keeps it.
   * It checks neither that the row exists nor that the caller may use it.
   */
  link(): FittingRule;

  /** Under `mapInto`, updates in place the stored children that have the same `key`. */
  mergeBy(key: DataKey<ElementOf<NonNullable<Unwrapped<T>>>>): this;
}
