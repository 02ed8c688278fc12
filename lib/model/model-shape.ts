import type { Infer, Model, TypeOf } from './types/type-ref.js';

/** The shape that describes `T`: every key, each with a type that fits. */
export type ModelShape<T> = { readonly [K in keyof T]-?: TypeFor<T[K]> };

// `Object` can be called and gives `any`, so it would pass for any thunk.
type TypeFor<T> = [Advice<T>] extends [infer Sentence]
  ? Sentence | Direct<T> | ((() => Direct<T>) & { readonly getPrototypeOf?: never })
  : never;

/** It stands among the types that fit only so that the compiler's error says what to write. */
type Advice<T> = unknown extends T
  ? never
  : undefined extends T
    ? null extends T
      ? 'It may be absent or null: write optional(nullable(Type)).'
      : 'It may be absent: write optional(Type).'
    : null extends T
      ? 'It may be null: write nullable(Type).'
      : [T] extends [readonly unknown[]]
        ? 'It is a list: write [Type], or tupleOf(...).'
        : [T] extends [ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>]
          ? 'Write setOf(Type) or mapOf(Type).'
          : 'Write its type: String, Number, Boolean, BigInt, Date, a class, enumOf(...) or oneOf(...).';

/** `Object`, without its call signatures, which would keep `() => [T]` from being read as a tuple. */
type ObjectType = Pick<ObjectConstructor, 'getPrototypeOf'>;

// The tuples keep unions whole, so that `string | null` asks for nullable(String).
type Direct<T> = unknown extends T
  ? ObjectType | TypeOf
  : undefined extends T
    ? TypeAllowing<T> | FreeForm<NonNullable<T>, AbsentObject>
    : null extends T
      ? TypeAllowing<T> | FreeForm<NonNullable<T>, ObjectType | AbsentObject>
      : TypeAllowing<T> | FreeForm<T, ObjectType> | Bare<T>;

/** It allows every value of `T`, and nothing of another kind. */
interface TypeAllowing<T> {
  readonly '~type': { readonly type: Loosened<T>; readonly accepts: (value: Mutable<T>) => void };
}

/** `nullable(Object)` or `optional(Object)`. */
type AbsentObject = TypeAllowing<unknown>;

/** `String` may describe a union of string literals, and `Object` any object in a list. */
type Loosened<T> = T extends string
  ? string
  : T extends number
    ? number
    : T extends readonly (infer Element)[]
      ? readonly (Element extends Date ? Date : Element extends object ? unknown : Loosened<Element>)[]
      : T;

type Mutable<T> = T extends readonly (infer Element)[]
  ? number extends T['length']
    ? Mutable<Element>[]
    : [...T]
  : T extends ReadonlyMap<infer Key, infer Value>
    ? Map<Key, Value>
    : T extends ReadonlySet<infer Element>
      ? Set<Element>
      : T;

type FreeForm<T, Type> = [Extract<T, object>] extends [never] ? never : [T] extends [Date] ? never : Type;

type Bare<T> = [T] extends [string]
  ? StringConstructor
  : [T] extends [number]
    ? NumberConstructor
    : [T] extends [boolean]
      ? BooleanConstructor
      : [T] extends [bigint]
        ? BigIntConstructor
        : [T] extends [Date]
          ? DateConstructor
          : [T] extends [readonly (infer Element)[]]
            ? readonly [TypeFor<Element>]
            : Model<T, unknown> | { readonly prototype: T };

type OptionalKeys<Shape> = {
  [K in keyof Shape]: undefined extends Infer<Shape[K]> ? (Shape[K] extends ObjectConstructor ? never : K) : never;
}[keyof Shape];

/** The type that a shape describes. */
export type InferShape<Shape> = {
  -readonly [K in keyof Shape as K extends OptionalKeys<Shape> ? never : K]: Infer<Shape[K]>;
} & { -readonly [K in OptionalKeys<Shape>]?: Infer<Shape[K]> } extends infer Both
  ? { [K in keyof Both]: Both[K] }
  : never;
