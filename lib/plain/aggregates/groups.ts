import { isDate, isObject, writeKey } from '../../convert/objects.js';
import { refuse } from '../../convert/refuse.js';
import { isDecimal, plainDigits } from '../../convert/scalars/decimal.js';
import { toText } from '../../convert/scalars/string.js';
import { printsWholeRecord } from '../../model/recorded/orm-records.js';
import { columnOf, createAggregate, type Selector } from './column.js';
import { count } from './numeric.js';
import { subsetReducer } from './subset.js';
import type { Aggregate, ColumnAggregate, GroupKey, Groups, Having, Maybe } from './types.js';

/** Each value once, in the order first met. Dates and decimals are compared by their value, other objects by identity. */
export function distinct<Item>(): ColumnAggregate<Item, '', 'values'>;
export function distinct<Item, Value>(column: (item: Item) => Value): Aggregate<Item, NonNullable<Value>[]>;
export function distinct<Path extends string, Item extends Having<Path, unknown>>(
  column: Path,
): ColumnAggregate<Item, Path, 'values'>;
export function distinct(selector?: Selector): unknown {
  const column = columnOf(selector, 'distinct');
  return createAggregate(column.reads, (items) => {
    const firsts = new Map<number | string, unknown>();
    const firstOf = (value: unknown): unknown => {
      const key = isDate(value) ? value.getTime() : isDecimal(value) ? plainDigits(value) : undefined;
      if (key === undefined) return value;
      if (!firsts.has(key)) firsts.set(key, value);
      return firsts.get(key);
    };
    return [...new Set(column.present(items, firstOf))];
  });
}

/**
 * The items by the value of a column, or another aggregate of each group. Items without a value are under `'null'`.
 *
 * @example
 * groupBy('category', sum('price'));
 */
export function groupBy<Item, Key extends Maybe<GroupKey>>(
  column: (item: Item) => Key,
): Aggregate<Item, NoInfer<Groups<Key, Item[]>>>;
export function groupBy<Item, Key extends Maybe<GroupKey>, Result>(
  column: (item: Item) => Key,
  then: Aggregate<NoInfer<Item>, Result>,
): Aggregate<Item, Groups<Key, Result>>;
export function groupBy<Path extends string, Item extends Having<Path, GroupKey>>(
  column: Path,
): ColumnAggregate<Item, Path, 'groups'>;
export function groupBy<Path extends string, Item extends Having<Path, GroupKey>, Result>(
  column: Path,
  then: Aggregate<NoInfer<Item>, Result>,
): ColumnAggregate<Item, Path, 'results', Result>;
export function groupBy<Path extends string, Inner, Result>(
  column: Path,
  then: Aggregate<Inner, Result>,
): ColumnAggregate<Having<NoInfer<Path>, GroupKey>, NoInfer<Path>, 'results', Result, NoInfer<Inner>>;
export function groupBy(selector: Selector, then?: Aggregate<never, unknown>): unknown {
  return grouped(selector, then, 'groupBy');
}

/** How often each value occurs. For ranges, give a function that names the range. */
export function histogram<Item extends Maybe<GroupKey>>(): ColumnAggregate<Item, '', 'results', number>;
export function histogram<Item, Key extends Maybe<GroupKey>>(
  column: (item: Item) => Key,
): Aggregate<Item, Groups<Key, number>>;
export function histogram<Path extends string, Item extends Having<Path, GroupKey>>(
  column: Path,
): ColumnAggregate<Item, Path, 'results', number>;
export function histogram(selector?: Selector): unknown {
  return grouped(selector, count(), 'histogram');
}

/** A record whose text shows all its fields is no key. */
function groupKey(value: unknown): string {
  if (isObject(value) && printsWholeRecord(value)) throw refuse(value, 'the key of a group', 'name one of its members');
  return toText(value);
}

function grouped(selector: Selector, then: Aggregate<never, unknown> | undefined, name: string): unknown {
  const column = columnOf(selector, name);
  const subset = subsetReducer(column, then, name);
  return createAggregate(subset.reads, (items) => {
    const groups = new Map<string, number[]>();
    column.read(items, groupKey).forEach((key = 'null', index) => {
      const group = groups.get(key);
      if (group) group.push(index);
      else groups.set(key, [index]);
    });
    const result = {};
    for (const [key, indexes] of groups) writeKey(result, key, subset.reduce(items, indexes));
    return result;
  });
}
