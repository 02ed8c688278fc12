import { asDate, asNumber, biMap, formatDate, type Converter } from 'nestjs-profile-mapper/core';
import {
  aggregate,
  average,
  count,
  distinct,
  every,
  fieldMap,
  groupBy,
  histogram,
  mapDeep,
  mapRecord,
  max,
  min,
  none,
  pick,
  renameKeys,
  stdDev,
  sum,
  where,
  type AllowList,
} from 'nestjs-profile-mapper/plain';
import { typeOf } from '../convert/type-of.js';

type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
declare const json: Json;
declare const untyped: unknown;

// pick
interface User {
  name: string;
  nickname?: string;
  born: Date;
  roles: { title: string; level: number; users: User[] }[];
  boss: User | null;
  payment: { card: string; cvc: string } | { iban: string };
}
declare const user: User;
declare const isAdmin: boolean;
declare const ranks: Record<string, number>;

typeOf(pick(user, { name: true, roles: { title: true } })).is<{ name: string; roles: { title: string }[] }>();
typeOf(pick([user], { nickname: true, born: true })).is<{ nickname?: string; born: Date }[]>();
typeOf(pick(user, { boss: { name: true } })).is<{ boss: { name: string } | null }>();
typeOf(pick(user, { name: isAdmin, born: false })).is<{ name?: string }>();
typeOf(pick(user, { payment: { card: true, iban: true } })).is<{ payment: { card: string } | { iban: string } }>();
typeOf(pick(ranks, { a: true })).is<{ a?: number }>();
typeOf(pick(untyped, { a: { b: true } })).is<unknown>();
const PUBLIC = { name: true } satisfies AllowList<User>;
typeOf(pick(user, PUBLIC)).is<{ name: string }>();
// @ts-expect-error no such member
pick(user, { name: true, nam: true });
// @ts-expect-error no such nested member
pick(user, { roles: { title: true, titel: true } });
// @ts-expect-error text has no members
pick(user, { name: { length: true } });

// renameKeys
declare const row: {
  user_id: number;
  home_url?: string;
  made_at: Date;
  line_items: { unit_price: [1, { a_b: 2 }] }[] | null;
  by_sku: Record<string, { in_stock: boolean }>;
  raw_bytes: Buffer;
};
typeOf(renameKeys(row, 'camelCase')).is<{
  userId: number;
  homeUrl?: string;
  madeAt: Date;
  lineItems: { unitPrice: [1, { aB: 2 }] }[] | null;
  bySku: { [key: string]: { inStock: boolean } };
  rawBytes: Buffer;
}>();
declare class Decimal {
  digit_list: number[];
  toString(): string;
}
declare class Account {
  total_due: Decimal;
  close(): void;
}
typeOf(renameKeys(new Account(), 'kebab-case')).is<{ 'total-due': Decimal }>();
renameKeys(json, 'snake_case') satisfies Json;
// @ts-expect-error no such convention
renameKeys(row, 'snake');

// mapDeep and mapRecord
typeOf(
  mapDeep(
    { at: new Date(), tags: ['a'], inner: { id: 1n, gone: null as number | null } },
    { date: (date) => date.getTime(), bigint: String, null: () => undefined },
  ),
).is<{ at: number; tags: string[]; inner: { id: string; gone: number | undefined } }>();
mapDeep(json, { string: (text) => text.trim() }) satisfies Json;
// @ts-expect-error no such kind
mapDeep(row, { string: String, text: String });
// @ts-expect-error the function does not take the kind
mapDeep(row, { number: (text: string) => text });
typeOf(mapRecord({} as { a: number; b?: number }, (value, key) => `${key}${value}`)).is<{ a: string; b?: string }>();

// Aggregates
interface Line {
  price: string;
  quantity: number;
  discount?: number | null;
  kind: 'book' | 'toy';
  shipped: boolean;
  at: Date;
  product: { name: string } | null;
}
declare const lines: Line[];
declare function convertUsing<Result>(converter: Converter<Line[], Result>): Result;

typeOf(
  aggregate(lines, {
    lines: count(),
    total: sum('price'),
    worth: sum((line) => line.quantity * 2),
    mean: average('discount'),
    spread: stdDev('quantity', { sample: true }),
    first: min('at'),
    most: max((line) => line.quantity),
    names: distinct('product.name'),
    done: every('shipped'),
    fine: none((line) => line.quantity < 0),
    open: where((line) => !line.shipped),
    sent: where('shipped', max('at')),
    byKind: groupBy('kind'),
    lastByKind: groupBy('kind', max('at')),
    byName: groupBy((line) => line.product?.name, sum('price')),
    kinds: histogram('kind'),
  }),
).is<{
  lines: number;
  total: number;
  worth: number;
  mean: number | null;
  spread: number | null;
  first: Date | null;
  most: number | null;
  names: string[];
  done: boolean;
  fine: boolean;
  open: Line[];
  sent: Date | null;
  byKind: { book?: Line[]; toy?: Line[] };
  lastByKind: { book?: Date | null; toy?: Date | null };
  byName: Record<string, number>;
  kinds: { book?: number; toy?: number };
}>();

typeOf(convertUsing(sum('quantity'))).is<number>();
typeOf(convertUsing(max('price'))).is<string | null>();
typeOf(convertUsing(distinct('kind'))).is<('book' | 'toy')[]>();
typeOf(convertUsing(where('shipped'))).is<Line[]>();
typeOf(convertUsing(where((line) => line.shipped, min('at')))).is<Date | null>();
typeOf(convertUsing(histogram('shipped'))).is<{ true?: number; false?: number }>();
typeOf(min('at').convert(lines)).is<Date | null>();
typeOf(where('shipped', sum('price')).convert(lines)).is<number>();
typeOf(groupBy('kind', sum('price')).convert(lines)).is<{ book?: number; toy?: number }>();
typeOf(aggregate([1, 2], { top: max(), all: distinct() })).is<{ top: number | null; all: number[] }>();
typeOf(max().convert([1, 2])).is<number | null>();
typeOf(distinct().convert(['a'] as string[])).is<string[]>();
// @ts-expect-error no such column
convertUsing(sum('quantiti'));
// @ts-expect-error no such nested column
convertUsing(distinct('product.nam'));
// @ts-expect-error dates have no sum
convertUsing(sum('at'));
// @ts-expect-error no such column
aggregate(lines, { first: min('att') });
// @ts-expect-error no such column in the condition
convertUsing(where('shiped', sum('price')));
// @ts-expect-error no such column in the inner aggregate
convertUsing(where('shipped', sum('prise')));
// @ts-expect-error no such column in the inner aggregate
convertUsing(groupBy('kind', sum('prise')));
// @ts-expect-error no such column to group by
convertUsing(groupBy('kin', sum('price')));
// @ts-expect-error the items are not numbers
convertUsing(sum());

// fieldMap
interface Row {
  user_id: number;
  nick?: string;
  status: 1 | 2;
  created: string | null;
  '@odata.id': string;
  profile: { first_name: string; age: number } | null;
  tags: { tag_name: string }[];
}
declare const userRow: Row;
const tags = fieldMap<Row['tags'][number]>()({ tag_name: 'name' });
const users = fieldMap<Row>()({
  user_id: 'id',
  nick: 'names.nick',
  'profile.first_name': 'names.first',
  '@odata\\.id': 'link',
  status: ['status', biMap({ New: 1, Open: 2 }).inverse()],
  created: ['createdAt', asDate],
  tags: ['tags', tags],
});
typeOf(users.map(userRow)).is<{
  id: number;
  names: { first: string | null; nick?: string };
  link: string;
  status: 'New' | 'Open';
  createdAt: Date | null;
  tags: { name: string }[];
}>();
typeOf(users.reverseMap(users.map(userRow))).is<{
  user_id: number;
  nick?: string;
  profile: { first_name: string | null };
  '@odata.id': string;
  status: 1 | 2;
  created: string | null;
  tags: { tag_name: string }[];
}>();
typeOf(tags.mapArray([])).is<{ name: string }[]>();
typeOf(tags.reverseMap({})).is<{ tag_name?: string }>();
typeOf(tags.sourceKeys).is<readonly 'tag_name'[]>();
typeOf(tags.destinationKeys).is<readonly 'name'[]>();

const ofRow = fieldMap<Row>();
typeOf(ofRow({ nick: 'n' }, { requireAll: true }).map(userRow)).is<{ n: string }>();
typeOf(ofRow({ nick: 'n' }, { keepUndefined: true }).map(userRow)).is<{ n: string | undefined }>();
typeOf(ofRow({ user_id: 'id', created: ['on', formatDate('en')] }).reverseMap({ id: 1, on: '' })).is<{
  user_id: number;
}>();
declare const small: Pick<Row, 'user_id' | 'nick' | 'profile'>;
typeOf(fieldMap<typeof small>()({ 'profile.first_name': 'first' }, { unknownKeys: 'keep' }).map(small)).is<{
  first: string | null;
  user_id: number;
  nick?: string;
  profile?: { age?: number };
}>();
typeOf(fieldMap<Record<string, unknown>>()({ 'a.b': ['n', asNumber], c: 'd' }).map({})).is<{
  n?: number | null;
  d?: unknown;
}>();
// @ts-expect-error no such field
ofRow({ user_id: 'id', userid: 'other' });
// @ts-expect-error no such nested field
ofRow({ 'profile.firstname': 'first' });
// @ts-expect-error a list needs a nested field map
ofRow({ 'tags.tag_name': 'tags' });
// @ts-expect-error two fields with one name
ofRow({ user_id: 'id', nick: 'id' });
// @ts-expect-error the converter does not take the field
ofRow({ profile: ['profile', asDate] });
// @ts-expect-error the field map does not take the field
ofRow({ profile: ['profile', tags] });
// @ts-expect-error no such option
ofRow({ nick: 'n' }, { requireAll: true, strict: true });
