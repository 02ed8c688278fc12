/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-unsafe-function-type -- class-transformer's types */

/** The direction of a call. */
export enum TransformationType {
  PLAIN_TO_CLASS = 0,
  CLASS_TO_PLAIN = 1,
  CLASS_TO_CLASS = 2,
}

/** A class whose instances are `T`. */
export type ClassConstructor<T> = new (...args: any[]) => T;

/** The options of one call. */
export interface ClassTransformOptions {
  /** `excludeAll` copies only exposed members. `@Expose()` or `@Exclude()` on a class overrides it. */
  strategy?: 'excludeAll' | 'exposeAll';
  /** Copies only the exposed members of every class. */
  excludeExtraneousValues?: boolean;
  /** Lets in the members and transforms that name one of these groups. */
  groups?: string[];
  /** Leaves out the members and transforms whose `since` and `until` do not cover it. */
  version?: number;
  /** Leaves out the keys that start with one of these. */
  excludePrefixes?: string[];
  /** Disregards `@Expose` and `@Exclude` on members. `@Type` and `@Transform` still apply. */
  ignoreDecorators?: boolean;
  /** Types for members that have no `@Type`. */
  targetMaps?: TargetMap[];
  /** Leaves out a value that leads back to an object above it. `instanceToInstance` keeps the original there. */
  enableCircularCheck?: boolean;
  /** Converts plain values to the types that the compiler recorded. */
  enableImplicitConversion?: boolean;
  /** Keeps a member's initial value where the input has `undefined`. */
  exposeDefaultValues?: boolean;
  /** `false` leaves out members whose value is `undefined`. */
  exposeUnsetFields?: boolean;
}

/** The types of a class's members, given in a call. */
export interface TargetMap {
  target: Function;
  properties: { [key: string]: Function };
}

/** The options of `@Exclude`. */
export interface ExcludeOptions {
  /** Applies only where instances are made. */
  toClassOnly?: boolean;
  /** Applies only where plain data is made. */
  toPlainOnly?: boolean;
}

/** The options of `@Transform`. */
export interface TransformOptions extends ExcludeOptions {
  /** The first version. */
  since?: number;
  /** The version after the last. */
  until?: number;
  /** The call must name one of these. */
  groups?: string[];
}

/** The options of `@Expose`. */
export interface ExposeOptions extends TransformOptions {
  /** The member's key in plain data. */
  name?: string;
}

/** The options of `@Type`. */
export interface TypeOptions {
  /** Chooses a subclass by a property of the data. */
  discriminator?: DiscriminatorDescriptor;
  /** Leaves that property on the instance. */
  keepDiscriminatorProperty?: boolean;
}

/** A property, and the class that each of its values stands for. */
export interface DiscriminatorDescriptor {
  property: string;
  subTypes: { name: string; value: ClassConstructor<any> }[];
}

/** What the function of a `@Type` receives. */
export interface TypeHelpOptions {
  /** The object that is being filled. */
  newObject: any;
  /** The object that is being read. */
  object: Record<string, any>;
  property: string;
}

/** What the function of a `@Transform` receives. */
export interface TransformFnParams {
  value: any;
  key: string;
  /** The object that is being read. */
  obj: any;
  type: TransformationType;
  options: ClassTransformOptions;
}

/** The record of one `@Exclude`. On a class it has no `propertyName`. */
export interface ExcludeMetadata {
  target: Function;
  propertyName: string | undefined;
  options: ExcludeOptions;
}

/** The record of one `@Expose`. On a class it has no `propertyName`. */
export interface ExposeMetadata {
  target: Function;
  propertyName: string | undefined;
  options: ExposeOptions;
}

/** The record of one `@Transform`. */
export interface TransformMetadata {
  target: Function;
  propertyName: string;
  transformFn: (params: TransformFnParams) => any;
  options: TransformOptions;
}

/** The record of one `@Type`. */
export interface TypeMetadata {
  target: Function;
  propertyName: string;
  /** The type that the compiler recorded for the member. */
  reflectedType: any;
  typeFunction: (options?: TypeHelpOptions) => Function;
  options: TypeOptions;
}
