import { toNumber } from '../../convert/scalars/number.js';
import { columnOf, createAggregate, type Selector } from './column.js';
import type { Aggregate, Having, Maybe, Numeric } from './types.js';

/** The number of items, or with a column, of those that have a value in it. */
export function count(): Aggregate<unknown, number>;
export function count<Item>(column: (item: Item) => unknown): Aggregate<Item, number>;
export function count<Path extends string>(column: Path): Aggregate<Having<NoInfer<Path>, unknown>, number>;
export function count(selector?: Selector): Aggregate<never, number> {
  if (selector === undefined) return createAggregate([], (items) => items.length, 'count');
  const column = columnOf(selector, 'count');
  return createAggregate(column.reads, (items) => column.present(items, () => true).length, 'count');
}

/** The total of a column, or of a list of numbers. It is 0 for an empty list. */
export function sum(): Aggregate<Maybe<Numeric>, number>;
export function sum<Item>(column: (item: Item) => Maybe<Numeric>): Aggregate<Item, number>;
export function sum<Path extends string>(column: Path): Aggregate<Having<NoInfer<Path>, Numeric>, number>;
export function sum(selector?: Selector): Aggregate<never, number> {
  return overNumbers(selector, 'sum', total);
}

/** The arithmetic mean. It is `null` for an empty list. */
export function average(): Aggregate<Maybe<Numeric>, number | null>;
export function average<Item>(column: (item: Item) => Maybe<Numeric>): Aggregate<Item, number | null>;
export function average<Path extends string>(column: Path): Aggregate<Having<NoInfer<Path>, Numeric>, number | null>;
export function average(selector?: Selector): Aggregate<never, number | null> {
  return overNumbers(selector, 'average', (values) => (values.length === 0 ? null : total(values) / values.length));
}

interface StdDevOptions {
  /** Divides by one less than the number of values. */
  readonly sample?: boolean;
}

/** The standard deviation of the population, or of a `sample`. It is `null` for an empty list and a sample of one. */
export function stdDev(column?: undefined, options?: StdDevOptions): Aggregate<Maybe<Numeric>, number | null>;
export function stdDev<Item>(
  column: (item: Item) => Maybe<Numeric>,
  options?: StdDevOptions,
): Aggregate<Item, number | null>;
export function stdDev<Path extends string>(
  column: Path,
  options?: StdDevOptions,
): Aggregate<Having<NoInfer<Path>, Numeric>, number | null>;
export function stdDev(selector?: Selector, { sample }: StdDevOptions = {}): Aggregate<never, number | null> {
  return overNumbers(selector, 'stdDev', (values) => {
    const divisor = values.length - (sample ? 1 : 0);
    if (divisor < 1) return null;
    const mean = total(values) / values.length;
    return Math.sqrt(total(values.map((value) => (value - mean) ** 2)) / divisor);
  });
}

function overNumbers<Result>(
  selector: Selector,
  name: 'sum' | 'average' | 'stdDev',
  reduce: (values: number[]) => Result,
): Aggregate<unknown, Result> {
  const column = columnOf(selector, name);
  return createAggregate(
    column.reads,
    (items) => reduce(column.present(items, toNumber)),
    name === 'stdDev' ? undefined : name,
  );
}

/** Keeps what each addition rounds off, so that the error does not grow with the list: ten times 0.1 is 1. */
function total(values: readonly number[]): number {
  let [rounded, lost] = [0, 0];
  for (const value of values) {
    const next = rounded + value;
    lost += Math.abs(rounded) >= Math.abs(value) ? rounded - next + value : value - next + rounded;
    rounded = next;
  }
  return Number.isFinite(rounded) ? rounded + lost : rounded;
}
