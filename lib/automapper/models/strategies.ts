import { isObject } from '../../convert/objects.js';
import type { AnyConstructor, MetadataIdentifier } from '../api/common-types.js';
import type {
  DestinationConstructor,
  Mapper,
  MappingStrategy,
  MappingStrategyInitializerOptions,
  MetadataList,
} from '../api/types.js';
import { classMembers, metadataOf } from './class-members.js';
import { normalized } from './identifiers.js';
import { defaultStrategyInitializerOptions as defaults } from './strategy-defaults.js';

export type PojoMetadata = string | symbol | AnyConstructor;
type PojoType = PojoMetadata | [PojoMetadata];

/** Its strategy has every method, so a strategy that wraps it can call them. */
type Initializer<Identifier extends MetadataIdentifier> = (mapper: Mapper) => Required<MappingStrategy<Identifier>>;

const POJOS = Symbol.for('nestjs-profile-mapper.automapper.pojos');

/** The default constructors. The engine builds objects in the same way, so a map needs no factory for them. */
export const newInstance: DestinationConstructor = (_source, type): unknown => new (type as AnyConstructor)();
export const newObject: DestinationConstructor = () => ({});

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- programs declare it as Constructor or as MetadataIdentifier
type AnyClass = any;

/**
 * Reads `@AutoMap()`, and builds destinations with `new`.
 *
 * @example
 * const mapper = createMapper({ strategyInitializer: classes() });
 */
export function classes(options: MappingStrategyInitializerOptions = {}): Initializer<AnyClass> {
  return strategy(classMembers, newInstance, options);
}

/**
 * Reads `PojosMetadataMap`, and builds plain objects.
 *
 * @example
 * const mapper = createMapper({ strategyInitializer: pojos() });
 */
export function pojos(options: MappingStrategyInitializerOptions = {}): Initializer<symbol> {
  return strategy((name) => PojosMetadataMap.retrieve(name), newObject, options);
}

function strategy<Identifier extends MetadataIdentifier>(
  membersOf: (identifier: Identifier) => MetadataList,
  construct: DestinationConstructor,
  options: MappingStrategyInitializerOptions,
): Initializer<Identifier> {
  const { applyMetadata = defaults.applyMetadata, destinationConstructor = construct } = options;
  const { preMap, postMap } = { ...defaults, ...options };
  return (mapper) => ({
    ...options,
    mapper,
    destinationConstructor,
    preMap,
    postMap,
    get applyMetadata() {
      return applyMetadata(this);
    },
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
      const { type, depth } = isObject(given) && 'type' in given ? given : { type: given, depth: 1 };
      return metadataOf(key, Array.isArray(type) ? type.map(normalized) : normalized(type), { depth: depth as number });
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
