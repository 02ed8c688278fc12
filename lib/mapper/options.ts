import type { Naming, OnUnmapped } from '../config/map-config.js';
import type { MappingStrategy } from '../model/strategy.js';
import type { Validator } from './validation.js';

export interface MapperOptions {
  /** Says which members a model has. `classes()` is always asked last. */
  readonly strategy?: MappingStrategy | readonly MappingStrategy[];
  /** How each side spells its members. The default is camelCase on both. */
  readonly naming?: Naming;
  /** Whether `customerEmail` is matched with `customer.email`. The default is `true`. */
  readonly flatten?: boolean;
  /** What a member that nothing accounts for leads to. The default is `'error'`. */
  readonly onUnmapped?: OnUnmapped;
  /** Refuses each hazard, which otherwise only logs a warning. It never changes a result. */
  readonly strict?: boolean;
  /** Runs class-transformer's `@Transform` functions, once for each value. */
  readonly runTransforms?: boolean;
  /** Data that is nested deeper is refused. The default is 256. */
  readonly depthLimit?: number;
  /** `false` walks each plan instead of generating code, as happens by itself where that is forbidden. */
  readonly compile?: boolean;
  /** Takes the warnings of hazards and of `onUnmapped: 'warn'`. The default is `console`, or Nest's logger in a Nest app. */
  readonly logger?: { warn(message: string): unknown };
}

/** The options of one call. */
export interface MapOptions<S = unknown, D = unknown, Context = unknown> {
  /** Reaches every callback, at any depth. */
  readonly context?: Context;
  /** A member that is limited to groups is mapped only if one of them is named here. */
  readonly groups?: readonly string[];
  /** Leaves out the members whose `since` and `until` exclude it. */
  readonly version?: number;
  /** Runs for each top-level object, after the map's own `beforeMap`. */
  readonly beforeMap?: (source: S, destination: D, context: Context) => unknown;
  /** Runs for each top-level object, after the map's own `afterMap`. */
  readonly afterMap?: (source: S, destination: D, context: Context) => unknown;
  /** Checks each result. */
  readonly validate?: Validator<D>;
}

export interface ParseOptions<D = unknown> extends Pick<
  MapOptions<unknown, D>,
  'context' | 'groups' | 'version' | 'validate'
> {
  /** Converts values as a map does, as for a query string. Without it, only ISO text becomes a Date. */
  readonly coerce?: boolean;
  /** What a key that the model lacks leads to. The default is `'strip'`. */
  readonly unknownKeys?: 'strip' | 'error';
}

/** What `tryMap` and `tryParse` take beside their other options. */
export interface TryOptions {
  /** The call stops at this many errors. The default is 100 for `tryParse`; `tryMap` has none. */
  readonly maxErrors?: number;
}
