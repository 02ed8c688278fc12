import type { EnumLike } from '../enum-entries.js';
import type { Pair, Partner, Refuse, Swap } from './pair-types.js';

type Name<E> = keyof E & string;

export interface EnumMapOptions<From extends EnumLike, To extends EnumLike> {
  /** What the names of one enum have before those of the other. */
  readonly prefix?: string;
  /** What the names of one enum have after those of the other. */
  readonly suffix?: string;
  /** Partners by name, where the names differ. Of a list, `convert` gives the first and `revert` takes all. */
  readonly pairs?: { readonly [Member in Name<From>]?: Name<To> | readonly [Name<To>, ...Name<To>[]] };
  /** What an unknown value converts to, instead of being an error. */
  readonly fallback?: To[Name<To>];
}

type Option<Given, Key extends string, Default> = Given extends Record<Key, infer Value> ? Value : Default;

type Fallback<Given> = Option<Given, 'fallback', never>;

type Listed<Given> = Option<Given, 'pairs', unknown>;

type ByName<Member extends string, Names, Prefix extends string, Suffix extends string> = Member extends Names
  ? Member
  : `${Prefix}${Member}${Suffix}` extends Names
    ? `${Prefix}${Member}${Suffix}`
    : Member extends `${Prefix}${infer Bare}${Suffix}`
      ? Bare & Names
      : never;

/** The names of a member's partners, as a tuple. */
type PartnersOf<Member extends string, To, Given> = Member extends keyof Listed<Given>
  ? Listed<Given>[Member] extends readonly string[]
    ? Listed<Given>[Member]
    : [Listed<Given>[Member]]
  : [ByName<Member, Name<To>, Option<Given, 'prefix', ''> & string, Option<Given, 'suffix', ''> & string>];

/** Pairs of values: with the first partner of each member if `Index` is 0, or with all. */
type Links<From extends EnumLike, To extends EnumLike, Given, Index extends number> = {
  [Member in Name<From>]: [From[Member], To[PartnersOf<Member, To, Given>[Index] & keyof To]];
}[Name<From>];

type Lonely<From, To, Given> = {
  [Member in Name<From>]: [PartnersOf<Member, To, Given>[number]] extends [never] ? Member : never;
}[Name<From>];

type Unreached<To, Reached> = { [Member in Name<To>]: To[Member] extends Reached ? never : Member }[Name<To>];

export type EnumMapCheck<From extends EnumLike, To extends EnumLike, Given> = string extends keyof From | keyof To
  ? unknown
  : Refuse<
      | `'${Lonely<From, To, Given>}' of the first enum has no partner. Give it one in pairs`
      | `'${Unreached<To, Links<From, To, Given, number>[1] | Fallback<Given>>}' of the second enum has no partner. List it in pairs`
      | `The first enum has no member '${Exclude<keyof Listed<Given>, Name<From>> & string}'`
      | `There is no option '${Exclude<keyof Given, keyof EnumMapOptions<From, To>> & string}'`
    >;

// The condition makes the compiler expand this alias in users' declaration files, which could not import it.
export type EnumMapOf<From extends EnumLike, To extends EnumLike, Given> = [From] extends [unknown]
  ? EnumMap<Links<From, To, Given, 0>, Swap<Links<From, To, Given, number>>, Fallback<Given>>
  : never;

/** What `enumMap` returns: a two-way converter between the values of two enums. */
export interface EnumMap<There extends Pair, Back extends Pair, Otherwise> {
  /** An unknown value gives the fallback, or an error if there is none. */
  readonly convert: <Value extends ([Otherwise] extends [never] ? There[0] : string | number)>(
    value: Value,
  ) => Value extends There[0] ? Partner<There, Value> : Partner<There, There[0] & Value> | Otherwise;
  /** A value without a partner is an error, even if it is the fallback. */
  readonly revert: <Value extends Back[0] | Otherwise>(value: Value) => Partner<Back, Value>;
}
