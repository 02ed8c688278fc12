import { assertConverter } from '../../convert/converter.js';
import { isPlainObject, writeKey } from '../../convert/objects.js';
import { MappingError } from '../../errors/mapping.error.js';
import { itemsOf } from './column.js';
import type { List } from './types.js';

/**
 * One record of many, with a member for each aggregate.
 *
 * @example
 * aggregate(lines, { lines: count(), total: sum('price') });
 */
export function aggregate<Item, Spec extends Record<string, { readonly convert: (list: Item[]) => unknown }>>(
  list: List<Item>,
  aggregates: Spec,
): { -readonly [Name in keyof Spec]: ReturnType<Spec[Name]['convert']> };
export function aggregate(list: unknown, aggregates: unknown): object {
  if (!isPlainObject(aggregates))
    throw new MappingError(
      'INVALID_ARGUMENT',
      "aggregate() takes a list and an object such as { total: sum('price') }.",
    );
  const items = itemsOf(list);
  const result = {};
  for (const [name, converter] of Object.entries(aggregates)) {
    assertConverter(converter, `aggregate '${name}'`);
    writeKey(result, name, converter.convert(items));
  }
  return result;
}
