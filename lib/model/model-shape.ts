import type { Infer, Model, TypeOf } from './type-ref.js';

/** The shape that describes `T`: every key, each with a type that fits. */
export type ModelShape<T> = { readonly [K in keyof T]-?: TypeFor<T[K]> };

type TypeFor<T> = Direct<T> | (() => Direct<T>);

// The tuples keep unions whole, so that `string | null` asks for nullable(String).
type Direct<T> = unknown extends T
  ? ObjectConstructor | TypeOf
  : undefined extends T
    ? Wrapped<T>
    : null extends T
      ? Wrapped<T> | FreeForm<NonNullable<T>>
      : Wrapped<T> | FreeForm<T> | Bare<T>;

// `nullable(Object)` and the like are `TypeOf<unknown>`, which fits a type with free keys.
type Wrapped<T> = TypeOf<Loosened<T>> | (true extends HasFreeKeys<T> ? TypeOf : never);

type HasFreeKeys<T> = T extends object ? (string extends keyof T ? true : false) : false;

/** `String` may describe a union of string literals. */
type Loosened<T> = T extends string ? string : T extends number ? number : T;

type FreeForm<T> = [Extract<T, object>] extends [never] ? never : [T] extends [Date] ? never : ObjectConstructor;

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
  [K in keyof Shape]: unknown extends Infer<Shape[K]> ? never : undefined extends Infer<Shape[K]> ? K : never;
}[keyof Shape];

/** The type that a shape describes. */
export type InferShape<Shape> = {
  -readonly [K in keyof Shape as K extends OptionalKeys<Shape> ? never : K]: Infer<Shape[K]>;
} & { -readonly [K in OptionalKeys<Shape>]?: Infer<Shape[K]> } extends infer Both
  ? { [K in keyof Both]: Both[K] }
  : never;
