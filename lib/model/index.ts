export { classes, type ClassesOptions } from './classes.strategy.js';
export { AutoMap, Hide, Ignore, MapFrom } from './decorators.js';
export { defineModel } from './define-model.js';
export { MapperIntersectionType, MapperOmitType, MapperPartialType, MapperPickType } from './mapped-types.js';
export type { MappingStrategy, MemberDescription, ModelDescription } from './strategy.js';
export type { Infer, Model, ModelRef, TypeOf, TypeRef } from './types/type-ref.js';
export { enumOf, mapOf, nullable, oneOf, optional, recordOf, setOf, tupleOf } from './types/vocabulary.js';
