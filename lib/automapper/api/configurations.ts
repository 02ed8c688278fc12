import type { Hook, MappingRecord } from '../mappings/mapping-record.js';
import { callbackOf, type MemberFunctions } from './arguments.js';
import type {
  Converter,
  ModelIdentifier,
  PrimitiveConstructorExtended,
  PrimitiveConstructorReturnType,
  Selector,
} from './common-types.js';
import { mapFrom } from './member-functions.js';
import type {
  DestinationConstructor,
  MapCallback,
  Mapping,
  MappingConfiguration,
  NamingConventionInput,
} from './types.js';

type TypeOrList = PrimitiveConstructorExtended | [PrimitiveConstructorExtended];
type ValueOf<T> = T extends [infer Element]
  ? PrimitiveConstructorReturnType<Element>[]
  : PrimitiveConstructorReturnType<T>;

function configuration(change: (mapping: MappingRecord) => unknown): MappingConfiguration {
  return (mapping) => void change(mapping as MappingRecord);
}

/**
 * Says where one member comes from, with a member function and, before it, perhaps a `preCondition`.
 *
 * @example
 * createMap(mapper, User, UserDto, forMember((d) => d.city, mapFrom((s) => s.address.city)));
 */
export function forMember<S, D, Value = unknown>(
  selector: Selector<D, Value>,
  ...functions: MemberFunctions<S, D, Value>
): MappingConfiguration<S, D> {
  return configuration((mapping) => mapping.addMember(selector, functions));
}

/** Copies a member that has no `@AutoMap()`: `autoMap('nickname')`. */
export function autoMap<
  S extends Record<Key, Value>,
  D extends Record<Key, Value>,
  Key extends keyof S & keyof D,
  Value extends S[Key] & D[Key],
>(key: Key): MappingConfiguration<S, D> {
  return forMember<S, D>(
    (destination) => destination[key],
    mapFrom((source) => source[key]),
  );
}

/** Fills the destination from the members of an object within the source: `forSelf(Item, (s) => s.item)`. */
export function forSelf<S, D, Inner>(
  inner: ModelIdentifier<Inner> | Mapping<Inner, D>,
  selector: Selector<S, Inner>,
): MappingConfiguration<S, D> {
  const select = callbackOf('forSelf', selector);
  return configuration((mapping) => mapping.addSelf(inner, select));
}

/** Takes over the members of a mapping that is registered already, but not its hooks: `extend(Base, BaseDto)`. */
export function extend<S, D, BaseS, BaseD>(base: Mapping<BaseS, BaseD>): MappingConfiguration<S, D>;
export function extend<S, D, BaseS, BaseD>(
  source: ModelIdentifier<BaseS>,
  destination: ModelIdentifier<BaseD>,
): MappingConfiguration<S, D>;
export function extend(base: unknown, destination?: unknown): MappingConfiguration {
  return configuration((mapping) => mapping.extend(base, destination));
}

/** Converts the members that are declared with these two types: `typeConverter(String, Number, Number)`. */
export function typeConverter<S, D, From extends TypeOrList, To extends TypeOrList>(
  from: From,
  to: To,
  converter: Selector<ValueOf<From>, ValueOf<To> | undefined> | Converter<ValueOf<From>, ValueOf<To> | undefined>,
): MappingConfiguration<S, D> {
  const convert = callbackOf('typeConverter', converter, 'convert');
  return configuration((mapping) => mapping.converters.unshift({ from, to, convert }));
}

/** Builds the destination, which the members are then written to: `constructUsing((s) => new Account(s.id))`. */
export function constructUsing<S, D>(construct: DestinationConstructor<S, D>): MappingConfiguration<S, D> {
  const checked = callbackOf('constructUsing', construct);
  return configuration((mapping) => (mapping.construct = checked));
}

/** Matches members across spellings, and flattens: `namingConventions(new CamelCaseNamingConvention())`. */
export function namingConventions<S, D>(conventions: NamingConventionInput): MappingConfiguration<S, D> {
  return configuration((mapping) => (mapping.naming = conventions));
}

function hook(name: Hook, given: unknown): MappingConfiguration {
  const callback = callbackOf(name, given);
  return configuration((mapping) => (mapping.hooks[name] = callback));
}

/** Runs before the members are written, but not for the items of `mapArray`: `beforeMap((s, d) => ...)`. */
export function beforeMap<S, D>(callback: MapCallback<S, D>): MappingConfiguration<S, D> {
  return hook('beforeMap', callback);
}

/** Runs after the members are written, but not for the items of `mapArray`: `afterMap((s, d) => ...)`. */
export function afterMap<S, D>(callback: MapCallback<S, D>): MappingConfiguration<S, D> {
  return hook('afterMap', callback);
}

/** Runs once before `mapArray` maps a list: `beforeMapArray((sources) => ...)`. */
export function beforeMapArray<S, D>(callback: MapCallback<S[], D[]>): MappingConfiguration<S, D> {
  return hook('beforeMapArray', callback);
}

/** Runs once after `mapArray` has mapped a list: `afterMapArray((sources, results) => ...)`. */
export function afterMapArray<S, D>(callback: MapCallback<S[], D[]>): MappingConfiguration<S, D> {
  return hook('afterMapArray', callback);
}
