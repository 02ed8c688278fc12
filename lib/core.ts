export type { HazardCode, MappingErrorCode, ProblemCode } from './errors/codes.js';
export { MapNotFoundError } from './errors/map-not-found.error.js';
export { MapperConfigError, type MapperProblem } from './errors/mapper-config.error.js';
export { MappingError } from './errors/mapping.error.js';

export * from './convert/index.js';
export * from './model/index.js';
export * from './config/index.js';
export * from './mapper/index.js';
