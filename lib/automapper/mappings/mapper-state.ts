import type { MapConfig } from '../../config/map-config.js';
import { PairTable } from '../../config/pair-table.js';
import type { Callback } from '../../convert/converter.js';
import { kindOf } from '../../errors/kind-of.js';
import { configError } from '../../errors/mapper-config.error.js';
import { createMapper } from '../../mapper/create-mapper.js';
import { engineOf, type Engine } from '../../mapper/engine.js';
import { MapRunner } from '../../mapper/map-runner.js';
import { classes } from '../../model/classes.strategy.js';
import { createModel } from '../../model/model-definition.js';
import type { Planner } from '../../plan/planner.js';
import type { MetadataIdentifier } from '../api/common-types.js';
import { MappingNotFoundError } from '../api/errors.js';
import { AutoMapperLogger } from '../api/logger.js';
import type { CreateMapperOptions, Mapper, MappingStrategy } from '../api/types.js';
import { Declarations } from '../models/declarations.js';
import { serveForeignStrategy } from '../models/foreign-strategy.js';
import { nameOf, normalized } from '../models/identifiers.js';
import type { MappingOwner } from './mapping-record.js';
import type { MemberMapping } from './member-mapping.js';
import { RegisteredMap } from './registered-map.js';

export const STATE = Symbol.for('nestjs-profile-mapper.automapper.host');

/** Deeper than @automapper can go before its stack overflows, so any data that it maps is mapped here too. */
const DEPTH_LIMIT = 10_000;

/** The state behind one `/automapper` mapper: its mappings, and the engine that runs them. */
export class MapperState implements MappingOwner {
  engine: Engine;
  readonly strategy: MappingStrategy<MetadataIdentifier>;
  readonly declarations: Declarations;
  /** True during a sync call. Such a call never yields, so no other call can see the flag. */
  isSyncCall = false;
  registeredMaps = new PairTable<RegisteredMap>();
  /** Cleared whenever the engine replaces `planner`, which it does after a change of configuration. */
  private readonly runners = new Map<MapConfig, MapRunner>();
  private planner: Planner | undefined;
  private readonly models = new Map<symbol, object>();
  profileConfigurations: readonly unknown[] = [];

  constructor(
    readonly mapper: Mapper,
    readonly options: CreateMapperOptions,
    /** The engine of a mapper of the main entry, if the two share their maps. */
    readonly shared?: Engine,
  ) {
    this.engine = shared ?? ownEngine();
    serveForeignStrategy(mapper, () => this.declarations);
    this.strategy = options.strategyInitializer(mapper);
    this.declarations = new Declarations(this.strategy, mapper);
  }

  /** Adds `configurations` to each mapping that `run` creates. `isIsolated` leaves out those of an outer profile. */
  inProfile(configurations: readonly unknown[], run: () => unknown, isIsolated = false): void {
    const outer = this.profileConfigurations;
    this.profileConfigurations = isIsolated ? configurations : [...outer, ...configurations];
    try {
      run();
    } finally {
      this.profileConfigurations = outer;
    }
  }

  /** Looks among the maps that either entry has registered so far. */
  find(from: unknown, to: unknown): RegisteredMap | undefined {
    const known = this.registeredMaps.get(from, to) ?? this.registeredMaps.get(normalized(from), normalized(to));
    if (known) return known;
    const config = this.engine.registry.find(this.refOf(from), this.refOf(to));
    return config && this.registeredMaps.set(normalized(from), normalized(to), new RegisteredMap(config));
  }

  /** As `find`, but configures the deferred profiles before it gives up. */
  findOrThrow(from: unknown, to: unknown): RegisteredMap {
    const known = this.find(from, to);
    if (known) return known;
    const { registry } = this.engine;
    registry.settle();
    // The map may belong to a profile that failed. `configOf` then throws that profile's problems.
    if (registry.problems.length > 0) this.engine.configOf(this.refOf(from), this.refOf(to));
    const registered = this.find(from, to);
    if (!registered) throw this.notFound(from, to);
    return registered;
  }

  membersOf(from: unknown, to: unknown): readonly MemberMapping[] {
    const { mapping, config } = this.findOrThrow(from, to);
    if (mapping) return mapping.members;
    const { members, skipped } = this.engine.planner.inspect(config);
    const leftOut = skipped.filter(({ reason }) => reason === 'ignored' || reason === 'hidden');
    return [
      ...members.map(({ parents, key }) => [...parents.map((parent) => parent.key), key]),
      ...leftOut.map(({ member }) => [member]),
    ].map((path) => ({ path, borrowFrom: config }));
  }

  /** Unlike `engine.runner`, it also serves a map that is not registered, such as `withoutHooks`. */
  runnerOf(config: MapConfig): MapRunner {
    const { planner } = this.engine;
    if (planner !== this.planner) this.runners.clear();
    this.planner = planner;
    let runner = this.runners.get(config);
    if (!runner) this.runners.set(config, (runner = new MapRunner(planner.rootOf(config), this.engine.executor)));
    return runner;
  }

  /** The engine's model for an identifier: the class itself, or an empty model for a name. */
  refOf(identifier: unknown): unknown {
    const id = normalized(identifier);
    if (typeof id !== 'symbol') return id;
    if (!this.models.has(id)) this.models.set(id, createModel({ name: nameOf(id), members: () => [] }));
    return this.models.get(id);
  }

  /** Gives the hook's result only if the call can await it: as in @automapper, a sync call ignores a hook's promise. */
  runHook(hook: Callback | undefined, ...args: unknown[]): unknown {
    const returned = hook?.(...args);
    return this.isSyncCall ? undefined : returned;
  }

  notFound(from: unknown, to: unknown): Error {
    const error = new MappingNotFoundError(nameOf(from), nameOf(to));
    this.report(error.message);
    return error;
  }

  report(message: string): void {
    const { errorHandler } = this.options;
    if (errorHandler) errorHandler.handle(message);
    else AutoMapperLogger.error(message);
  }

  dispose(): void {
    this.engine = ownEngine();
    this.registeredMaps = new PairTable();
  }
}

function ownEngine(): Engine {
  // @automapper ignores class-transformer, so it must be no error if that cannot be found.
  return engineOf(createMapper({ depthLimit: DEPTH_LIMIT, strategy: classes({ classTransformer: false }) }));
}

export function stateOf(mapper: unknown, caller: string): MapperState {
  const state = (mapper as { [STATE]?: MapperState } | null | undefined)?.[STATE];
  if (state) return state;
  const wanted = "a mapper from createMapper() or @InjectMapper() of 'nestjs-profile-mapper/automapper'";
  throw configError('INVALID_OPTION', caller, `It takes ${wanted}, not ${kindOf(mapper)}.`);
}
