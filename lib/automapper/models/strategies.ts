import { isObject } from '../../convert/objects.js';
import type { AnyConstructor, MetadataIdentifier } from '../api/common-types.js';
import type {
  DestinationConstructor,
  MappingStrategyInitializer,
  MappingStrategyInitializerOptions,
  MetadataList,
} from '../api/types.js';
import { classMembers, metadataOf } from './class-members.js';
import { normalized } from './identifiers.js';

export type PojoMetadata = string | symbol | AnyConstructor;
type PojoType = PojoMetadata | [PojoMetadata];

const POJOS = Symbol.for('nestjs-profile-mapper.automapper.pojos');

/** The default constructors. The engine builds objects in the same way, so a map needs no factory for them. */
export const newInstance: DestinationConstructor = (_source, type): unknown => new (type as AnyConstructor)();
export const newObject: DestinationConstructor = () => ({});

/**
 * Reads `@AutoMap()`, and builds destinations with `new`.
 *
 * @example
 * const mapper = createMapper({ strategyInitializer: classes() });
 */
export function classes(
  options: MappingStrategyInitializerOptions = {},
): MappingStrategyInitializer<MetadataIdentifier> {
  return strategy(classMembers, newInstance, options);
}

/**
 * Reads `PojosMetadataMap`, and builds plain objects.
 *
 * @example
 * const mapper = createMapper({ strategyInitializer: pojos() });
 */
export function pojos(options: MappingStrategyInitializerOptions = {}): MappingStrategyInitializer<symbol> {
  return strategy((name) => PojosMetadataMap.retrieve(name), newObject, options);
}

function strategy<Identifier extends MetadataIdentifier>(
  membersOf: (identifier: Identifier) => MetadataList,
  construct: DestinationConstructor,
  options: MappingStrategyInitializerOptions,
): MappingStrategyInitializer<Identifier> {
  return (mapper) => ({
    ...options,
    mapper,
    destinationConstructor: options.destinationConstructor ?? construct,
    retrieveMetadata: (...identifiers) => new Map(identifiers.map((id) => [id, membersOf(id)])),
  });
}

// The table is global because both the CommonJS and the ESM copy of the package must see it.
function pojoTable(): Map<symbol, MetadataList> {
  return ((globalThis as { [POJOS]?: Map<symbol, MetadataList> })[POJOS] ??= new Map<symbol, MetadataList>());
}

/**
 * The members of types that have no class, by name.
 *
 * @example
 * PojosMetadataMap.create<Order>('Order', { id: Number, lines: ['Line'] });
 */
export class PojosMetadataMap {
  /** Adds to what the name has already. */
  static create<T>(
    name: string | symbol,
    members: { [Key in keyof T]?: PojoType | { type: PojoType; depth: number } } = {},
  ): void {
    const added = Object.entries<unknown>(members).map(([key, given]) => {
      const type = isObject(given) && 'type' in given ? given.type : given;
      return metadataOf(key, Array.isArray(type) ? type.map(normalized) : normalized(type));
    });
    const id = normalized(name);
    pojoTable().set(id, [...PojosMetadataMap.retrieve(id), ...added]);
  }

  static retrieve(name: symbol): MetadataList {
    return pojoTable().get(name) ?? [];
  }

  static reset(): void {
    pojoTable().clear();
  }
}
