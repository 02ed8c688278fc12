type KeysOfData<T> = {
  [K in keyof T]-?: 0 extends 1 & T[K] ? K : NonNullable<T[K]> extends (...args: never[]) => unknown ? never : K;
}[keyof T];

/** The keys of `T` that hold data, not methods. The `infer` makes an error list them, rather than name this type. */
export type DataKey<T> = KeysOfData<T> extends infer K ? K & keyof T & string : never;

/** A member's value as a rule gets it: a promise is awaited, and an ORM's collection or reference gives what it holds. */
export type Unwrapped<T> = 0 extends 1 & T
  ? T
  : T extends { loadItems: unknown; getItems(): (infer Item)[] }
    ? Item[]
    : T extends { isInitialized(): boolean; unwrap(): infer Held }
      ? Exclude<Held, undefined>
      : Awaited<T>;

/** An ORM's object for an id, and one for a decimal number. The mapper takes each for one value, and converts it. */
export interface IdObject {
  toHexString(): string;
}
export type DecimalObject = { readonly e: number | null; toFixed(): string } | { readonly _bsontype: 'Decimal128' };

/** What a path walks into: a lazy relation is awaited, and `null` and `undefined` end the walk. */
type Within<T> = NonNullable<Unwrapped<T>>;

type KeysWithin<T> = T extends readonly unknown[]
  ? 'length' | `${number}`
  : T extends string
    ? 'length'
    : T extends Date | number | boolean | bigint
      ? never
      : DataKey<T>;

type Step<T, K extends string> = T extends unknown
  ? K extends keyof T
    ? T[K]
    : T extends readonly (infer Element)[]
      ? Element | undefined
      : undefined
  : never;

// Only the path that was typed is walked, so a circular graph costs no more than a flat one.
type Offered<T, P extends string, Before extends string> = unknown extends T
  ? `${Before}${P}`
  : P extends KeysWithin<Within<T>>
    ? `${Before}${P}`
    : P extends `${infer Head extends KeysWithin<Within<T>>}.${infer Rest}`
      ? Offered<Step<Within<T>, Head>, Rest, `${Before}${Head}.`>
      : `${Before}${KeysWithin<Within<T>>}`;

/** `P` if it is a path of `T`; otherwise the paths that could have been meant. */
export type Path<T, P extends string> = P extends Offered<T, P, ''> ? P : Offered<T, P, ''>;

/** The type at a path, with the `null` and `undefined` that the path may meet. */
export type ValueAt<T, P extends string> = unknown extends T
  ? unknown
  : | Extract<Unwrapped<T>, null | undefined>
    | (P extends KeysWithin<Within<T>>
        ? Unwrapped<Step<Within<T>, P>>
        : P extends `${infer Head}.${infer Rest}`
          ? ValueAt<Step<Within<T>, Head>, Rest>
          : unknown);

/** The type that is declared at a path of a destination. */
export type DeclaredAt<T, P extends string> = unknown extends T
  ? unknown
  : P extends `${infer Head}.${infer Rest}`
    ? DeclaredAt<Step<Within<T>, Head>, Rest>
    : Step<Within<T>, P>;

type Squash<Name extends string> = Name extends `${infer Head}${'_' | '-'}${infer Rest}`
  ? Squash<`${Head}${Rest}`>
  : Lowercase<Name>;

type Spelled<S, Name extends string, K = keyof S> = K extends keyof S & string
  ? Name extends Squash<K>
    ? Unwrapped<S[K]>
    : never
  : never;

type Flattened<S, Name extends string, K = keyof S> = K extends keyof S & string
  ? Squash<K> extends ''
    ? never
    : Name extends `${Squash<K>}${infer Rest}`
      ? Through<Extract<Unwrapped<S[K]>, null | undefined>, Matched<Within<S[K]>, Rest>>
      : never
  : never;

type Through<Gaps, Found> = [Found] extends [never] ? never : Gaps | Found;

type Matched<S, Name extends string> = [Spelled<S, Name>] extends [never] ? Flattened<S, Name> : Spelled<S, Name>;

/** The type of the source that convention gives the member `K`; `unknown` where the compiler cannot tell. */
export type Conventional<S, K extends string> = K extends keyof S
  ? Unwrapped<S[K]>
  : [Matched<S, Squash<K>>] extends [never]
    ? unknown
    : Matched<S, Squash<K>>;

/** What the selector of `forMember` sees: each member stands for its own name. */
export type MemberNames<D> = { readonly [K in keyof D]-?: K };

/** What the selector of `forPath` sees: each member, at any depth, carries its declared type. */
export type PathSelector<T> = { readonly '~declared': T } & (Within<T> extends object
  ? { readonly [K in keyof Within<T>]-?: PathSelector<Within<T>[K]> }
  : unknown);
