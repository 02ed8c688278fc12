import { isObject, writeKey } from '../convert/objects.js';
import { locate, toError } from '../errors/failure.js';
import { kindOf } from '../errors/kind-of.js';
import { MappingError } from '../errors/mapping.error.js';

/**
 * Changes each value of an object and keeps its keys.
 *
 * @example
 * mapRecord({ eur: '1.5' }, Number); // { eur: 1.5 }
 */
export function mapRecord<T extends object, Result>(
  record: T,
  change: (value: T[Exclude<keyof T, symbol>], key: `${Exclude<keyof T, symbol>}`) => Result,
): { -readonly [Key in keyof T as Exclude<Key, symbol>]: Result };
export function mapRecord(record: unknown, change: (value: never, key: never) => unknown): object {
  // The entries of a Map are not its keys, so it would come out empty.
  if (!isObject(record) || Symbol.iterator in record)
    throw new MappingError('INVALID_ARGUMENT', `mapRecord() takes an object with keys, not ${kindOf(record)}.`);
  if (typeof change !== 'function')
    throw new MappingError('INVALID_ARGUMENT', `mapRecord() takes a function, not ${kindOf(change)}.`);
  const result = {};
  for (const key of Object.keys(record)) {
    try {
      writeKey(result, key, change(record[key] as never, key as never));
    } catch (thrown) {
      throw toError(locate(thrown, key));
    }
  }
  return result;
}
