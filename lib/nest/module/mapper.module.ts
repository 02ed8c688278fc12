import {
  Inject,
  Module,
  type DynamicModule,
  type ModuleMetadata,
  type OnApplicationBootstrap,
  type OnModuleInit,
  type Type,
} from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { isProfileClass, type MapperProfile } from '../../config/profile.js';
import { kindOf } from '../../errors/kind-of.js';
import { configError } from '../../errors/mapper-config.error.js';
import { announceProfiles } from './announce-profiles.js';
import { AppMappers } from './app-mappers.js';
import type { MapperModuleAsyncOptions, MapperModuleOptions } from './module-options.interface.js';
import { mapperProviders, optionsProviders } from './root.providers.js';

let rootCalls = 0;

/**
 * Provides a mapper to the whole app, gives it every profile among the app's providers, and checks them at start-up.
 *
 * @example
 * @Module({ imports: [MapperModule.forRoot({ strategy: typeorm() }), UsersModule] })
 * export class AppModule {}
 */
@Module({})
export class MapperModule implements OnModuleInit, OnApplicationBootstrap {
  constructor(@Inject(ModulesContainer) private readonly modules: ModulesContainer) {}

  /** Import it once, in the root module. With `name`, once for each mapper. */
  static forRoot({ name, ...options }: MapperModuleOptions = {}): DynamicModule {
    return MapperModule.forRootAsync({ name, useFactory: () => options });
  }

  /** As `forRoot`, with options that come from other providers. */
  static forRootAsync(options: MapperModuleAsyncOptions): DynamicModule {
    const mappers = mapperProviders(options.name);
    // Nest 10 would merge two calls that look alike, and drop the options of the second without a word.
    const serial = { provide: 'MapperModuleSerial', useValue: ++rootCalls };
    return {
      module: MapperModule,
      global: true,
      imports: options.imports ?? [],
      providers: [serial, ...optionsProviders(options), ...mappers],
      exports: mappers,
    };
  }

  /** Registers profiles, as listing them in `providers` does. `imports` holds the modules whose services they inject. */
  static forFeature(
    profiles: readonly Type<MapperProfile>[],
    options: Pick<ModuleMetadata, 'imports'> = {},
  ): DynamicModule {
    checkProfileClasses(profiles);
    // A class for each call, because Nest 10 merges dynamic modules of one class whose providers have the same names.
    class MapperFeatureModule {}
    return {
      module: MapperFeatureModule,
      imports: options.imports ?? [],
      providers: [...profiles],
      exports: [...profiles],
    };
  }

  onModuleInit(): void {
    AppMappers.of(this.modules).checkProfiles();
  }

  onApplicationBootstrap(): void {
    AppMappers.of(this.modules).checkAll();
  }

  static {
    announceProfiles();
  }
}

function checkProfileClasses(profiles: unknown): void {
  const refuse = (message: string): Error => configError('INVALID_PROFILE', 'MapperModule.forFeature()', message);
  if (!Array.isArray(profiles)) throw refuse('It takes a list, as in forFeature([UserProfile]).');
  const at = profiles.findIndex((profile) => !isProfileClass(profile));
  if (at < 0) return;
  const given: unknown = profiles[at];
  const hint = given === undefined ? ' A circular import can cause that.' : '';
  const name = typeof given === 'function' ? given.name : kindOf(given);
  throw refuse(`Entry ${at} is ${name}, not a class that extends MapperProfile and has a configure() method.${hint}`);
}
