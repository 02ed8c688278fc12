import { stateOf } from '../mappings/mapper-state.js';
import { registerMapping } from '../translate/translate-mapping.js';
import { callbackOf } from './arguments.js';
import type { ModelIdentifier } from './common-types.js';
import type { Mapper, Mapping, MappingConfiguration, MappingProfile } from './types.js';

/**
 * Registers a mapping; with one identifier, from a type to itself.
 *
 * @example
 * createMap(mapper, User, UserDto, forMember((d) => d.secret, ignore()));
 */
export function createMap<S>(
  mapper: Mapper,
  type: ModelIdentifier<S>,
  ...configurations: (MappingConfiguration<S, S> | undefined)[]
): Mapping<S, S>;
export function createMap<S, D>(
  mapper: Mapper,
  source: ModelIdentifier<S>,
  destination: ModelIdentifier<D>,
  ...configurations: (MappingConfiguration<S, D> | undefined)[]
): Mapping<S, D>;
export function createMap(mapper: Mapper, source: unknown, second?: unknown, ...rest: unknown[]): Mapping {
  const state = stateOf(mapper, 'createMap()');
  const isConfiguration = second === undefined || (typeof second === 'function' && second.prototype === undefined);
  // With one identifier, @automapper applies the first configuration last, so that one wins a conflict.
  if (isConfiguration) return registerMapping(state, source, source, [...rest, second]);
  return registerMapping(state, source, second, rest);
}

/**
 * Runs a profile, and adds `configurations` to each mapping that it creates.
 *
 * @example
 * addProfile(mapper, userProfile, namingConventions(new CamelCaseNamingConvention()));
 */
export function addProfile(mapper: Mapper, profile: MappingProfile, ...configurations: MappingConfiguration[]): void {
  const run = callbackOf('addProfile', profile);
  stateOf(mapper, 'addProfile()').inProfile(configurations, () => run.call({ profileName: run.name }, mapper));
}
