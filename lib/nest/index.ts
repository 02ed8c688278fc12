export type { MapperModuleAsyncOptions, MapperModuleOptions, MapperOptionsFactory } from './mapper-module-options.js';
export { getMapperToken, InjectMapper } from './mapper-token.js';
export { MapperModule } from './mapper.module.js';
export { MapInterceptor, MapResponse, type MapResponseOptions } from './map.interceptor.js';
export { MapPipe, type MapPipeOptions } from './map.pipe.js';
export { classValidator, type ClassValidatorOptions } from './class-validator.js';
