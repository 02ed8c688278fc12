export type { MapperModuleAsyncOptions, MapperModuleOptions, MapperOptionsFactory } from './mapper-module-options.js';
export { getMapperToken, InjectMapper } from './mapper-token.js';
export { MapperModule } from './mapper.module.js';
