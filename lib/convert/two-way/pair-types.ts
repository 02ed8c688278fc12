/** What a value map can hold on either side. */
export type Side = string | number | boolean;

export type Pair = readonly [Side, Side];

export type Swap<P extends Pair> = P extends unknown ? [P[1], P[0]] : never;

/** The right side of the pairs whose left side may be `Value`. */
export type Partner<P extends Pair, Value> = P extends unknown ? (Value extends P[0] ? P[1] : never) : never;

type KeyFor<Value extends Side> = Value extends boolean ? `${Value}` : Value;

/** With keys such as `string`, both directions would have one type, so a mark tells them apart. */
export type Table<P extends Pair, Direction> =
  true extends IsWide<P[0]> ? Entries<P> & { readonly '~direction'?: Direction } : Entries<P>;

// The condition makes the compiler expand this alias in users' declaration files, which could not import it.
export type Entries<P extends Pair> = [P] extends [unknown]
  ? { readonly [Each in P as KeyFor<Each[0]>]: Each[1] }
  : never;

type IsWide<Value> = string extends Value ? true : number extends Value ? true : false;

type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

type TextIfKnown<Value extends Side> = true extends IsWide<Value> | IsUnion<Value> ? never : `${Value}`;

/** The right sides that are known to stand in more than one pair. */
export type Repeated<P extends Pair> = { [Each in P as TextIfKnown<Each[1]>]: Each } extends infer ByValue
  ? { [Value in keyof ByValue]: true extends IsUnion<ByValue[Value]> ? Value : never }[keyof ByValue] & string
  : never;

type KnownLefts<P extends Pair> = P extends unknown ? TextIfKnown<P[0]> : never;

/** The values that are known to stand on both sides. */
export type Overlap<P extends Pair> = KnownLefts<P> & KnownLefts<Swap<P>>;

/** Intersected with a parameter, this turns each of `Messages` into a compile error. */
export type Refuse<Messages> = [Messages] extends [never] ? unknown : { readonly error: Messages };

type AsNumber<Key> = Key extends `${infer N extends number}` ? (number extends N ? Key : N) : Key;

type LeftOf<Key, All> = [AsNumber<All>] extends [number] ? AsNumber<Key> : Key extends number ? `${Key}` : Key;

export type PairsOfTable<T, All = Exclude<keyof T, symbol>, Key = All> = Key extends keyof T
  ? [LeftOf<Key, All> & Side, T[Key] & Side]
  : never;

type Characters<Text extends string, Done extends string[] = []> = Text extends `${infer First}${infer Rest}`
  ? Characters<Rest, [...Done, First]>
  : Done;

export type Items<List> = List extends string ? (string extends List ? string[] : Characters<List>) : List;

export type Zip<Left, Right> = [Left, Right] extends [infer L extends readonly Side[], infer R extends readonly Side[]]
  ? number extends L['length'] | R['length']
    ? [L[number], R[number]]
    : { [I in keyof L]: I extends keyof R ? [L[I], R[I] & Side] : never }[number]
  : never;

export type LengthMismatch<Left, Right> = [Left, Right] extends [
  { length: infer L extends number },
  { length: infer R extends number },
]
  ? number extends L | R
    ? never
    : L extends R
      ? never
      : `The sides must be equally long, but the left has ${L} values and the right has ${R}`
  : never;
