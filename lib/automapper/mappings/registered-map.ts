import type { MapConfig } from '../../config/map-config.js';
import type { Callback } from '../../convert/converter.js';
import type { MapRunner } from '../../mapper/map-runner.js';
import type { Mapping } from '../api/types.js';
import { nestedCallMap } from '../translate/nested-call.js';
import type { MapperState } from './mapper-state.js';
import type { MappingRecord } from './mapping-record.js';

/** A registered pair, as calls and nested members use it. `mapping` is absent for a map of the main entry. */
export class RegisteredMap {
  /** For the items of a list, for which @automapper runs neither `beforeMap` nor `afterMap`. */
  withoutHooks: MapConfig;
  private readonly nestedCallMaps = new Map<boolean, MapConfig>();

  constructor(
    private readonly state: MapperState,
    readonly config: MapConfig,
    readonly mapping?: MappingRecord,
  ) {
    this.withoutHooks = config;
  }

  /** Whether a call does nothing but run the map. */
  get isDirect(): boolean {
    return !this.mapping || (!this.hasStrategyHooks && Object.keys(this.mapping.hooks).length === 0);
  }

  get hasStrategyHooks(): boolean {
    const { strategy } = this.state;
    return this.mapping !== undefined && (strategy.preMap !== undefined || strategy.postMap !== undefined);
  }

  runner(withHooks: boolean): MapRunner {
    return this.state.runnerOf(withHooks ? this.config : this.withoutHooks);
  }

  nestedCallMap(list: boolean): MapConfig {
    const config = this.nestedCallMaps.get(list) ?? nestedCallMap(this, list);
    this.nestedCallMaps.set(list, config);
    return config;
  }

  preMap(source: unknown): unknown {
    const { strategy } = this.state;
    if (!this.mapping || !strategy.preMap || source === null || source === undefined) return source;
    return strategy.preMap(source, this.mapping as Mapping);
  }

  postMap(source: unknown, result: unknown): unknown {
    const { strategy } = this.state;
    if (!this.mapping || !strategy.postMap || result === null || result === undefined) return result;
    return strategy.postMap(source as object, result, this.mapping as Mapping);
  }

  preMapAll(sources: readonly unknown[]): readonly unknown[] {
    return this.hasStrategyHooks ? sources.map((source) => this.preMap(source)) : sources;
  }

  postMapAll(sources: readonly unknown[], made: readonly unknown[], results: unknown[]): void {
    made.forEach((result, index) => results.push(this.postMap(sources[index], result)));
  }

  /** `own` is the call's hook, which takes the place of the mapping's. */
  runListHook(name: 'beforeMapArray' | 'afterMapArray', sources: unknown, results: unknown, own?: Callback): unknown {
    return this.state.awaitable((own ?? this.mapping?.hooks[name])?.(sources, results));
  }
}
