export { MapperIntersectionType, MapperOmitType, MapperPickType } from '../model/mapped-types.js';

export type * from './api/common-types.js';
export * from './api/configurations.js';
export * from './api/create-map.js';
export * from './api/errors.js';
export * from './api/helpers.js';
export * from './api/logger.js';
export * from './api/member-functions.js';
export type * from './api/member-types.js';
export * from './api/naming-conventions.js';
export * from './api/positions.js';
export type * from './api/types.js';
export { createMapper } from './calls/create-mapper.js';
export { AutoMap, type AutoMapOptions } from './models/auto-map.decorator.js';
export { getMetadataList } from './models/class-members.js';
export * from './models/metadata-keys.js';
export { sequelize } from './models/sequelize.js';
export { classes, pojos, PojosMetadataMap, type PojoMetadata } from './models/strategies.js';
export { defaultStrategyInitializerOptions } from './models/strategy-defaults.js';
export { mikro } from './models/mikro.js';

export type * from './nest/automapper-options.js';
export { AutomapperProfile } from './nest/automapper-profile.js';
export { AutomapperModule } from './nest/automapper.module.js';
export { MapInterceptor, MapPipe } from './nest/enhancers.js';
export { DEFAULT_MAPPER_TOKEN, getMapperToken, InjectMapper } from './nest/mapper-token.js';
