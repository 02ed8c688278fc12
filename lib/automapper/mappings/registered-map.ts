import type { MapConfig } from '../../config/map-config.js';
import { DEFAULT_POLICY, type Policy } from '../../config/policy.js';
import { isAbsent } from '../../convert/objects.js';
import type { Mapping, MappingStrategyInitializerOptions } from '../api/types.js';
import type { MappingRecord } from './mapping-record.js';

/** @automapper checks nothing at start-up, knows no ORM, and takes a list or a scalar wherever it takes an object. */
export const AUTOMAPPER_POLICY: Policy = { ...DEFAULT_POLICY, checked: false, followsStorage: false, accepts: 'any' };

/** A map that a call or a nested member can use. `mapping` and `strategy` are absent for a map of the main entry. */
export class RegisteredMap {
  /** For the items of a list, for which @automapper runs neither `beforeMap` nor `afterMap`. */
  withoutHooks: MapConfig;
  /** The maps that run it as a `NestedCall`, by whether the value is a list. */
  readonly nestedCallMaps = new Map<boolean, MapConfig>();

  constructor(
    readonly config: MapConfig,
    readonly mapping?: MappingRecord,
    private readonly strategy: MappingStrategyInitializerOptions = {},
  ) {
    this.withoutHooks = config;
  }

  /** Whether it has no hooks, so that running the engine's map is all there is to do. */
  get isDirect(): boolean {
    return !this.mapping || (!this.hasStrategyHooks && Object.keys(this.mapping.hooks).length === 0);
  }

  get hasStrategyHooks(): boolean {
    return this.strategy.preMap !== undefined || this.strategy.postMap !== undefined;
  }

  preMap(source: unknown): unknown {
    if (!this.strategy.preMap || isAbsent(source)) return source;
    return this.strategy.preMap(source, this.mapping as Mapping);
  }

  postMap(source: unknown, result: unknown): unknown {
    if (!this.strategy.postMap || isAbsent(result)) return result;
    return this.strategy.postMap(source as object, result, this.mapping as Mapping);
  }

  preMapAll(sources: readonly unknown[]): readonly unknown[] {
    return this.hasStrategyHooks ? sources.map((source) => this.preMap(source)) : sources;
  }

  postMapAll(sources: readonly unknown[], made: readonly unknown[], results: unknown[]): void {
    made.forEach((result, index) => results.push(this.postMap(sources[index], result)));
  }
}
