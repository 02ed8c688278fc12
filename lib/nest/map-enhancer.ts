import { Inject, Injectable, Optional, type OnModuleInit, type Type } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { isSide, whyNoSide } from '../config/side.js';
import { configError, MapperConfigError } from '../errors/mapper-config.error.js';
import { completeAsync } from '../mapper/calls.js';
import { ENGINE, type Engine } from '../mapper/engine.js';
import type { MapRunner } from '../mapper/map-runner.js';
import type { Mapper } from '../mapper/mapper.js';
import { checkCallOptions } from '../mapper/option-checks.js';
import type { MapOptions } from '../mapper/options.js';
import { bindingsIn, MAP_METADATA, type MapMetadata } from './bindings.js';
import { mapperNames, missingMapper } from './container.js';
import { getMapperToken } from './mapper-token.js';

/** What the interceptor and the pipe share: one pair of one mapper. */
export abstract class MapEnhancer implements OnModuleInit {
  protected readonly metadata = (this.constructor as unknown as { [MAP_METADATA]: MapMetadata })[MAP_METADATA];
  private knownPlace: string | undefined;

  constructor(
    protected readonly modules: ModulesContainer,
    private readonly mapper: (Mapper & { [ENGINE]?: Engine }) | undefined,
  ) {}

  /** Not in the constructor, so that a controller's unit test compiles without a mapper. */
  onModuleInit(): void {
    // If the app has any mapper, MapperModule reports this with everything else.
    if (mapperNames(this.modules).length === 0) this.runner();
  }

  /** Throws if the mapper or the map is missing. It is `undefined` if a test has replaced the mapper by a stub. */
  protected runner(): MapRunner | undefined {
    const { source, destination, mapperName } = this.metadata;
    if (this.mapper) return this.engine?.runner(source, destination);
    throw new MapperConfigError([missingMapper(this.place, mapperName, this.modules)]);
  }

  /** `undefined` if a test has replaced the mapper by a stub. */
  protected get engine(): Engine | undefined {
    return this.mapper?.[ENGINE];
  }

  /** As `mapAsync` or `mapArrayAsync`, but it gives a promise only if something had to be awaited. */
  protected map(value: unknown, options: MapOptions): unknown {
    checkCallOptions(options);
    const runner = this.runner();
    const list = Array.isArray(value) ? value : undefined;
    if (runner) {
      const run = runner.newRun(options, true);
      const work = (): unknown => (list ? runner.many(list, run, options) : runner.one(value, run, options));
      return completeAsync(run, runner.plan.name, work);
    }
    const stub = this.mapper as unknown as Record<string, ((...args: unknown[]) => unknown) | undefined>;
    const method = list ? 'mapArrayAsync' : 'mapAsync';
    if (stub[method]) return stub[method](value, this.metadata.source, this.metadata.destination, options);
    throw configError('MAPPER_NOT_FOUND', this.place, `The stub that replaces the mapper needs ${method}().`);
  }

  protected get place(): string {
    return (this.knownPlace ??= bindingsIn(this.modules, this.constructor)[0]?.place ?? this.constructor.name);
  }
}

/** Names the class, attaches its metadata, and tells Nest what to inject into its constructor. */
export function defineEnhancer<T extends MapEnhancer>(call: string, type: Type<T>, metadata: MapMetadata): Type<T> {
  for (const side of ['source', 'destination'] as const) {
    if (!isSide(metadata[side]))
      throw configError('INVALID_TYPE', `${call}()`, `The ${side} ${whyNoSide(metadata[side])}`);
  }
  const names = [metadata.source, metadata.destination].map((side) => (side as { name?: string }).name ?? 'model');
  Object.defineProperties(type, {
    name: { value: `${call}(${names.join(', ')})` },
    [MAP_METADATA]: { value: metadata },
  });
  Inject(ModulesContainer)(type, undefined, 0);
  Inject(getMapperToken(metadata.mapperName))(type, undefined, 1);
  Optional()(type, undefined, 1);
  Injectable()(type);
  return type;
}
