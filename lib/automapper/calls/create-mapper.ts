import { isAbsent } from '../../convert/objects.js';
import { configError } from '../../errors/mapper-config.error.js';
import { asList } from '../../mapper/calls.js';
import type { Engine } from '../../mapper/engine.js';
import type { CreateMapperOptions, Mapper } from '../api/types.js';
import { isIdentifier } from '../models/identifiers.js';
import { MapperState, STATE } from '../mappings/mapper-state.js';
import type { RegisteredMap } from '../mappings/registered-map.js';
import { Call, type CallOptions } from './call.js';
import { toAutoMapperError } from './failures.js';

type Work = (call: Call, source: never, destination: unknown) => unknown;
type Method = (source: unknown, destination: unknown, from: unknown, to: unknown, options: unknown) => unknown;

/**
 * Makes a mapper with the API of @automapper/core.
 *
 * @example
 * const mapper = createMapper({ strategyInitializer: classes() });
 */
export function createMapper(options: CreateMapperOptions): Mapper {
  return mapperOn(options);
}

/** With `shared`, its maps join those of a mapper of the main entry. */
export function mapperOn(options: CreateMapperOptions, shared?: Engine): Mapper {
  if (typeof options?.strategyInitializer !== 'function') {
    const message = "Set strategyInitializer to classes() or pojos() from 'nestjs-profile-mapper/automapper'.";
    throw configError('INVALID_OPTION', 'createMapper()', message);
  }
  // Own members that need no `this`, since programs destructure them and spy on them.
  const mapper = {} as Mapper;
  const state = new MapperState(mapper, options, shared);
  const [plain, async] = [methodsOf(state, false), methodsOf(state, true)];
  for (const [name, method] of Object.entries(async)) {
    Object.assign(mapper, { [`${name}Async`]: async (...args: Parameters<Method>) => await method(...args) });
  }
  Object.assign(mapper, plain, { dispose: () => state.dispose() });
  return Object.defineProperty(mapper, STATE, { value: state });
}

function methodsOf(state: MapperState, isAsync: boolean): Record<string, Method> {
  const method =
    (work: Work): Method =>
    (source, destination, from, second, third) => {
      const hasTo = third !== undefined || isIdentifier(second);
      const registered = state.findOrThrow(from, hasTo ? second : from);
      const options: CallOptions | undefined = (hasTo ? third : second) ?? undefined;
      const outer = state.isSyncCall;
      state.isSyncCall = !isAsync;
      try {
        if (work === mapOne && !options && !isAsync && !registered.hasStrategyHooks)
          return registered.runner(true).function(source);
        const result = work(new Call(state, registered, options, isAsync), source as never, destination);
        return isAsync && result instanceof Promise
          ? result.catch((thrown) => fail(thrown, registered, state))
          : result;
      } catch (thrown) {
        return fail(thrown, registered, state);
      } finally {
        state.isSyncCall = outer;
      }
    };
  const map = method(mapOne);
  const mutate = method((call, source, destination) => call.mutate(source, destination));
  const mapArray = method((call, list) => call.mapArray(list));
  const mutateArray = method((call, list, destinations) => call.mutateArray(list, destinations));
  return {
    map: (source, from, to, options) => (isAbsent(source) ? source : map(source, undefined, from, to, options)),
    mutate: (source, ...rest) => (isAbsent(source) ? undefined : mutate(source, ...rest)),
    mapArray(given, from, to, options) {
      if (isAbsent(given)) return given;
      const list = asList(given);
      return list.length === 0 ? [] : mapArray(list, undefined, from, to, options);
    },
    mutateArray(given, ...rest) {
      const list = asList(given ?? []);
      return list.length === 0 ? undefined : mutateArray(list, ...rest);
    },
  };
}

const mapOne: Work = (call, source) => call.map(source);

function fail(thrown: unknown, registered: RegisteredMap, state: MapperState): never {
  throw toAutoMapperError(thrown, registered, state);
}
