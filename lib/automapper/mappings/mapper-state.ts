import { newMapConfig, type MapConfig } from '../../config/map-config.js';
import { PairTable } from '../../config/pair-table.js';
import { isSide, whyNoSide } from '../../config/side.js';
import { kindOf } from '../../errors/kind-of.js';
import { configError } from '../../errors/mapper-config.error.js';
import { createMapper } from '../../mapper/create-mapper.js';
import { engineOf, type Engine } from '../../mapper/engine.js';
import { MapRunner } from '../../mapper/map-runner.js';
import { classes } from '../../model/classes.strategy.js';
import { createModel } from '../../model/model-definition.js';
import type { Planner } from '../../plan/planner.js';
import { callbackOf } from '../api/arguments.js';
import { MappingNotFoundError } from '../api/errors.js';
import { AutoMapperLogger } from '../api/logger.js';
import type { CreateMapperOptions, Mapper, MappingStrategy, MetadataIdentifier } from '../api/types.js';
import { Declarations } from '../models/declarations.js';
import { nameOf, normalized } from '../models/identifiers.js';
import { MappingRecord } from './mapping-record.js';
import { translateMapping } from '../translate/translate-mapping.js';
import { RegisteredMap } from './registered-map.js';

export const STATE = Symbol.for('nestjs-profile-mapper.automapper.host');

/** More than the stack allows @automapper, so that all the data that it can map is mapped here. */
const DEPTH_LIMIT = 10_000;

/** The mappings of one mapper of this entry, and the engine whose maps they become. */
export class MapperState {
  engine: Engine;
  readonly strategy: MappingStrategy<MetadataIdentifier>;
  readonly declarations: Declarations;
  /** A plain call is under way. It runs to its end without a pause, so no other call can see this. */
  isSyncCall = false;
  private registeredMaps = new PairTable<RegisteredMap>();
  /** Made by `planner`, and dropped with it. */
  private readonly runners = new Map<MapConfig, MapRunner>();
  private planner: Planner | undefined;
  private readonly models = new Map<symbol, object>();
  private profileConfigurations: readonly unknown[] = [];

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

  createMap(from: unknown, to: unknown, configurations: readonly unknown[]): MappingRecord {
    const [source, destination] = [this.side('source', from), this.side('destination', to)];
    const first = this.registeredMaps.get(normalized(from), normalized(to))?.mapping;
    if (first) {
      this.report(`The mapping ${first.name} is registered again. The first one stays.`);
      return first;
    }
    const mapping = new MappingRecord(this, ...([from, to].map(normalized) as [symbol, symbol]));
    for (const configure of [...configurations, ...this.profileConfigurations]) {
      if (configure !== undefined && configure !== null) callbackOf('createMap', configure)(mapping);
    }
    const registered = new RegisteredMap(this, newMapConfig({ source, destination }), mapping);
    translateMapping(mapping, registered, this);
    this.engine.registry.add(registered.config);
    this.registeredMaps.set(mapping.source, mapping.destination, registered);
    return mapping;
  }

  /** Takes in a change to a mapping that is registered already. */
  translateMapping(mapping: MappingRecord): void {
    const registered = this.registeredMaps.get(mapping.source, mapping.destination);
    if (registered?.mapping !== mapping) return;
    translateMapping(mapping, registered, this);
    this.engine.registry.changed();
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
    return config && this.registeredMaps.set(normalized(from), normalized(to), new RegisteredMap(this, config));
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

  /** What a hook returned, if the call can await it. As in @automapper, a plain call lets an async hook run on. */
  awaitable(returned: unknown): unknown {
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

  private side(which: string, identifier: unknown): object {
    const ref = this.refOf(identifier);
    if (isSide(ref)) return ref;
    throw configError('INVALID_TYPE', 'createMap()', `The ${which} ${whyNoSide(ref)}`);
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
