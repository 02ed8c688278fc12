import type { ModulesContainer } from '@nestjs/core';
import type { MapperProfile } from '../../config/profile.js';
import { configError, MapperConfigError, reportOf, type MapperProblem } from '../../errors/mapper-config.error.js';
import { engineOf, type Engine } from '../../mapper/engine.js';
import type { Mapper } from '../../mapper/mapper.js';
import { notFound } from '../../mapper/not-found.js';
import { bindingsIn } from '../bindings.js';
import { mapperNames, missingMapper } from '../container.js';
import { toRequestError } from '../http-exceptions.js';
import { logger } from '../logger.js';
import { forRootCall } from '../mapper-token.js';
import { mappedHandlersIn } from '../responses/response-maps.js';
import { serializerMismatches } from '../responses/serializer-mismatch.js';
import { ProfileExplorer } from './profile.explorer.js';

const KEY = Symbol.for('nestjs-profile-mapper.app');

/** The mappers of one Nest app. It hands each profile to its mapper, and checks them all in one report. */
export class AppMappers {
  private readonly engines = new Map<string | undefined, Engine>();
  private readonly explorer: ProfileExplorer;
  private readonly problems: MapperProblem[] = [];
  /** Profiles whose mapper is not made yet, or has been replaced by a stub. */
  private waiting: MapperProfile[] = [];
  private hasStarted = false;

  private constructor(private readonly modules: ModulesContainer) {
    this.explorer = new ProfileExplorer(modules);
  }

  /** It is kept on the app's container, so apps share nothing, and both copies of the package find the same one. */
  static of(modules: ModulesContainer & { [KEY]?: AppMappers }): AppMappers {
    return (modules[KEY] ??= new AppMappers(modules));
  }

  add(name: string | undefined, mapper: Mapper): void {
    if (this.engines.has(name)) {
      const fix = 'Keep the one in the root module, which is global; or give each mapper a name of its own.';
      throw configError('INVALID_OPTION', forRootCall(name), `It is imported more than once. ${fix}`);
    }
    const engine = engineOf(mapper);
    engine.toRequestError = toRequestError;
    engine.isStarting = !this.hasStarted;
    engine.registry.problems.push(...this.problems);
    // A profile that comes from a factory or a value cannot announce itself, so the registry asks for those.
    engine.registry.discover = () => this.collect();
    this.engines.set(name, engine);
    this.collect();
  }

  /** Nest has constructed a profile class. */
  addProfile(profile: MapperProfile): void {
    if (mapperNames(this.modules).length === 0) {
      // Without a MapperModule there is no start-up check that could report it.
      throw new MapperConfigError([missingMapper(profile.constructor.name, profile.mapperName, this.modules)]);
    }
    this.collect(profile);
    if (this.hasStarted) queueMicrotask(() => this.checkLazyModule());
  }

  /** Runs before other modules' `onModuleInit`, which may still add maps. So a route's missing map is no error yet. */
  checkProfiles(): void {
    this.hasStarted = true;
    for (const engine of this.engines.values()) engine.isStarting = false;
    if (this.mapProblems().length > 0) this.checkAll();
  }

  checkAll(): void {
    const problems = [...this.mapProblems(), ...routeProblems(this.modules, this.engines)];
    if (problems.length > 0) throw reportOf(problems);
  }

  // Nest calls no hook for a lazily loaded module. A wrong map in it also throws when it is used.
  private checkLazyModule(): void {
    if (this.explorer.isExpectingMore) return;
    try {
      this.checkAll();
    } catch (error) {
      logger.error(error instanceof MapperConfigError ? error.message : error);
    }
  }

  private mapProblems(): MapperProblem[] {
    this.collect();
    const names = mapperNames(this.modules);
    const withoutMapper = this.waiting
      .filter(({ mapperName }) => !names.includes(mapperName))
      .map((profile) => missingMapper(profile.constructor.name, profile.mapperName, this.modules));
    return [...this.problems, ...withoutMapper, ...[...this.engines.values()].flatMap(problemsOf)];
  }

  private collect(arriving?: MapperProfile): void {
    const { profiles, problems } = this.explorer.findNew(arriving);
    this.problems.push(...problems);
    for (const { registry } of this.engines.values()) registry.problems.push(...problems);
    this.waiting = [...this.waiting, ...profiles].filter((profile) => {
      const engine = this.engines.get(profile.mapperName);
      engine?.registry.defer(profile);
      return !engine;
    });
  }
}

function problemsOf(engine: Engine): readonly MapperProblem[] {
  try {
    engine.planner.validate();
    return [];
  } catch (error) {
    if (error instanceof MapperConfigError) return error.problems;
    throw error;
  }
}

/** Each `@MapResponse`, `MapInterceptor` and `MapPipe` whose mapper or map is missing, and the hazards of the routes. */
function routeProblems(modules: ModulesContainer, engines: ReadonlyMap<string | undefined, Engine>): MapperProblem[] {
  const names = mapperNames(modules);
  const missing = bindingsIn(modules).flatMap(
    ({ place, metadata: { source, destination, mapperName } }): MapperProblem[] => {
      if (!names.includes(mapperName)) return [missingMapper(place, mapperName, modules)];
      // A stub has no engine to ask.
      const engine = engines.get(mapperName);
      if (!engine || engine.registry.find(source, destination)) return [];
      const { message } = notFound(source, destination, engine.registry.maps, engine.models);
      return [{ code: 'MAP_NOT_FOUND', map: place, message }];
    },
  );
  return [...missing, ...mappedHandlersIn(modules).flatMap((handler) => serializerMismatches(handler, engines))];
}
