import type { MapConfig } from '../../config/map-config.js';
import { DEFAULT_POLICY, type Policy } from '../../config/policy.js';
import { isAbsent } from '../../convert/objects.js';
import type { Mapping, MappingStrategyInitializerOptions } from '../api/types.js';
import { defaultStrategyInitializerOptions as defaults } from '../models/strategy-defaults.js';
import type { MappingRecord } from './mapping-record.js';

/** @automapper checks nothing at start-up, knows no ORM, and takes a list or a scalar wherever it takes an object. */
export const AUTOMAPPER_POLICY: Policy = { ...DEFAULT_POLICY, checked: false, followsStorage: false, accepts: 'any' };

const STRATEGY_HOOKS = ['preMap', 'postMap'] as const;

/** A map that a call or a nested member can use. `mapping` and `strategy` are absent for a map of the main entry. */
export class RegisteredMap {
  /** For the items of a list, for which @automapper runs neither `beforeMap` nor `afterMap`. */
  withoutHooks: MapConfig;
  /** The maps that run it as a `NestedCall`, by whether the value is a list. */
  readonly nestedCallMaps = new Map<boolean, MapConfig>();
  readonly hasStrategyHooks: boolean;

  constructor(
    readonly config: MapConfig,
    readonly mapping?: MappingRecord,
    private readonly strategy: Pick<MappingStrategyInitializerOptions, 'preMap' | 'postMap'> = {},
  ) {
    this.withoutHooks = config;
    this.hasStrategyHooks = STRATEGY_HOOKS.some((name) => strategy[name] && strategy[name] !== defaults[name]);
  }

  /** Whether it has no hooks, so that running the engine's map is all there is to do. */
  get isDirect(): boolean {
    return !this.mapping || (!this.hasStrategyHooks && Object.keys(this.mapping.hooks).length === 0);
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
