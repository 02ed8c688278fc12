/* eslint-disable @typescript-eslint/no-explicit-any -- programs written for @automapper rely on these loose defaults */

export type Dictionary<T> = { [Key in keyof T]?: unknown };
export type MaybePromise<T> = T | Promise<T>;

export type AnyConstructor = new (...args: any[]) => any;
export type AbstractConstructor<T = any> = abstract new (...args: any[]) => T;
export type Constructor<T = any> = (new (...args: any[]) => T) & TransformerMetadataFactory<T>;
/** What the compiler plugin of @automapper/classes adds to a class. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- it has this parameter in @automapper
export interface TransformerMetadataFactory<_Model> {
  __AUTOMAPPER_METADATA_FACTORY__?: () => any[];
}
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- nothing else admits a private constructor
export type ClassIdentifier<T = any> = AbstractConstructor<T> | (Function & { prototype: T });
/** A class, or the name given to `PojosMetadataMap.create`. */
export type ModelIdentifier<T = any> = string | symbol | ClassIdentifier<T>;
export type MetadataIdentifier<T = any> = symbol | ClassIdentifier<T>;

export type Primitive = string | number | boolean | bigint;
export type PrimitiveExtended = Primitive | Date;
export type PrimitiveConstructor = StringConstructor | NumberConstructor | BooleanConstructor | BigIntConstructor;
export type PrimitiveConstructorExtended = PrimitiveConstructor | DateConstructor | AnyConstructor;
export type PrimitiveConstructorReturnType<T> = T extends PrimitiveConstructor
  ? ReturnType<T>
  : T extends AnyConstructor
    ? InstanceType<T>
    : never;

export type Selector<T = any, Value = unknown> = (object: T) => Value;
export type SelectorReturn<T> = ReturnType<Selector<T>>;
export type ValueSelector<S = any, D = any, Value = SelectorReturn<D>> = Selector<S, Value>;
export type ConditionPredicate<S> = Selector<S, boolean>;

/** What `mapFrom` and `mapWithArguments` take in place of a function. */
export interface Resolver<S = any, D = any, Value = unknown> {
  resolve(source: S, destination?: D): MaybePromise<Value>;
}

export interface Converter<From = any, To = any> {
  convert(source: From): To;
}
