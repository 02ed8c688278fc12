import { locate, toError } from '../errors/failure.js';
import { configError } from '../errors/mapper-config.error.js';
import { MappingError } from '../errors/mapping.error.js';
import { assertConverter, type Converter, type TwoWayConverter } from './converter.js';
import { attempt, isAbsent, isSet, isThenable } from './objects.js';
import { refuse } from './refuse.js';

type Step = (value: unknown) => unknown;

/**
 * A converter that `reverseMap()` can undo.
 *
 * @example
 * const cents = twoWay((cents: number) => cents / 100, (amount) => Math.round(amount * 100));
 */
export function twoWay<From, To>(convert: (value: From) => To, revert: (value: To) => From): TwoWayConverter<From, To> {
  if (typeof convert !== 'function' || typeof revert !== 'function')
    throw configError('INVALID_RULE', 'twoWay', 'It takes two functions: the way there and the way back.');
  return Object.freeze({ convert, revert });
}

type List<Item> = readonly Item[] | ReadonlySet<Item>;

/** With an async converter the result is a promise, unless the list is empty. */
type ListOf<Item> = [Extract<Item, PromiseLike<unknown>>] extends [never]
  ? Item[]
  : Promise<Awaited<Item>[]> | Awaited<Item>[];

/** Applies a converter to each item of a list. `null` and `undefined` items stay as they are. */
export function each<From, To, Returned, Back>(converter: {
  readonly convert: (value: From) => To;
  readonly revert: (value: Returned) => Back;
}): { readonly convert: (list: List<From>) => ListOf<To>; readonly revert: (list: List<Returned>) => ListOf<Back> };
export function each<From, To>(converter: Converter<From, To>): { readonly convert: (list: List<From>) => ListOf<To> };
export function each(converter: Converter<unknown, unknown>): unknown {
  return wrap('each', converter, overList, overList);
}

function overList(step: Step): Step {
  return (list) => {
    if (!Array.isArray(list) && !isSet(list)) throw refuse(list, 'a list');
    const results: unknown[] = [];
    try {
      for (const item of list as Iterable<unknown>) results.push(isAbsent(item) ? item : step(item));
    } catch (error) {
      // Nobody will await the earlier items now, so their rejections must not end the process.
      void Promise.allSettled(results);
      failAt(error, results.length);
    }
    if (!results.some(isThenable)) return results;
    return Promise.all(results.map((result, index) => Promise.resolve(result).catch((error) => failAt(error, index))));
  };
}

function failAt(error: unknown, index: number): never {
  throw toError(locate(error, index));
}

/** An unknown value gives `null`, so any string or number is accepted, not only the known ones. */
type Tried<T> = (T extends string ? string : T extends number ? number : T) | null | undefined;

type OrNull<T> = [T] extends [PromiseLike<infer Value>] ? Promise<Value | null> | null : T | null;

/** Gives `null` for a value that the converter refuses, and for `null` or `undefined`. The way back stays strict. */
export function orNull<From, To, Returned, Back>(converter: {
  readonly convert: (value: From) => To;
  readonly revert: (value: Returned) => Back;
}): { readonly convert: (value: Tried<From>) => OrNull<To>; readonly revert: (value: Returned | null) => Back | null };
export function orNull<From, To>(
  converter: Converter<From, To>,
): {
  readonly convert: (value: Tried<From>) => OrNull<To>;
};
export function orNull(converter: Converter<unknown, unknown>): unknown {
  return wrap(
    'orNull',
    converter,
    (step) => passingNull((value) => attempt(() => step(value), nullIfRefused)),
    passingNull,
  );
}

function passingNull(step: Step): Step {
  return (value) => (isAbsent(value) ? null : step(value));
}

function nullIfRefused(error: unknown): null {
  if (error instanceof MappingError && error.code === 'CONVERSION_FAILED') return null;
  throw error;
}

function wrap(
  name: string,
  converter: Converter<unknown, unknown>,
  there: (step: Step) => Step,
  back: (step: Step) => Step,
): Converter<unknown, unknown> {
  assertConverter(converter, name);
  const convert = there((value) => converter.convert(value));
  return Object.freeze(
    converter.revert ? { convert, revert: back((value) => converter.revert?.(value)) } : { convert },
  );
}
