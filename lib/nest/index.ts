export type {
  MapperModuleAsyncOptions,
  MapperModuleOptions,
  MapperOptionsFactory,
} from './module/module-options.interface.js';
export { getMapperToken, InjectMapper } from './mapper-token.js';
export { MapperModule } from './module/mapper.module.js';
export { MapInterceptor, MapResponse, type MapResponseOptions } from './responses/map.interceptor.js';
export { MapPipe, type MapPipeOptions } from './requests/map.pipe.js';
export { classValidator, type ClassValidatorOptions } from './class-validator.js';
