/* eslint-disable @typescript-eslint/no-explicit-any -- class-transformer's types */
import * as functions from './functions.js';
import type { ClassConstructor, ClassTransformOptions as Options } from './types.js';

type Members = Record<string, any>;

/** The functions as methods, for injection. Their signatures differ a little, as they do in class-transformer. */
export class ClassTransformer {
  instanceToPlain<T extends Members>(object: T, options?: Options): Members;
  instanceToPlain<T extends Members>(object: T[], options?: Options): Members[];
  instanceToPlain(object: unknown, options?: Options): unknown {
    return functions.instanceToPlain(object, options);
  }

  classToPlainFromExist<T extends Members, P>(object: T, plainObject: P, options?: Options): T;
  classToPlainFromExist<T extends Members, P>(object: T, plainObjects: P[], options?: Options): T[];
  classToPlainFromExist(object: unknown, existing: Members, options?: Options): unknown {
    return functions.classToPlainFromExist(object, existing, options);
  }

  plainToInstance<T extends Members, V extends any[]>(cls: ClassConstructor<T>, plain: V, options?: Options): T[];
  plainToInstance<T extends Members, V>(cls: ClassConstructor<T>, plain: V, options?: Options): T;
  plainToInstance(cls: ClassConstructor<unknown>, plain: unknown, options?: Options): unknown {
    return functions.plainToInstance(cls, plain, options);
  }

  plainToClassFromExist<T extends Members, V extends any[]>(clsObject: T, plain: V, options?: Options): T;
  plainToClassFromExist<T extends Members, V>(clsObject: T, plain: V, options?: Options): T[];
  plainToClassFromExist(existing: unknown, plain: unknown, options?: Options): unknown {
    return functions.plainToClassFromExist(existing, plain, options);
  }

  instanceToInstance<T>(object: T, options?: Options): T;
  instanceToInstance<T>(object: T[], options?: Options): T[];
  instanceToInstance(object: unknown, options?: Options): unknown {
    return functions.instanceToInstance(object, options);
  }

  classToClassFromExist<T>(object: T, fromObject: T, options?: Options): T;
  classToClassFromExist<T>(object: T, fromObjects: T[], options?: Options): T[];
  classToClassFromExist(object: unknown, existing: unknown, options?: Options): unknown {
    return functions.classToClassFromExist(object, existing, options);
  }

  serialize<T>(object: T | T[], options?: Options): string {
    return JSON.stringify(this.instanceToPlain(object as Members, options));
  }

  deserialize<T>(cls: ClassConstructor<T>, json: string, options?: Options): T {
    return this.plainToInstance(cls as ClassConstructor<Members>, JSON.parse(json) as unknown, options) as T;
  }

  deserializeArray<T>(cls: ClassConstructor<T>, json: string, options?: Options): T[] {
    return this.deserialize(cls, json, options) as T[];
  }
}
