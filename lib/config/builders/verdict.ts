import type { DecimalObject, IdObject, Unwrapped } from './path-types.js';

type List<T> = readonly T[] | ReadonlySet<T>;
type Leaf = string | number | boolean | bigint | symbol | Date | ((...args: never[]) => unknown);
type Structure = Leaf | List<unknown> | ReadonlyMap<unknown, unknown>;

type Converts<V, T> = [V, T] extends [IdObject, string] | [DecimalObject, string | number] ? true : false;

/** Distributes over both unions: `true` is among the results if some part of `T` takes `V`. */
type Takes<V, T> = T extends unknown
  ? V extends T
    ? true
    : V extends List<infer From>
      ? T extends List<infer To>
        ? Fits<From, To>
        : false
      : V extends ReadonlyMap<unknown, infer From>
        ? T extends ReadonlyMap<unknown, infer To> | Readonly<Record<string, infer To>>
          ? Fits<From, To>
          : false
        : V extends Leaf | null | undefined
          ? false
          : T extends ReadonlyMap<unknown, infer To>
            ? Fits<V[keyof V], To>
            : T extends Structure | null | undefined
              ? Converts<V, T>
              : true // One model into another: start-up checks that pair.
  : never;

type Misfits<V, T> = V extends unknown ? (true extends Takes<V, T> ? never : V) : never;

type Fits<V, T> = unknown extends V ? true : [Misfits<V, T>] extends [never] ? true : false;

/** `undefined` and `OMIT` write nothing, so they fit any member. */
type Written<V> = Exclude<V, undefined | symbol>;

/** `true` if a value of type `V` may be written to a member of type `T`; otherwise a sentence that says why not. */
export type Verdict<V, T> =
  Fits<Written<V>, Unwrapped<T>> extends true
    ? true
    : Fits<NonNullable<Written<V>>, Unwrapped<T>> extends true
      ? 'The value may be null, but the member may not. Add nullSubstitution(), or make the member nullable.'
      : {
          error: 'The value is not of the type of the member. Add transform() or convertUsing().';
          value: V;
          member: T;
        };

/** What a rule's callback must return: a chain whose value fits its member. */
export interface FittingRule {
  readonly '~fits': true;
}
