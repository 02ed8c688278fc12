import { isAbsent } from '../../convert/objects.js';
import { configError } from '../../errors/mapper-config.error.js';
import { MappingError } from '../../errors/mapping.error.js';
import { asList } from '../../mapper/calls.js';
import type { Engine } from '../../mapper/engine.js';
import { AutoMapperError, MapMemberError } from '../api/errors.js';
import type { CreateMapperOptions, Mapper } from '../api/types.js';
import { MapperState, STATE } from '../mappings/mapper-state.js';
import { effectiveMembers } from '../mappings/member-mapping.js';
import type { RegisteredMap } from '../mappings/registered-map.js';
import { isIdentifier, nameOf } from '../models/identifiers.js';
import { Call, type CallOptions } from './call.js';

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

/** With `shared`, the mapper registers its maps in that engine, which belongs to a mapper of the main entry. */
export function mapperOn(options: CreateMapperOptions, shared?: Engine): Mapper {
  if (typeof options?.strategyInitializer !== 'function') {
    const message = "Set strategyInitializer to classes() or pojos() from 'nestjs-profile-mapper/automapper'.";
    throw configError('INVALID_OPTION', 'createMapper()', message);
  }
  // The methods are own properties that need no `this`, since programs destructure them and spy on them.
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
    (name: keyof Call): Method =>
    (source, destination, from, second, third) => {
      const hasTo = third !== undefined || isIdentifier(second);
      const registered = state.findOrThrow(from, hasTo ? second : from);
      const options: CallOptions | undefined = (hasTo ? third : second) ?? undefined;
      const outer = state.isSyncCall;
      state.isSyncCall = !isAsync;
      try {
        if (name === 'map' && !options && !isAsync && !registered.hasStrategyHooks)
          return state.runnerOf(registered.config).function(source);
        const result = new Call(state, registered, options, isAsync)[name](source as never, destination);
        return isAsync && result instanceof Promise
          ? result.catch((thrown) => fail(thrown, registered, state))
          : result;
      } catch (thrown) {
        return fail(thrown, registered, state);
      } finally {
        state.isSyncCall = outer;
      }
    };
  const [map, mutate] = [method('map'), method('mutate')];
  const [mapArray, mutateArray] = [method('mapArray'), method('mutateArray')];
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

/** Throws what the engine threw as the error that a program written for @automapper expects. */
function fail(thrown: unknown, { mapping, config }: RegisteredMap, state: MapperState): never {
  if (!(thrown instanceof MappingError)) throw thrown;
  const byUser = thrown.code === 'RULE_FAILED' && thrown.cause !== undefined;
  const original = byUser ? thrown.cause : thrown;
  const path = thrown.path.replace(/^\[\d+\]\.?/, '');
  // An AutoMapperError has been reported already. Wrapping it at each level of a recursion would flood the log.
  if (path === '' || original instanceof AutoMapperError) throw original;
  // As in @automapper, an error from a type converter is not wrapped.
  const member = effectiveMembers(mapping?.members ?? []).find((one) => one.path.join('.') === path);
  if (byUser && member?.convert) throw original;

  const error = new MapMemberError(path, nameOf(mapping?.destination ?? config.destination), original);
  state.report(error.message);
  throw error;
}
