import type { MemberFunctions } from './arguments.js';
import type { Dictionary, MetadataIdentifier, ModelIdentifier, Selector } from './common-types.js';
import type { MetadataObjectMapClassId } from './positions.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- programs written for @automapper rely on these loose defaults */

/** Is told of unmapped members, of a pair that is registered twice, and of each error before it is thrown. */
export interface ErrorHandler {
  handle(error: unknown): void;
}

export interface NamingConvention {
  splittingExpression: RegExp;
  separatorCharacter: string;
  transformPropertyName: (words: string[]) => string;
}

export type NamingConventionInput = NamingConvention | { source: NamingConvention; destination: NamingConvention };

type Arguments = Record<string, any>;

/** A hook. Its result is ignored, but an async call awaits a promise. */
export type MapCallback<S, D, Extra extends Arguments = Arguments> = (
  source: S,
  destination: D,
  extraArguments?: Extra,
) => any;

export type DestinationConstructor<S = any, D = any> = (source: S, destination: MetadataIdentifier<D>) => D;

/** The options of one call. Its hooks run in place of the mapping's. */
export interface MapOptions<S, D, Extra extends Arguments = Arguments> {
  beforeMap?: MapCallback<S, D, Extra>;
  afterMap?: MapCallback<S, D, Extra>;
  destinationConstructor?: DestinationConstructor<S, D>;
  extraArgs?: (mapping: Mapping<S, D>, destination: D) => Extra;
}

type Identifiers<S, D> = [source: MetadataIdentifier<S>, destination: MetadataIdentifier<D>];

/** What `createMap` returns. It can be indexed and destructured at the positions of `MappingClassId`. */
export interface Mapping<S = any, D = any> extends Iterable<any> {
  readonly 0: Identifiers<S, D>;
  /** What the strategy's `applyMetadata` gives for each side. */
  readonly 1: [source: S, destination: D];
  readonly 4: Mapper;
  readonly source: MetadataIdentifier<S>;
  readonly destination: MetadataIdentifier<D>;
  /** As a `forMember()` at the end of `createMap`'s arguments. */
  forMember<Value = unknown>(selector: Selector<D, Value>, ...functions: MemberFunctions<S, D, Value>): Mapping<S, D>;
}

export type MappingConfiguration<S = any, D = any> = (mapping: Mapping<S, D>) => void;
export type MappingProfile = (mapper: Mapper) => void;

type Id<T> = ModelIdentifier<T>;

/** With one identifier, the source is mapped to its own type. */
export interface Mapper {
  map<S, D>(source: S, from: Id<S>, to: Id<D>, options?: MapOptions<S, D>): D;
  map<S>(source: S, type: Id<S>, options?: MapOptions<S, S>): S;
  mapAsync<S, D>(source: S, from: Id<S>, to: Id<D>, options?: MapOptions<S, D>): Promise<D>;
  mapAsync<S>(source: S, type: Id<S>, options?: MapOptions<S, S>): Promise<S>;
  mapArray<S, D>(sources: S[], from: Id<S>, to: Id<D>, options?: MapOptions<S[], D[]>): D[];
  mapArray<S>(sources: S[], type: Id<S>, options?: MapOptions<S[], S[]>): S[];
  mapArrayAsync<S, D>(sources: S[], from: Id<S>, to: Id<D>, options?: MapOptions<S[], D[]>): Promise<D[]>;
  mapArrayAsync<S>(sources: S[], type: Id<S>, options?: MapOptions<S[], S[]>): Promise<S[]>;
  mutate<S, D>(source: S, target: D, from: Id<S>, to: Id<D>, options?: MapOptions<S, D>): void;
  mutate<S>(source: S, target: S, type: Id<S>, options?: MapOptions<S, S>): void;
  mutateAsync<S, D>(source: S, target: D, from: Id<S>, to: Id<D>, options?: MapOptions<S, D>): Promise<void>;
  mutateAsync<S>(source: S, target: S, type: Id<S>, options?: MapOptions<S, S>): Promise<void>;
  mutateArray<S, D>(sources: S[], targets: D[], from: Id<S>, to: Id<D>, options?: MapOptions<S[], D[]>): void;
  mutateArray<S>(sources: S[], targets: S[], type: Id<S>, options?: MapOptions<S[], S[]>): void;
  mutateArrayAsync<S, D>(
    sources: S[],
    targets: D[],
    from: Id<S>,
    to: Id<D>,
    options?: MapOptions<S[], D[]>,
  ): Promise<void>;
  mutateArrayAsync<S>(sources: S[], targets: S[], type: Id<S>, options?: MapOptions<S[], S[]>): Promise<void>;
  /** Forgets every mapping. */
  dispose(): void;
}

export type MetadataList = [
  member: string,
  facts: { type: () => MetadataIdentifier; isArray: boolean; depth: number; isGetterOnly?: boolean },
][];

/** Gives an object whose keys are the members that convention matches on that side of a mapping. */
export type ApplyMetadataFn = <Model extends Dictionary<Model>>(
  model: MetadataIdentifier<Model>,
  side: MetadataObjectMapClassId,
) => Model;

export type ApplyMetadata = (strategy: MappingStrategy<MetadataIdentifier>) => ApplyMetadataFn;

/** The options of `classes()` and `pojos()`. */
export interface MappingStrategyInitializerOptions {
  applyMetadata?: ApplyMetadata;
  destinationConstructor?: DestinationConstructor;
  /** Gives what is mapped in place of the source of a call, or of a `mapWith`. */
  preMap?<S extends Dictionary<S>, D extends Dictionary<D>>(source: S, mapping: Mapping<S, D>): S;
  /** Gives what is returned in place of its result. */
  postMap?<S extends Dictionary<S>, D extends Dictionary<D>>(
    source: S,
    destination: D,
    mapping: Mapping<S, D>,
  ): D | undefined;
}

export interface MappingStrategy<Identifier extends MetadataIdentifier> extends Omit<
  MappingStrategyInitializerOptions,
  'applyMetadata'
> {
  mapper: Mapper;
  readonly applyMetadata?: ApplyMetadataFn;
  retrieveMetadata(...identifiers: Identifier[]): Map<Identifier, MetadataList>;
}

export type MappingStrategyInitializer<Identifier extends MetadataIdentifier> = (
  mapper: Mapper,
) => MappingStrategy<Identifier>;

export interface CreateMapperOptions {
  strategyInitializer: MappingStrategyInitializer<MetadataIdentifier>;
  errorHandler?: ErrorHandler;
  namingConventions?: NamingConventionInput;
}
