import { configError } from '../errors/mapper-config.error.js';

/** Changes one value. With `revert`, `reverseMap()` can undo it. */
export interface Converter<From, To> {
  readonly convert: (value: From) => To;
  readonly revert?: (value: Awaited<To>) => unknown;
}

/** A converter whose `revert` undoes `convert`. */
export interface TwoWayConverter<From, To> {
  readonly convert: (value: From) => To;
  readonly revert: (value: To) => From;
}

/**
 * A converter may list under this key the paths that it reads of its value, or of each element if
 * the value is a list. `projectTo` then selects those alone.
 */
export const READS = Symbol.for('nestjs-profile-mapper.reads');

/** Among those paths, an index stands for the elements themselves. */
export const ELEMENTS = '0';

export function readsOf(converter: object): readonly string[] | undefined {
  return (converter as { [READS]?: readonly string[] })[READS];
}

/** An aggregate that a database has too. Only `count` may lack a `path`. */
export interface Aggregation {
  readonly name: 'count' | 'sum' | 'average' | 'min' | 'max';
  readonly path?: string;
}

/** The `convert` function of such an aggregate holds its `Aggregation` under this key. */
export const AGGREGATION = Symbol.for('nestjs-profile-mapper.aggregation');

export function aggregationOf({ convert }: AnyConverter): Aggregation | undefined {
  return (convert as { [AGGREGATION]?: Aggregation })[AGGREGATION];
}

/** By the path of a column: how each of its keys is read of an ORM's record. */
export type ColumnReaders = ReadonlyMap<string, readonly ((record: object) => unknown)[]>;

const READERS = Symbol.for('nestjs-profile-mapper.readers');

/** A copy of the list that tells an aggregate how to read its elements. Without readers, it is the list itself. */
export function withReaders(list: readonly unknown[], readers: ColumnReaders | undefined): readonly unknown[] {
  return readers ? Object.assign([...list], { [READERS]: readers }) : list;
}

export function readersOf(list: unknown): ColumnReaders | undefined {
  return (list as { [READERS]?: ColumnReaders })[READERS];
}

export function assertConverter(value: unknown, user: string): asserts value is Converter<unknown, unknown> {
  if (typeof (value as Partial<Converter<unknown, unknown>> | null | undefined)?.convert === 'function') return;
  const hint = typeof value === 'function' ? ' Write a function as { convert: fn }.' : '';
  throw configError('INVALID_RULE', user, `A converter is an object with a convert() function.${hint}`);
}

/** A user's function, once its types are erased. */
export type Callback = (...args: unknown[]) => unknown;

export interface AnyConverter {
  readonly convert: Callback;
  readonly revert?: Callback;
}

/** A function, or the `convert` of a converter, as a converter. */
export function toConverter(given: unknown): AnyConverter | undefined {
  if (typeof given === 'function') return { convert: given as Callback };
  return typeof (given as Partial<AnyConverter> | null)?.convert === 'function' ? (given as AnyConverter) : undefined;
}

export function invertConverter(converter: AnyConverter): AnyConverter | undefined {
  const { revert, convert } = converter;
  return revert && { convert: revert.bind(converter), revert: convert.bind(converter) };
}
