import type { FactoryProvider, ModuleMetadata, Type } from '@nestjs/common';
import type { MapperOptions } from '../../mapper/options.js';

/** The options of `MapperModule.forRoot`. */
export interface MapperModuleOptions extends MapperOptions {
  /** Tells this mapper from the default one. Profiles choose it by `mapperName`. */
  readonly name?: string;
}

/**
 * What `useClass` and `useExisting` name in `MapperModule.forRootAsync`.
 *
 * @example
 * class MapperConfig implements MapperOptionsFactory {
 *   createMapperOptions(): MapperOptions {
 *     return { strategy: typeorm() };
 *   }
 * }
 */
export interface MapperOptionsFactory {
  createMapperOptions(): MapperOptions | Promise<MapperOptions>;
}

/** The options of `MapperModule.forRootAsync`. It takes one of `useFactory`, `useClass` and `useExisting`. */
export interface MapperModuleAsyncOptions extends Pick<ModuleMetadata, 'imports'> {
  /** Tells this mapper from the default one. Profiles choose it by `mapperName`. */
  readonly name?: string;
  readonly useFactory?: FactoryProvider<MapperOptions>['useFactory'];
  /** The arguments of `useFactory`. */
  readonly inject?: FactoryProvider['inject'];
  readonly useClass?: Type<MapperOptionsFactory>;
  readonly useExisting?: Type<MapperOptionsFactory> | string | symbol;
}
