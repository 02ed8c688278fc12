export { ClassTransformer } from './class-transformer.js';
export { Exclude, Expose, Transform, Type } from './decorators.js';
export {
  classToClassFromExist,
  classToPlain,
  classToPlainFromExist,
  deserialize,
  deserializeArray,
  instanceToInstance,
  instanceToPlain,
  plainToClass,
  plainToClassFromExist,
  plainToInstance,
  serialize,
} from './functions.js';
export {
  TransformInstanceToInstance,
  TransformInstanceToPlain,
  TransformPlainToInstance,
} from './method-decorators.js';
export * from './types.js';
