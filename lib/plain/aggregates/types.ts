export type List<Item> = readonly Item[] | ReadonlySet<Item>;

/** A converter from a list to one value. */
export interface Aggregate<Item, Result> {
  readonly convert: (list: List<Item>) => Result;
}

/**
 * For a result whose type depends on the items. A direct call infers `Given` from the list; `convertUsing` and
 * `aggregate` infer `Item` from where the aggregate stands.
 */
export type ListOf<Given, Item> = Iterable<Given> & List<Item>;

export type Maybe<T> = T | null | undefined;

export type Numeric = number | bigint | string;

export type Comparable = Numeric | Date;

export type Flag = boolean | number | string;

export type GroupKey = Comparable | boolean;

/** An item that has the column. Its keys are optional, yet the compiler refuses an item that has none of them. */
export type Having<Path extends string, Value> = Path extends `${infer Key}.${infer Rest}`
  ? { readonly [K in Key]?: Maybe<Having<Rest, Value>> }
  : { readonly [K in Path]?: Maybe<Value> };

/** The value in a column. The empty path stands for the item itself. */
export type At<Item, Path extends string> = Item extends null | undefined
  ? Item
  : Path extends ''
    ? Item
    : Path extends `${infer Key}.${infer Rest}`
      ? At<Item[Key & keyof Item], Rest>
      : Item[Path & keyof Item];

/** By key. Where the keys are known, any of them may be missing. */
export type Groups<Key, Value> =
  TextOf<Key> extends infer Text extends string
    ? string extends Text
      ? Record<string, Value>
      : { [K in Text]?: Value }
    : never;

type TextOf<Key> = Key extends null | undefined
  ? 'null'
  : number extends Key
    ? string
    : bigint extends Key
      ? string
      : Key extends Numeric | boolean
        ? `${Key}`
        : string;
