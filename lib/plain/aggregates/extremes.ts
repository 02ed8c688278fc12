import { isDate } from '../../convert/objects.js';
import { refuse } from '../../convert/refuse.js';
import { isNumeric, numericRank } from '../../convert/scalars/number.js';
import { columnOf, createAggregate, type Selector } from './column.js';
import type { Aggregate, ColumnAggregate, Comparable, Having, Maybe } from './types.js';

/** The least value, as it stands in the list. It is `null` for an empty list. */
export function min<Item extends Maybe<Comparable>>(): ColumnAggregate<Item, '', 'value'>;
export function min<Item, Value extends Maybe<Comparable>>(
  column: (item: Item) => Value,
): Aggregate<Item, NonNullable<Value> | null>;
export function min<Path extends string, Item extends Having<Path, Comparable>>(
  column: Path,
): ColumnAggregate<Item, Path, 'value'>;
export function min(selector?: Selector): unknown {
  return extreme(selector, 'min', (a, b) => a < b);
}

/** The greatest value, as it stands in the list. It is `null` for an empty list. */
export function max<Item extends Maybe<Comparable>>(): ColumnAggregate<Item, '', 'value'>;
export function max<Item, Value extends Maybe<Comparable>>(
  column: (item: Item) => Value,
): Aggregate<Item, NonNullable<Value> | null>;
export function max<Path extends string, Item extends Having<Path, Comparable>>(
  column: Path,
): ColumnAggregate<Item, Path, 'value'>;
export function max(selector?: Selector): unknown {
  return extreme(selector, 'max', (a, b) => a > b);
}

function extreme(
  selector: Selector,
  name: 'min' | 'max',
  beats: (a: Comparable, b: Comparable) => boolean,
): Aggregate<unknown, unknown> {
  const column = columnOf(selector, name);
  return createAggregate(
    column.reads,
    (items) => {
      const values = column.present(items, comparables());
      // Drivers give decimal and bigint columns as text, in which '9' would come after '10'.
      const ranks: Comparable[] = values.every(isNumeric) ? values.map(numericRank) : values;
      let best = 0;
      ranks.forEach((rank, index) => {
        if (beats(rank, ranks[best] as Comparable)) best = index;
      });
      return values[best] ?? null;
    },
    name,
  );
}

/** A check for the values of one list, which refuses the first that has no order with those before it. */
function comparables(): (value: unknown) => Comparable {
  let [texts, numbers, dates] = [true, true, true];
  return (value) => {
    texts &&= typeof value === 'string';
    numbers &&= isNumeric(value);
    dates &&= isDate(value) && !Number.isNaN(value.getTime());
    if (texts || numbers || dates) return value as Comparable;
    throw refuse(value, 'a value that can be compared', 'the values must be all numbers, all text or all valid dates');
  };
}
