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
export type { Page, PageRequest } from '../fetch/page/page.js';
export type { PageQueryOptions } from './paging/page-options.js';
export { PageQuery } from './paging/page-query.decorator.js';
