export type List<Item> = readonly Item[] | ReadonlySet<Item>;

/** A converter from a list to one value. */
export interface Aggregate<Item, Result> {
  readonly convert: (list: List<Item>) => Result;
}

/**
 * An aggregate whose result takes its type from a column of the items. A direct call infers `Given` from the
 * list; `convertUsing` and `aggregate` infer `Item` from where the aggregate stands.
 */
export interface ColumnAggregate<Item, Path extends string, Gives extends Outcome, Result = never, Inner = Item> {
  readonly convert: <Given extends Item>(
    list: Iterable<Given> & List<Item> & List<Inner>,
  ) => Outcomes<Given, At<Given, Path>, Result>[Gives];
}

interface Outcomes<Item, Value, Result> {
  value: NonNullable<Value> | null;
  values: NonNullable<Value>[];
  items: Item[];
  groups: Groups<Value, Item[]>;
  results: Groups<Value, Result>;
}

type Outcome = keyof Outcomes<never, never, never>;

// Written so that users' declaration files spell them out, since those could not import the names.
export type Maybe<T> = [T] extends [unknown] ? T | null | undefined : never;
export type Numeric = [number | bigint | string | { readonly e: number | null; toFixed(): string }][0];
export type Comparable = [Numeric | Date][0];
export type Flag = [boolean | number | string][0];
export type GroupKey = [Numeric | Date | boolean][0];

/** An item that has the column. Its keys are optional, yet the compiler refuses an item that has none of them. */
export type Having<Path extends string, Value> = Path extends `${infer Key}.${infer Rest}`
  ? { readonly [K in Key]?: Maybe<OrWrapped<Having<Rest, Value>>> }
  : { readonly [K in Path]?: Maybe<OrWrapped<Value> | ReadAsText<Value>> };

/** A strategy reads through an ORM's reference. */
type OrWrapped<T> = [T | { isInitialized(): boolean; unwrap(): Maybe<T> }][0];
type Held<T> = T extends { isInitialized(): boolean; unwrap(): infer Value } ? Value : T;

/** Where a column takes text, it takes the ids and decimals that a strategy reads as text. */
type ReadAsText<Value> = string extends Value ? { readonly _bsontype: 'ObjectId' | 'Decimal128' } : never;

/** The value in a column. The empty path stands for the item itself. */
type At<Item, Path extends string> = Item extends null | undefined
  ? Item
  : Path extends ''
    ? Item
    : Path extends `${infer Key}.${infer Rest}`
      ? At<Held<Item[Key & keyof Item]>, Rest>
      : Held<Item[Path & keyof Item]>;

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
      : Key extends number | bigint | string | boolean
        ? `${Key}`
        : string;
