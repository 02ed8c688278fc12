import type { FactoryProvider, ModuleMetadata, Type } from '@nestjs/common';
import type { MaybePromise } from '../api/common-types.js';
import type { CreateMapperOptions, ErrorHandler, NamingConventionInput } from '../api/types.js';

export type AutomapperOptions = CreateMapperOptions | (CreateMapperOptions & { name: string })[];

/** For each mapper that has no such option of its own. */
export interface AutomapperGlobalOptions {
  globalErrorHandler?: ErrorHandler;
  globalNamingConventions?: NamingConventionInput;
}

export interface AutomapperOptionsFactory {
  createAutomapperOptions(): MaybePromise<CreateMapperOptions>;
}

/** It takes one of `useFactory`, `useClass` and `useExisting`. */
export interface AutomapperAsyncOptions extends Pick<ModuleMetadata, 'imports'> {
  useFactory?: FactoryProvider<CreateMapperOptions>['useFactory'];
  inject?: FactoryProvider['inject'];
  useClass?: Type<AutomapperOptionsFactory>;
  useExisting?: Type<AutomapperOptionsFactory>;
}
