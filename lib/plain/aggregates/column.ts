import {
  AGGREGATION,
  ELEMENTS,
  readersOf,
  READS,
  type Aggregation,
  type ColumnReaders,
} from '../../convert/converter.js';
import { isAbsent, isObject, isSet, isThenable, readKey } from '../../convert/objects.js';
import { refuse } from '../../convert/refuse.js';
import { failure, locate, toError } from '../../errors/failure.js';
import { configError } from '../../errors/mapper-config.error.js';
import type { Aggregate } from './types.js';

/** A path, a function of the item, or nothing for the item itself. */
export type Selector = string | ((item: never) => unknown) | undefined;

export interface Column {
  /** The paths that it reads, unless a function hides them. */
  readonly reads: readonly string[] | undefined;
  /** The value of each item, through `convert`. Where there is none it is `undefined`, as NULL is in SQL. */
  read<Value>(items: readonly unknown[], convert: (value: unknown) => Value): (Value | undefined)[];
  /** As `read`, without the `undefined`s. */
  present<Value>(items: readonly unknown[], convert: (value: unknown) => Value): Value[];
}

export function columnOf(selector: Selector, user: string): Column {
  const selectWith = selectorOf(selector, user);
  const path = typeof selector === 'string' ? selector : undefined;
  const read: Column['read'] = (items, convert) => {
    const select = selectWith(readersOf(items));
    return items.map((item, index) => {
      try {
        const value = isAbsent(item) ? item : select(item as never);
        return isAbsent(value) ? undefined : convert(settled(value));
      } catch (thrown) {
        throw toError(locate(locate(thrown, path), index));
      }
    });
  };
  return {
    reads: typeof selector === 'function' ? undefined : [path ?? ELEMENTS],
    read,
    present: <Value>(items: readonly unknown[], convert: (value: unknown) => Value) =>
      read(items, convert).filter((value): value is Value => value !== undefined),
  };
}

function selectorOf(selector: Selector, user: string): (readers?: ColumnReaders) => (item: never) => unknown {
  if (selector === undefined) return () => (item) => item;
  if (typeof selector === 'function') return () => selector;
  const keys = typeof selector === 'string' ? selector.split('.') : [''];
  if (keys.includes(''))
    throw configError('INVALID_RULE', user, "A column is a path such as 'price' or 'product.price', or a function.");
  return (readers) => {
    const own = readers?.get(selector);
    return (item) => keys.reduce<unknown>((value, key, at) => step(value, key, own?.[at]), item);
  };
}

function step(value: unknown, key: string, read: ((record: object) => unknown) | undefined): unknown {
  if (isAbsent(value)) return value;
  if (!isObject(value) || (Array.isArray(value) && key !== 'length')) throw refuse(value, `an object with '${key}'`);
  settled(value);
  return read ? read(value) : readKey(value, key);
}

function settled(value: unknown): unknown {
  if (!isThenable(value)) return value;
  // Nobody awaits it, so a rejection would end the process.
  if (value instanceof Promise) value.catch(() => undefined);
  throw failure('UNEXPECTED_PROMISE', 'an aggregate does not wait for a promise. Load the value first.');
}

export function itemsOf(list: unknown): readonly unknown[] {
  if (Array.isArray(list)) return list as unknown[];
  if (isSet(list)) return [...list];
  throw refuse(list, 'a list');
}

export function createAggregate<Result>(
  reads: readonly string[] | undefined,
  reduce: (items: readonly unknown[]) => Result,
  /** Its name in SQL terms, if a projection can leave it to the database. */
  name?: Aggregation['name'],
): Aggregate<unknown, Result> {
  const convert = (list: unknown): Result => reduce(itemsOf(list));
  if (name && reads && reads[0] !== ELEMENTS) Object.assign(convert, { [AGGREGATION]: { name, path: reads[0] } });
  return Object.freeze({ convert, [READS]: reads });
}
