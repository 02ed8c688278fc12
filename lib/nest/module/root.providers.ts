import type { Provider } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { isObject } from '../../convert/objects.js';
import { kindOf } from '../../errors/kind-of.js';
import { configError } from '../../errors/mapper-config.error.js';
import { ANY, assertOptions } from '../../errors/option-checks.js';
import { createMapper } from '../../mapper/create-mapper.js';
import { Mapper } from '../../mapper/mapper.js';
import type { MapperOptions } from '../../mapper/options.js';
import { logger } from '../logger.js';
import { getMapperToken } from '../mapper-token.js';
import { AppMappers } from './app-mappers.js';
import type { MapperModuleAsyncOptions, MapperOptionsFactory } from './module-options.interface.js';

const CALL = 'MapperModule.forRootAsync()';
const OPTIONS = 'MapperOptions';
const ASYNC_OPTIONS = { name: ANY, imports: ANY, inject: ANY, useFactory: ANY, useClass: ANY, useExisting: ANY };

// The CommonJS and the ESM copy each have a class Mapper, and a constructor may name either.
const TYPES = Symbol.for('nestjs-profile-mapper.types');
const mapperTypes = ((globalThis as { [TYPES]?: Set<typeof Mapper> })[TYPES] ??= new Set()).add(Mapper);

const refuse = (message: string): Error => configError('INVALID_OPTION', CALL, message);

export function optionsProviders(options: MapperModuleAsyncOptions): Provider[] {
  const { useFactory, inject = [], useClass, useExisting } = options;
  assertOptions(CALL, options, ASYNC_OPTIONS, () => "The mapper's own options are what the factory returns.");
  if ([useFactory, useClass, useExisting].filter(Boolean).length !== 1) {
    throw refuse('It takes exactly one of useFactory, useClass and useExisting.');
  }
  if (useFactory) return [{ provide: OPTIONS, useFactory, inject }];
  const asked = { provide: OPTIONS, useFactory: askFactory, inject: [(useClass ?? useExisting) as string] };
  return useClass ? [useClass, asked] : [asked];
}

function askFactory(factory: Partial<MapperOptionsFactory>): MapperOptions | Promise<MapperOptions> {
  if (factory.createMapperOptions) return factory.createMapperOptions();
  throw refuse(`${factory.constructor.name} has no createMapperOptions() method.`);
}

/** The mapper under its token, and the default one under its type too. */
export function mapperProviders(name: string | undefined): Provider[] {
  const token = getMapperToken(name);
  const useFactory = (options: unknown, modules: ModulesContainer): unknown =>
    (name === undefined && stubByType(modules)) || newMapper(name, options, modules);
  const provider = { provide: token, useFactory, inject: [OPTIONS, ModulesContainer] };
  if (name !== undefined) return [provider];
  return [provider, ...[...mapperTypes].map((type) => ({ provide: type, useExisting: token }))];
}

function newMapper(name: string | undefined, options: unknown, modules: ModulesContainer): Mapper {
  if (!isObject(options)) throw refuse(`The factory returns the mapper's options, not ${kindOf(options)}.`);
  if ('name' in options) throw refuse('The name is needed before the factory runs. Put it beside the factory.');
  const mapper = createMapper({ ...options, logger: (options as MapperOptions).logger ?? logger });
  AppMappers.of(modules).add(name, mapper);
  return mapper;
}

/** What `overrideProvider(Mapper).useValue()` put in, so that `@InjectMapper()` gets the same stub. */
function stubByType(modules: ModulesContainer): unknown {
  const own = [...modules.values()].find(({ providers }) => providers.has(OPTIONS) && providers.has(Mapper));
  const byType = own?.providers.get(Mapper);
  return byType?.metatype ? undefined : byType?.instance;
}
