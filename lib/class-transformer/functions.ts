/* eslint-disable @typescript-eslint/no-explicit-any -- class-transformer's types */
import { Call } from './call.js';
import { TransformationType, type ClassConstructor, type ClassTransformOptions as Options } from './types.js';
import { transform } from './walk.js';

const { CLASS_TO_CLASS, CLASS_TO_PLAIN, PLAIN_TO_CLASS } = TransformationType;

/** Plain data from an instance, or from a list of them. */
export function instanceToPlain<T>(object: T, options?: Options): Record<string, any>;
export function instanceToPlain<T>(object: T[], options?: Options): Record<string, any>[];
export function instanceToPlain(object: unknown, options?: Options): unknown {
  return transform(new Call(CLASS_TO_PLAIN, options), object);
}

/** An instance of `cls` from plain data, or a list of them from a list. */
export function plainToInstance<T, V>(cls: ClassConstructor<T>, plain: V[], options?: Options): T[];
export function plainToInstance<T, V>(cls: ClassConstructor<T>, plain: V, options?: Options): T;
export function plainToInstance(cls: unknown, plain: unknown, options?: Options): unknown {
  return transform(new Call(PLAIN_TO_CLASS, options), plain, cls);
}

/** A deep copy of an instance, made by its decorators. */
export function instanceToInstance<T>(object: T, options?: Options): T;
export function instanceToInstance<T>(object: T[], options?: Options): T[];
export function instanceToInstance(object: unknown, options?: Options): unknown {
  return transform(new Call(CLASS_TO_CLASS, options), object);
}

/** @deprecated The earlier name of `instanceToPlain`. */
export const classToPlain = instanceToPlain;

/** @deprecated The earlier name of `plainToInstance`. */
export const plainToClass = plainToInstance;

/** `instanceToPlain` into an existing object. Deprecated in class-transformer. */
export function classToPlainFromExist<T>(
  object: T,
  plainObject: Record<string, any>,
  options?: Options,
): Record<string, any>;
export function classToPlainFromExist<T>(
  object: T,
  plainObjects: Record<string, any>[],
  options?: Options,
): Record<string, any>[];
export function classToPlainFromExist(object: unknown, existing: unknown, options?: Options): unknown {
  return transform(new Call(CLASS_TO_PLAIN, options), object, undefined, existing);
}

/** `plainToInstance` into an existing instance. Deprecated in class-transformer. */
export function plainToClassFromExist<T, V>(clsObject: T[], plain: V[], options?: Options): T[];
export function plainToClassFromExist<T, V>(clsObject: T, plain: V, options?: Options): T;
export function plainToClassFromExist(existing: unknown, plain: unknown, options?: Options): unknown {
  return transform(new Call(PLAIN_TO_CLASS, options), plain, undefined, existing);
}

/** `instanceToInstance` into an existing instance. Deprecated in class-transformer. */
export function classToClassFromExist<T>(object: T, fromObject: T, options?: Options): T;
export function classToClassFromExist<T>(object: T, fromObjects: T[], options?: Options): T[];
export function classToClassFromExist(object: unknown, existing: unknown, options?: Options): unknown {
  return transform(new Call(CLASS_TO_CLASS, options), object, undefined, existing);
}

/** @deprecated Write `JSON.stringify(instanceToPlain(object))`. */
export function serialize<T>(object: T | T[], options?: Options): string {
  return JSON.stringify(instanceToPlain(object, options));
}

/** @deprecated Write `plainToInstance(cls, JSON.parse(json))`. */
export function deserialize<T>(cls: ClassConstructor<T>, json: string, options?: Options): T {
  return plainToInstance(cls, JSON.parse(json) as unknown, options);
}

/** @deprecated Write `plainToInstance(cls, JSON.parse(json))`. */
export function deserializeArray<T>(cls: ClassConstructor<T>, json: string, options?: Options): T[] {
  return plainToInstance(cls, JSON.parse(json) as unknown[], options);
}
