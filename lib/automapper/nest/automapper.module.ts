import { Module, type DynamicModule, type FactoryProvider } from '@nestjs/common';
import { configError } from '../../errors/mapper-config.error.js';
import { ENGINE, type Engine } from '../../mapper/engine.js';
import { getMapperToken as mainToken } from '../../nest/mapper-token.js';
import type { Mapper } from '../api/types.js';
import { mapperOn } from '../calls/create-mapper.js';
import type {
  AutomapperAsyncOptions,
  AutomapperGlobalOptions,
  AutomapperOptions,
  AutomapperOptionsFactory,
} from './automapper-options.js';
import { getMapperToken } from './mapper-token.js';

type Named<Options> = Options & { name: string };

/**
 * Provides mappers with the API of @automapper to the whole app. Each shares its maps with the mapper of the same
 * name in `MapperModule`, if the app has one.
 *
 * @example
 * \@Module({ imports: [AutomapperModule.forRoot({ strategyInitializer: classes() })] })
 * export class AppModule {}
 */
@Module({})
export class AutomapperModule {
  static forRoot(options: AutomapperOptions, globalOptions?: AutomapperGlobalOptions): DynamicModule {
    const all = named(options).map((one) => ({ name: one.name, useFactory: () => one }));
    return AutomapperModule.forRootAsync(all, globalOptions);
  }

  static forRootAsync(
    options: AutomapperAsyncOptions | Named<AutomapperAsyncOptions>[],
    globalOptions: AutomapperGlobalOptions = {},
  ): DynamicModule {
    const all = named(options);
    const mappers = all.map((one) => mapperProvider(one, globalOptions));
    return {
      module: AutomapperModule,
      global: true,
      imports: all.flatMap(({ imports = [] }) => imports),
      providers: [...mappers, ...all.flatMap(({ useClass }) => useClass ?? [])],
      exports: mappers,
    };
  }
}

function named<Options extends object>(options: Options | Named<Options>[]): Named<Options>[] {
  return Array.isArray(options) ? options : [{ ...options, name: 'default' }];
}

function mapperProvider(options: Named<AutomapperAsyncOptions>, defaults: AutomapperGlobalOptions): FactoryProvider {
  const { name, useFactory, inject = [], useExisting = options.useClass } = options;
  if (!useFactory && !useExisting) {
    const message = 'It takes one of useFactory, useClass and useExisting.';
    throw configError('INVALID_OPTION', 'AutomapperModule.forRootAsync()', message);
  }
  const main = { token: mainToken(name && name !== 'default' ? name : undefined), optional: true };
  return {
    provide: getMapperToken(name),
    inject: [main, ...(useFactory ? inject : [useExisting as NonNullable<typeof useExisting>])],
    async useFactory(mainMapper: { [ENGINE]?: Engine } | undefined, ...injected: unknown[]): Promise<Mapper> {
      const own = await (useFactory
        ? useFactory(...injected)
        : (injected[0] as AutomapperOptionsFactory).createAutomapperOptions());
      const errorHandler = own?.errorHandler ?? defaults.globalErrorHandler;
      const namingConventions = own?.namingConventions ?? defaults.globalNamingConventions;
      return mapperOn({ ...own, errorHandler, namingConventions }, mainMapper?.[ENGINE]);
    },
  };
}
