import type { Built, MapBuilder, Side } from '../config/builders/map-builder.js';
import type { MapperProfile } from '../config/profile.js';
import type { MappingError } from '../errors/mapping.error.js';
import type { DestinationRef, Infer, ModelRef, TypeRef } from '../model/types/type-ref.js';
import type { Timing } from '../runtime/tracer.js';
import type { Explanation } from './explanation.js';
import type { MapOptions, ParseOptions, TryOptions } from './options.js';

/** What `tryMap` and `tryParse` give. */
export type MapResult<D> =
  | { readonly ok: true; readonly value: D }
  | {
      readonly ok: false;
      readonly errors: readonly MappingError[];
      /** There were more errors than `maxErrors`. */
      readonly truncated?: true;
    };

/** What `trace` gives. */
export interface Trace<D> {
  readonly value: D;
  readonly timings: readonly Timing[];
}

type Absent = null | undefined;
/** A `null` or `undefined` source maps to itself. */
type Mapped<Given, D> = 0 extends 1 & Given ? D : D | Extract<Given, Absent>;
/** An `S`, or some of its members at any depth. What has other members too is of another type, and must be a whole `S`. */
type Source<S, Given> =
  | NoInfer<S>
  | Absent
  | (object & NoInfer<Some<S>> & { readonly [K in keyof Given]: K extends keyof S | Internal ? unknown : never });
/** The keys that an ORM adds to the type of a row. */
type Internal = symbol | `_${string}`;
type Some<T> = T extends readonly (infer Element)[]
  ? readonly Some<Element>[]
  : T extends object
    ? T | { readonly [K in keyof T]?: Some<T[K]> }
    : T;
/** An object that can tell its own type, which a list and a promise cannot. */
type Instance = object & {
  readonly [Symbol.unscopables]?: 'For a list, write mapArray(list, Source, Dto).';
  readonly [Symbol.toStringTag]?: never;
};
type Options<S, D, Context> = MapOptions<NoInfer<S>, NoInfer<D>, Context>;
type ProfileOrClass = MapperProfile | (new () => MapperProfile);

/**
 * Holds maps and applies them. Get one from `createMapper()`, or inject it in Nest. In the calls
 * that map, the source's type may be left out when the source is an instance of it.
 *
 * @example
 * const dto = mapper.map(user, User, UserDto);
 */
export abstract class Mapper {
  /** Registers the map from `source` to `destination`. */
  abstract createMap<S extends Side, D extends Side>(source: S, destination: D): MapBuilder<Infer<S>, Built<D>>;

  /** Registers the maps of a profile. */
  abstract addProfile(profile: ProfileOrClass): this;

  /** Registers a list of profiles, or all that a module exports. */
  abstract addProfiles(profiles: readonly ProfileOrClass[] | Readonly<Record<string, unknown>>): this;

  /** Changes the value of every member of a type, in every map. */
  abstract transformValues<T extends Side>(
    type: T,
    change: NoInfer<(value: Infer<T>, context: unknown) => Infer<T> | PromiseLike<Infer<T>>>,
  ): this;

  /** Checks every map, and throws one `MapperConfigError` with all that is wrong. */
  abstract validate(): void;

  /** Maps one object. */
  abstract map<S, D, Given extends Source<S, Given>, C = unknown>(
    source: Given,
    from: ModelRef<S>,
    to: DestinationRef<D>,
    options?: Options<S, D, C>,
  ): Mapped<Given, D>;
  abstract map<Given extends Instance | Absent, D, C = unknown>(
    source: Given,
    to: DestinationRef<D>,
    options?: Options<NonNullable<Given>, D, C>,
  ): Mapped<Given, D>;

  /** Maps each object of a list. */
  abstract mapArray<S, D, Given extends Source<S, Given>, C = unknown>(
    list: Iterable<Given>,
    from: ModelRef<S>,
    to: DestinationRef<D>,
    options?: Options<S, D, C>,
  ): Mapped<Given, D>[];
  abstract mapArray<Given extends object | Absent, D, C = unknown>(
    list: Iterable<Given>,
    to: DestinationRef<D>,
    options?: Options<NonNullable<Given>, D, C>,
  ): Mapped<Given, D>[];

  /** Updates `target` as a PATCH does: absent keeps and `null` clears. On failure the target is unchanged. */
  abstract mapInto<S, D, Target extends NoInfer<D>, C = unknown, Given extends Source<S, Given> = never>(
    source: Given | NoInfer<S> | Absent,
    target: Target,
    from: ModelRef<S>,
    to: DestinationRef<D>,
    options?: Options<S, D, C>,
  ): Target;
  abstract mapInto<S extends object, D, Target extends NoInfer<D>, C = unknown>(
    source: S | Absent,
    target: Target,
    to: DestinationRef<D>,
    options?: Options<S, D, C>,
  ): Target;

  /** As `map`, and awaits rules, hooks and lazy relations. */
  abstract mapAsync<S, D, Given extends Source<S, Given>, C = unknown>(
    source: Given,
    from: ModelRef<S>,
    to: DestinationRef<D>,
    options?: Options<S, D, C>,
  ): Promise<Mapped<Given, D>>;
  abstract mapAsync<Given extends object | Absent, D, C = unknown>(
    source: Given,
    to: DestinationRef<D>,
    options?: Options<NonNullable<Given>, D, C>,
  ): Promise<Mapped<Given, D>>;

  /** As `mapArray`, and awaits rules, hooks and lazy relations, for all the objects side by side. */
  abstract mapArrayAsync<S, D, Given extends Source<S, Given>, C = unknown>(
    list: Iterable<Given>,
    from: ModelRef<S>,
    to: DestinationRef<D>,
    options?: Options<S, D, C>,
  ): Promise<Mapped<Given, D>[]>;
  abstract mapArrayAsync<Given extends object | Absent, D, C = unknown>(
    list: Iterable<Given>,
    to: DestinationRef<D>,
    options?: Options<NonNullable<Given>, D, C>,
  ): Promise<Mapped<Given, D>[]>;

  /** As `mapInto`, and awaits rules, hooks and lazy relations. */
  abstract mapIntoAsync<S, D, Target extends NoInfer<D>, C = unknown, Given extends Source<S, Given> = never>(
    source: Given | NoInfer<S> | Absent,
    target: Target,
    from: ModelRef<S>,
    to: DestinationRef<D>,
    options?: Options<S, D, C>,
  ): Promise<Target>;
  abstract mapIntoAsync<S extends object, D, Target extends NoInfer<D>, C = unknown>(
    source: S | Absent,
    target: Target,
    to: DestinationRef<D>,
    options?: Options<S, D, C>,
  ): Promise<Target>;

  /** Maps objects one at a time as they are asked for, in constant memory. */
  abstract mapStream<S, D, Given extends Source<S, Given>, C = unknown>(
    items: Iterable<Given> | AsyncIterable<Given>,
    from: ModelRef<S>,
    to: DestinationRef<D>,
    options?: Options<S, D, C>,
  ): AsyncIterableIterator<Mapped<Given, D>>;
  abstract mapStream<Given extends object | Absent, D, C = unknown>(
    items: Iterable<Given> | AsyncIterable<Given>,
    to: DestinationRef<D>,
    options?: Options<NonNullable<Given>, D, C>,
  ): AsyncIterableIterator<Mapped<Given, D>>;

  /** As `map`, but returns the failure of every member instead of throwing the first. */
  abstract tryMap<S, D, Given extends Source<S, Given>, C = unknown>(
    source: Given,
    from: ModelRef<S>,
    to: DestinationRef<D>,
    options?: Options<S, D, C> & TryOptions,
  ): MapResult<Mapped<Given, D>>;
  abstract tryMap<Given extends Instance | Absent, D, C = unknown>(
    source: Given,
    to: DestinationRef<D>,
    options?: Options<NonNullable<Given>, D, C> & TryOptions,
  ): MapResult<Mapped<Given, D>>;

  /** Makes a checked instance of untrusted data. It needs no `createMap`. */
  abstract parse<const T extends TypeRef>(data: unknown, type: T, options?: ParseOptions<NoInfer<Infer<T>>>): Infer<T>;

  /** As `parse`, but returns the errors, up to `maxErrors`, instead of throwing the first. */
  abstract tryParse<const T extends TypeRef>(
    data: unknown,
    type: T,
    options?: ParseOptions<NoInfer<Infer<T>>> & TryOptions,
  ): MapResult<Infer<T>>;

  /** The map as a one-argument function, for `Array.map` or rxjs. */
  abstract toFunction<S, D, C = unknown>(
    from: ModelRef<S>,
    to: DestinationRef<D>,
    options?: Options<S, D, C>,
  ): <Given extends Source<S, Given>>(source: Given) => Mapped<Given, D>;

  /** Where each member of a map comes from, and why. */
  abstract explain(from: ModelRef, to: ModelRef): Explanation;

  /** As `map`, with the time spent in each map and member. It walks the plan, so compare its timings only with each other. */
  abstract trace<S, D, Given extends Source<S, Given>, C = unknown>(
    source: Given,
    from: ModelRef<S>,
    to: DestinationRef<D>,
    options?: Options<S, D, C>,
  ): Trace<Mapped<Given, D>>;
}
