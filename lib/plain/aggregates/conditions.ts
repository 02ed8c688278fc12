import { toBoolean } from '../../convert/scalars/boolean.js';
import { columnOf, createAggregate, type Column, type Selector } from './column.js';
import { subsetReducer } from './subset.js';
import type { Aggregate, ColumnAggregate, Flag, Having, Maybe } from './types.js';

/** Whether a test, or a boolean column, holds for all items. It is `true` for an empty list. */
export function every<Item>(test: (item: Item) => Maybe<boolean>): Aggregate<Item, boolean>;
export function every<Path extends string>(column: Path): Aggregate<Having<NoInfer<Path>, Flag>, boolean>;
export function every(selector: Selector): Aggregate<never, boolean> {
  const column = columnOf(selector, 'every');
  return createAggregate(column.reads, (items) => matching(column, selector, items).length === items.length);
}

/** Whether a test, or a boolean column, holds for no item. It is `true` for an empty list. */
export function none<Item>(test: (item: Item) => Maybe<boolean>): Aggregate<Item, boolean>;
export function none<Path extends string>(column: Path): Aggregate<Having<NoInfer<Path>, Flag>, boolean>;
export function none(selector: Selector): Aggregate<never, boolean> {
  const column = columnOf(selector, 'none');
  return createAggregate(column.reads, (items) => matching(column, selector, items).length === 0);
}

/**
 * The items for which a test, or a boolean column, holds; or another aggregate of those.
 *
 * @example
 * where('shipped', sum('quantity'));
 */
export function where<Item>(test: (item: Item) => Maybe<boolean>): Aggregate<Item, NoInfer<Item>[]>;
export function where<Item, Result>(
  test: (item: Item) => Maybe<boolean>,
  then: Aggregate<NoInfer<Item>, Result>,
): Aggregate<Item, Result>;
export function where<Path extends string, Item extends Having<Path, Flag>>(
  column: Path,
): ColumnAggregate<Item, NoInfer<Path>, 'items'>;
export function where<Path extends string, Item, Result>(
  column: Path,
  then: Aggregate<Item, Result>,
): {
  readonly convert: (
    list:
      | (readonly Having<NoInfer<Path>, Flag>[] & readonly Item[])
      | (ReadonlySet<Having<NoInfer<Path>, Flag>> & ReadonlySet<Item>),
  ) => Result;
};
export function where(selector: Selector, then?: Aggregate<never, unknown>): unknown {
  const column = columnOf(selector, 'where');
  const subset = subsetReducer(column, then, 'where');
  return createAggregate(subset.reads, (items) => subset.reduce(items, matching(column, selector, items)));
}

/** The indexes of the items for which the column holds. */
function matching(column: Column, selector: Selector, items: readonly unknown[]): number[] {
  // A column may hold 0, '0' or 'false', while a function's result is truthy or not, as for `filter`.
  const holds = typeof selector === 'function' ? Boolean : toBoolean;
  return column.read(items, holds).flatMap((held, index) => (held ? [index] : []));
}
