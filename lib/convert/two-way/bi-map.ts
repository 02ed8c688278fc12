import { configError } from '../../errors/mapper-config.error.js';
import { enumEntries, type EnumLike } from '../enum-entries.js';
import { isPlainObject } from '../objects.js';
import { lookUp } from './look-up.js';
import type {
  Entries,
  Items,
  LengthMismatch,
  Overlap,
  Pair,
  PairsOfTable,
  Partner,
  Refuse,
  Repeated,
  Side,
  Swap,
  Table,
  Zip,
} from './pair-types.js';

type Direction = 'forward' | 'reverse';
type Opposite<D extends Direction> = D extends 'forward' ? 'reverse' : 'forward';

/** Pairs of values that can be looked up from either side. It is also a two-way converter. */
export interface BiMap<P extends Pair, in out D extends Direction = 'forward'> {
  /** Left to right, as a frozen table. */
  readonly forward: Table<P, D>;
  /** Right to left, as a frozen table. */
  readonly reverse: Table<Swap<P>, Opposite<D>>;
  /** Both directions in one table. Reading it throws if a value stands on both sides. */
  readonly both: [Overlap<P>] extends [never]
    ? Entries<P | Swap<P>>
    : Refuse<`There is no single table, because '${Overlap<P>}' stands on both sides`>;
  /** Left to right. An unknown value is an error. */
  readonly convert: <Value extends P[0]>(value: Value) => Partner<P, Value>;
  /** Right to left. An unknown value is an error. */
  readonly revert: <Value extends P[1]>(value: Value) => Partner<Swap<P>, Value>;
  /** The same pairs with their sides exchanged. */
  readonly inverse: () => BiMap<Swap<P>, Opposite<D>>;
}

type RepeatedIn<P extends Pair> =
  `The value '${Repeated<P> | Repeated<Swap<P>>}' is repeated, so it has no single partner`;

function fromTable<const T extends Record<keyof T, Side>>(
  table: T & NoInfer<Refuse<RepeatedIn<PairsOfTable<T>>>>,
): BiMap<PairsOfTable<T>> {
  if (!isPlainObject(table))
    throw invalid('It takes an object, as in biMap({ New: 1 }). For two lists use biMap.zip().');
  const entries = enumEntries(table as EnumLike);
  // JavaScript turns the keys of { 200: 'OK' } into text.
  const numeric = entries.every(([key]) => Number.isFinite(Number(key)) && String(Number(key)) === key);
  const pairs = checked(entries.map(([key, value]) => [numeric ? Number(key) : key, value]));
  return assemble(directionOf(pairs, numeric ? keyAsNumber : undefined), directionOf(swap(pairs)));
}

function keyAsNumber(key: unknown): unknown {
  return typeof key === 'string' && String(Number(key)) === key ? Number(key) : key;
}

function zip<const Left extends string | readonly Side[], const Right extends string | readonly Side[]>(
  left: Left,
  right: Right &
    NoInfer<Refuse<LengthMismatch<Items<Left>, Items<Right>> | RepeatedIn<Zip<Items<Left>, Items<Right>>>>>,
): BiMap<Zip<Items<Left>, Items<Right>>> {
  const [lefts, rights] = [itemsOf(left), itemsOf(right)];
  if (lefts.length !== rights.length) {
    throw invalid(
      `The sides must be equally long, but the left has ${lefts.length} values and the right has ${rights.length}.`,
    );
  }
  const pairs = checked(lefts.map((value, index) => [value, rights[index] as Side]));
  return assemble(directionOf(pairs), directionOf(swap(pairs)));
}

function itemsOf(side: unknown): Side[] {
  if (typeof side === 'string' || Array.isArray(side)) return [...(side as Iterable<Side>)];
  throw invalid('zip() takes two strings or arrays.');
}

/**
 * A two-way table of values. `biMap.zip` makes one from two strings or lists.
 *
 * @example
 * const status = biMap({ New: 1, Open: 2 });
 * status.reverse[1]; // 'New'
 */
export const biMap: typeof fromTable & {
  /** Pairs the characters of two strings, or the items of two lists, by position. */
  readonly zip: typeof zip;
} = /* @__PURE__ */ Object.assign(fromTable, { zip });

/**
 * From an enum's values to the names of its members. Of two names for one value, the first is used.
 *
 * @example
 * enumNames(Color).convert(Color.Red); // 'Red'
 */
export function enumNames<const E extends EnumLike>(
  values: E,
): BiMap<{ [Name in keyof E & string]: [E[Name], Name] }[keyof E & string]> {
  if (!isPlainObject(values)) throw invalid('It takes an enum or an `as const` object.', 'enumNames');
  const pairs = enumEntries(values);
  return assemble(directionOf(swap(pairs)), directionOf(pairs));
}

interface OneWay {
  readonly pairs: readonly Pair[];
  readonly table: Readonly<Record<string, Side>>;
  readonly find: (value: unknown) => unknown;
}

function directionOf(pairs: readonly Pair[], normalize = (value: unknown) => value): OneWay {
  const find = lookUp(pairs);
  return { pairs, table: tableOf(pairs), find: (value) => find(normalize(value)) };
}

/** With no prototype, so that `table['constructor']` finds nothing. */
function tableOf(pairs: readonly Pair[]): Readonly<Record<string, Side>> {
  const table = Object.create(null) as Record<string, Side>;
  for (const [key, value] of pairs) table[String(key)] ??= value;
  return Object.freeze(table);
}

function assemble<Typed>(left: OneWay, right: OneWay): Typed {
  let both: object | undefined;
  const map = {
    forward: left.table,
    reverse: right.table,
    convert: left.find,
    revert: right.find,
    inverse: () => assemble(right, left),
  };
  // Not enumerable, so that copying or printing a map whose sides overlap does not throw.
  Object.defineProperty(map, 'both', { get: () => (both ??= bothWays(left, right)) });
  return Object.freeze(map) as Typed;
}

function bothWays(left: OneWay, right: OneWay): object {
  const shared = Object.keys(left.table).find((key) => key in right.table);
  if (shared === undefined) return tableOf([...left.pairs, ...right.pairs]);
  throw invalid(`There is no single table, because '${shared}' stands on both sides. Use forward and reverse.`);
}

function swap(pairs: readonly Pair[]): Pair[] {
  return pairs.map(([left, right]) => [right, left]);
}

function checked(pairs: Pair[]): Pair[] {
  for (const side of [0, 1] as const) {
    // As text, because 1 and '1' are one key of a table.
    const seen = new Set<string>();
    for (const { [side]: value } of pairs) {
      if (!['string', 'number', 'boolean'].includes(typeof value))
        throw invalid('Its values must be strings, numbers or booleans.');
      if (seen.has(String(value))) throw invalid(`The value '${value}' is repeated, so it has no single partner.`);
      seen.add(String(value));
    }
  }
  return pairs;
}

function invalid(message: string, name = 'biMap'): Error {
  return configError('INVALID_VALUE_MAP', name, message);
}
