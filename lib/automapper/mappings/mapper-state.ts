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
import { nameOf, normalized } from '../models/identifiers.js';
import type { MappingOwner } from './mapping-record.js';
import type { MemberMapping } from './member-mapping.js';
import { RegisteredMap } from './registered-map.js';

export const STATE = Symbol.for('nestjs-profile-mapper.automapper.host');

/** More than the stack allows @automapper, so that all the data that it can map is mapped here. */
const DEPTH_LIMIT = 10_000;

/** The mappings of one mapper of this entry, and the engine whose maps they become. */
export class MapperState implements MappingOwner {
  engine: Engine;
  readonly strategy: MappingStrategy<MetadataIdentifier>;
  readonly declarations: Declarations;
  /** A plain call is under way. It runs to its end without a pause, so no other call can see this. */
  isSyncCall = false;
  registeredMaps = new PairTable<RegisteredMap>();
  /** Made by `planner`, and dropped with it. */
  private readonly runners = new Map<MapConfig, MapRunner>();
  private planner: Planner | undefined;
  private readonly models = new Map<symbol, object>();
  profileConfigurations: readonly unknown[] = [];

  constructor(
    mapper: Mapper,
    readonly options: CreateMapperOptions,
    /** The engine of a mapper of the main entry, whose maps these join. */
    readonly shared?: Engine,
  ) {
    this.engine = shared ?? ownEngine();
    this.strategy = options.strategyInitializer(mapper);
    this.declarations = new Declarations(this.strategy);
  }

  inProfile(configurations: readonly unknown[], run: () => unknown, isIsolated = false): void {
    const outer = this.profileConfigurations;
    this.profileConfigurations = isIsolated ? configurations : [...outer, ...configurations];
    try {
      run();
    } finally {
      this.profileConfigurations = outer;
    }
  }

  /** Among the maps of either entry that are registered now. */
  find(from: unknown, to: unknown): RegisteredMap | undefined {
    const known = this.registeredMaps.get(from, to) ?? this.registeredMaps.get(normalized(from), normalized(to));
    if (known) return known;
    const config = this.engine.registry.find(this.refOf(from), this.refOf(to));
    return config && this.registeredMaps.set(normalized(from), normalized(to), new RegisteredMap(config));
  }

  /** As `find`, but it configures the profiles that are waiting, and then insists. */
  findOrThrow(from: unknown, to: unknown): RegisteredMap {
    const known = this.find(from, to);
    if (known) return known;
    const { registry } = this.engine;
    registry.settle();
    // The map may belong to a profile that failed, which this reports.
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

  /** Unlike the engine's own `route`, it serves a map that is not registered too. */
  runnerOf(config: MapConfig): MapRunner {
    const { planner } = this.engine;
    if (planner !== this.planner) this.runners.clear();
    this.planner = planner;
    let runner = this.runners.get(config);
    if (!runner) this.runners.set(config, (runner = new MapRunner(planner.rootOf(config), this.engine.executor)));
    return runner;
  }

  /** What stands for an identifier in the engine. */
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
  // @automapper does not read class-transformer, so not finding it must be no error.
  return engineOf(createMapper({ depthLimit: DEPTH_LIMIT, strategy: classes({ classTransformer: false }) }));
}

export function stateOf(mapper: unknown, caller: string): MapperState {
  const state = (mapper as { [STATE]?: MapperState } | null | undefined)?.[STATE];
  if (state) return state;
  const wanted = "a mapper from createMapper() or @InjectMapper() of 'nestjs-profile-mapper/automapper'";
  throw configError('INVALID_OPTION', caller, `It takes ${wanted}, not ${kindOf(mapper)}.`);
}
