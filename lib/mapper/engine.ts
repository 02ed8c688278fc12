import { canGenerateCode } from '../code/js.js';
import { Compiler } from '../compile/compiler.js';
import { newSettings, type MapConfig } from '../config/map-config.js';
import { PairTable } from '../config/pair-table.js';
import type { Policy } from '../config/policy.js';
import { Registry } from '../config/registry.js';
import { isObject } from '../convert/objects.js';
import { kindOf } from '../errors/kind-of.js';
import { configError, formatProblem, MapperConfigError, type MapperProblem } from '../errors/mapper-config.error.js';
import type { MappingError } from '../errors/mapping.error.js';
import { prototypesOf } from '../model/annotations.js';
import { Models } from '../model/models.js';
import type { MapPlan } from '../plan/map-plan.js';
import type { PlannerOptions } from '../plan/planner-options.js';
import { Planner, type Root } from '../plan/planner.js';
import type { Executor } from '../runtime/run.js';
import { SHAPES } from '../shapes/all-shapes.js';
import { walkerFunction } from '../walker/walk.js';
import { MapRunner } from './map-runner.js';
import { notFound } from './not-found.js';
import { checkMapperOptions } from './option-checks.js';
import type { MapperOptions } from './options.js';

const DEFAULT_DEPTH_LIMIT = 256;

/** Where adapters find the engine of a mapper, from either copy of the package. */
export const ENGINE = Symbol.for('nestjs-profile-mapper.engine');

/** All that has been worked out from one state of the configuration. */
interface Cache {
  readonly planner: Planner;
  readonly executor: Executor;
  readonly runners: PairTable<MapRunner>;
  readonly all: MapRunner[];
  /** By type, which may be written anew in each call, as `[Row]` is. */
  readonly parsers: Map<Policy, WeakMap<object, Root>>;
}

/** Holds a mapper's stages together, and drops what they worked out whenever the configuration changes. */
export class Engine {
  readonly registry: Registry;
  readonly models: Models;
  readonly walker: Executor;
  /** More profiles are on their way, so a map that is missing now may yet come. */
  isStarting = false;
  /** An adapter may replace it, to answer a request that is at fault in its own way. */
  toRequestError: (error: MappingError, plan: MapPlan | undefined) => Error = (error) => error;
  private cache: Cache | undefined;
  private readonly warned = new Set<string>();

  constructor(
    private readonly options: MapperOptions,
    private readonly onChange: () => void,
  ) {
    checkMapperOptions(options);
    const { strategy = [], naming, flatten, onUnmapped, depthLimit = DEFAULT_DEPTH_LIMIT } = options;
    this.models = new Models([strategy].flat());
    this.walker = { depthLimit, functionFor: walkerFunction, conform: SHAPES.conform };
    this.registry = new Registry(
      { ...newSettings(), naming, flatten, onUnmapped },
      () => this.reset(),
      (ref) => this.models.identity(ref),
    );
  }

  get planner(): Planner {
    return this.current().planner;
  }

  get executor(): Executor {
    return this.current().executor;
  }

  /** The checked map of a pair. It throws if there is none, or if the map has problems. */
  runner(source: unknown, destination: unknown): MapRunner {
    const known = this.current().runners.get(source, destination);
    if (known) return known;
    // Looking for the map may configure profiles, which drops the cache.
    const config = this.configOf(source, destination);
    const { runners, planner, executor, all } = this.current();
    const runner = new MapRunner(planner.rootOf(config), executor);
    all.push(runners.set(source, destination, runner));
    return runner;
  }

  configOf(source: unknown, destination: unknown): MapConfig {
    const { registry } = this;
    registry.settle();
    const config = registry.find(source, destination);
    if (config) return config;
    // The map may belong to a profile that failed.
    if (registry.problems.length > 0) throw new MapperConfigError(registry.problems);
    throw notFound(source, destination, registry.maps, this.models);
  }

  /** The nearest class of `value` that has a map into `destination`; failing that, its own. */
  sourceTypeOf(value: unknown, destination: unknown): unknown {
    const { runners } = this.current();
    const prototype = Object.getPrototypeOf(value) as object | null;
    if (runners.get(prototype?.constructor, destination)) return prototype?.constructor;
    return this.nearestSource({ prototype }, destination);
  }

  /** The same for a class. After its bases come the classes that declare them, if an ORM generated them. */
  nearestSource(type: object, destination: unknown): unknown {
    const classes = prototypesOf(type).map((level) => level.constructor);
    const isMapped = (source: unknown): boolean => this.registry.find(source, destination) !== undefined;
    const nearest = (): unknown =>
      classes.find(isMapped) ?? classes.map((own) => this.models.declarerOf(own)).find(isMapped);
    if (!nearest()) this.registry.settle();
    return nearest() ?? classes[0] ?? Object;
  }

  parser(type: unknown, policy: Policy): Root {
    const { parsers, planner } = this.current();
    const known = parsers.get(policy) ?? new WeakMap<object, Root>();
    parsers.set(policy, known);
    const root = known.get(type as object) ?? planner.standaloneRoot(type, policy);
    if (isObject(type) || typeof type === 'function') known.set(type, root);
    return root;
  }

  private current(): Cache {
    if (this.cache) return this.cache;
    this.registry.settle();
    const { depthLimit } = this.walker;
    const { strict = false, runTransforms = false } = this.options;
    const options: PlannerOptions = {
      depthLimit,
      strict,
      runTransforms,
      warn: (warning) => this.warn(warning),
      toRequestError: (error, map) =>
        this.toRequestError(error, this.cache?.all.find(({ plan }) => plan.name === map)?.plan),
    };
    return (this.cache = {
      planner: new Planner(this.registry, this.models, options),
      executor: this.options.compile !== false && canGenerateCode() ? new Compiler(depthLimit) : this.walker,
      runners: new PairTable(),
      all: [],
      parsers: new Map(),
    });
  }

  private reset(): void {
    if (!this.cache) return;
    for (const runner of this.cache.all) {
      const { source, destination } = runner.plan;
      runner.retire((value) => this.runner(source.ref, destination.ref).function(value));
    }
    this.cache = undefined;
    this.onChange();
  }

  private warn(warning: MapperProblem): void {
    const message = formatProblem(warning);
    if (!this.warned.has(message)) (this.options.logger ?? console).warn(message);
    this.warned.add(message);
  }
}

export function engineOf(mapper: object): Engine {
  const engine = (mapper as { [ENGINE]?: Engine } | undefined)?.[ENGINE];
  if (engine) return engine;
  throw configError(
    'MAPPER_NOT_FOUND',
    'mapper',
    `Expected a mapper from createMapper() or MapperModule, but found ${kindOf(mapper)}.`,
  );
}
