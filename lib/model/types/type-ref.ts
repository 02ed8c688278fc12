/* eslint-disable @typescript-eslint/no-explicit-any -- `any[]` is the only parameter list that every constructor matches */
export type Class<T = unknown> = abstract new (...args: any[]) => T;
/* eslint-enable @typescript-eslint/no-explicit-any */

/** A type without a class; see `defineModel`. */
export interface Model<T = unknown, Input = T> {
  /** Carries the types for the compiler; it is not there at run time. `Input` differs only for a schema. */
  readonly '~model': { readonly type: T; readonly input: Input };
}

/** What can be a side of a map. */
export type ModelRef<T = unknown> = Class<T> | Model<T, unknown>;

/** What can be the destination of a map that gives `T`: for a schema, `T` is what it accepts. */
export type DestinationRef<T = unknown> = Class<T> | Model<unknown, T>;

/** What `setOf`, `nullable` and the like return. */
export interface TypeOf<T = unknown> {
  /** Carries `T` for the compiler; it is not there at run time. */
  readonly '~type': { readonly type: T; accepts(value: T): void };
}

export type ScalarType =
  StringConstructor | NumberConstructor | BooleanConstructor | BigIntConstructor | DateConstructor;

/** The type of a member: `String`, a class, a model, `[T]`, `setOf(T)`, `() => T` and so on. */
export type TypeRef =
  ScalarType | ModelRef | { readonly prototype: object } | TypeOf | readonly TypeRef[] | (() => TypeRef);

/** The TypeScript type that a `TypeRef` stands for. */
export type Infer<R> = TypeRef extends R ? unknown : InferEach<R>;

type InferEach<R> = R extends StringConstructor
  ? string
  : R extends NumberConstructor
    ? number
    : R extends BooleanConstructor
      ? boolean
      : R extends BigIntConstructor
        ? bigint
        : R extends DateConstructor
          ? Date
          : R extends ObjectConstructor
            ? unknown
            : R extends Model<infer T, unknown> | TypeOf<infer T>
              ? T
              : R extends Class<infer T>
                ? T
                : R extends readonly (infer Element)[]
                  ? Infer<Element>[]
                  : R extends () => infer Later
                    ? Infer<Later>
                    : R extends { readonly prototype: infer T }
                      ? T
                      : never;

export type Literal = string | number | boolean | bigint;

/** What the vocabulary's functions record. A registered symbol keeps it readable by either copy of the package. */
export const TYPE_NODE = Symbol.for('nestjs-profile-mapper.type');

export type TypeNode =
  | { readonly kind: 'set' | 'map' | 'record' | 'optional' | 'nullable'; readonly of: unknown }
  | { readonly kind: 'tuple' | 'union'; readonly of: readonly unknown[] }
  | { readonly kind: 'enum'; readonly values: readonly Literal[] }
  | { readonly kind: 'invalid'; readonly reason: string };

export function typeNode<T>(node: TypeNode): TypeOf<T> {
  return Object.freeze({ [TYPE_NODE]: node }) as unknown as TypeOf<T>;
}

/** A type that could not be worked out. `reason` is reported where a map needs the member. */
export function invalidType(reason: string): TypeOf {
  return typeNode({ kind: 'invalid', reason });
}
