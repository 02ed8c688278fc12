import type { Refuse, Repeated } from '../../convert/two-way/pair-types.js';
import type { DepthOptions } from '../depth-limit.js';

export interface FieldMapOptions extends DepthOptions {
  /** A field of the table that is absent or `undefined` is an error. */
  readonly requireAll?: boolean;
  /** What becomes of a key that the table does not list. The default is `'strip'`. */
  readonly unknownKeys?: 'strip' | 'error' | 'keep';
  /** A field without a value is written as `undefined`, not left out. */
  readonly keepUndefined?: boolean;
}

type Fn<From = never, To = unknown> = (value: From) => To;

export interface Nested<From = never, To = unknown> {
  readonly map: Fn<From, To>;
  readonly reverseMap: Fn;
}

export type FieldTable = Readonly<Record<string, string | readonly [name: string, using: { convert: Fn } | Nested]>>;

/** The keys of a path. A backslash keeps a dot within a key. */
type Keys<Path, Start extends string = ''> = Path extends `${infer Head}.${infer Rest}`
  ? Head extends `${infer Before}\\`
    ? Keys<Rest, `${Start}${Before}.`>
    : [`${Start}${Head}`, ...Keys<Rest>]
  : [`${Start}${Path & (string | number)}`];

type Gap = null | undefined;

type Member<T, Key> = Key extends keyof T ? (string extends keyof T ? T[Key] | undefined : T[Key]) : undefined;

type ValueAt<T, Path> = Path extends [infer Key, ...infer Rest]
  ? unknown extends T
    ? unknown
    : T extends Gap
      ? T
      : ValueAt<Member<T, Key>, Rest>
  : T;

type KeysWithin<T> = T extends readonly unknown[] | Date ? never : T extends object ? keyof T : never;

type Exists<T, Path> = unknown extends T
  ? true
  : Path extends [infer Key, ...infer Rest]
    ? Key extends KeysWithin<T>
      ? Exists<ValueAt<T, [Key]>, Rest>
      : false
    : true;

type NameOf<Entry> = (Entry extends readonly [infer Name, unknown] ? Name : Entry) & string;

type Given<Value> = unknown extends Value ? never : NonNullable<Value>;

type Takes<Entry, Value> = Entry extends readonly [string, infer Using]
  ? Using extends
      Nested<Given<Value> extends readonly (infer Item)[] ? Given<Item> : Given<Value>> | { convert: Fn<Given<Value>> }
    ? true
    : false
  : true;

export type Checked<Row, Table> = {
  readonly [Path in keyof Table]: Exists<Row, Keys<Path>> extends false
    ? Refuse<`The row has no field '${Path & string}'`>
    : Takes<Table[Path], ValueAt<Row, Keys<Path>>> extends false
      ? Refuse<`The converter or field map does not take the type of '${Path & string}'`>
      : unknown;
} & Refuse<`Two fields are named '${Repeated<{ [Path in keyof Table]: [Path & string, NameOf<Table[Path]>] }[keyof Table]>}'`>;

/** `null` and `undefined` pass a converter by. */
type Becomes<Value, Result> = unknown extends Value ? Result | Gap : Value extends Gap ? Value : Result;

type ItemsBecome<Value, Result> = Value extends readonly (infer Item)[]
  ? Becomes<Item, Result>[]
  : Becomes<Value, Result>;

type There<Entry, Value> = Entry extends readonly [string, infer Using]
  ? Using extends Nested<never, infer To>
    ? ItemsBecome<Value, To>
    : Using extends { convert: Fn<never, infer To> }
      ? Becomes<Value, To>
      : never
  : Value;

type Back<Entry, Value> = Entry extends readonly [string, infer Using]
  ? Using extends Nested & { readonly '~reversed'?: infer From }
    ? ItemsBecome<Value, From>
    : Using extends { revert: Fn<never, infer From> }
      ? Becomes<Value, From>
      : never
  : Value;

/** A field is a tuple: a path, the type at its end, and whether it may be left out. */
type FieldOf<Path extends unknown[], Value, Options> = [Value] extends [never]
  ? never
  : Options extends { requireAll: true }
    ? [Path, Exclude<Value, undefined>, false]
    : Options extends { keepUndefined: true }
      ? [Path, Value, false]
      : [Path, Value, undefined extends Value ? true : false];

type Below<Fields, Key> = Fields extends [[Key, ...infer Rest], infer Value, infer Optional]
  ? [Rest, Value, Optional]
  : never;

type Content<Fields> = [Fields] extends [[[], infer Value, boolean]] ? Value : Assemble<Fields>;

type Flat<T> = { [Key in keyof T]: T[Key] } & {};

type Heads<Fields, Optional> = Fields extends [[infer Key extends string, ...unknown[]], unknown, Optional]
  ? Key
  : never;

type Assemble<Fields> = Flat<
  { [Key in Heads<Fields, false>]: Content<Below<Fields, Key>> } & {
    [Key in Exclude<Heads<Fields, true>, Heads<Fields, false>>]?: Content<Below<Fields, Key>>;
  }
>;

/** What the paths leave of `T`, as fields. */
type Unlisted<T, Paths, Above extends unknown[] = [], Key = keyof T> = Key extends keyof T & string
  ? string extends Key
    ? never
    : [Key] extends Paths
      ? never
      : [Extract<Paths, [Key, ...unknown[]]>] extends [never]
        ? [[...Above, Key], T[Key], undefined extends T[Key] ? true : false]
        : Unlisted<
            [Extract<T[Key], Gap>] extends [never] ? T[Key] : Partial<NonNullable<T[Key]>>,
            Tails<Paths, Key>,
            [...Above, Key]
          >
  : never;

type Tails<Paths, Key> = Paths extends [Key, ...infer Rest] ? Rest : never;

type Kept<Row, Table, Options> = Options extends { unknownKeys: 'keep' } ? Unlisted<Row, Keys<keyof Table>> : never;

type Mapped<Row, Table, Options> = Assemble<
  | {
      [Path in keyof Table]: FieldOf<Keys<NameOf<Table[Path]>>, There<Table[Path], ValueAt<Row, Keys<Path>>>, Options>;
    }[keyof Table]
  | Kept<Row, Table, Options>
>;

type Reversed<Row, Table, Options> = Assemble<
  | { [Path in keyof Table]: FieldOf<Keys<Path>, Back<Table[Path], ValueAt<Row, Keys<Path>>>, Options> }[keyof Table]
  | Kept<Row, Table, Options>
>;

// The condition makes the compiler expand this alias in users' declaration files, which could not import it.
export type FieldMapOf<Row, Table, Options> = [Row] extends [unknown]
  ? FieldMap<
      Row,
      Mapped<Row, Table, Options>,
      Reversed<Row, Table, Options>,
      keyof Table & string,
      NameOf<Table[keyof Table]>
    >
  : never;

/** What `fieldMap` returns. `ReturnType<typeof users.map>` is the type of a result. */
export interface FieldMap<Row, Result, Reverse, SourceKey = string, DestinationKey = string> {
  readonly map: (row: Row) => Result;
  readonly mapArray: (rows: readonly Row[]) => Result[];
  /** The way back. A part of a result, as in a PATCH, gives a part of a row. */
  readonly reverseMap: { (result: Result): Reverse; (result: Partial<Result>): Partial<Reverse> };
  /** The left side of the table, in its order. */
  readonly sourceKeys: readonly SourceKey[];
  /** The right side of the table, in its order. */
  readonly destinationKeys: readonly DestinationKey[];
  /** Carries a type for the compiler; it is not there at run time. */
  readonly '~reversed'?: Reverse;
}
