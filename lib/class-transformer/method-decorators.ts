import { instanceToInstance, instanceToPlain, plainToInstance } from './functions.js';
import type { ClassConstructor, ClassTransformOptions } from './types.js';

function converting(convert: (result: unknown) => unknown): MethodDecorator {
  return (_target, _name, descriptor: PropertyDescriptor) => {
    const method = descriptor.value as (...args: unknown[]) => Partial<PromiseLike<unknown>> | null | undefined;
    descriptor.value = function (this: unknown, ...args: unknown[]): unknown {
      const result = method.apply(this, args);
      return typeof result?.then === 'function' ? result.then(convert) : convert(result);
    };
  };
}

/** Passes what a method returns, or resolves to, through `instanceToPlain`. */
export function TransformInstanceToPlain(params?: ClassTransformOptions): MethodDecorator {
  return converting((result) => instanceToPlain(result, params));
}

/** Passes what a method returns, or resolves to, through `instanceToInstance`. */
export function TransformInstanceToInstance(params?: ClassTransformOptions): MethodDecorator {
  return converting((result) => instanceToInstance(result, params));
}

/** Passes what a method returns, or resolves to, through `plainToInstance`. */
export function TransformPlainToInstance(
  classType: ClassConstructor<unknown>,
  params?: ClassTransformOptions,
): MethodDecorator {
  return converting((result) => plainToInstance(classType, result, params));
}
