import fc from 'fast-check';
import { asDate, asNumber, biMap, formatDate, MappingError, orNull } from 'nestjs-profile-mapper/core';
import { fieldMap } from 'nestjs-profile-mapper/plain';
import { failureOf, problemsOf } from '../convert/failure-of.js';
import { expectPlain, frozen, jsonWith, RISKY_KEYS, SEEDED } from './json.js';

interface Row {
  user_id?: number | null;
  profile?: { first_name?: string; age?: number } | null;
}
const TABLE = { user_id: 'id', 'profile.first_name': 'firstName' } as const;
const users = fieldMap<Row>()(TABLE);
const untyped = fieldMap<any>() as (table: unknown, options?: unknown) => any;

describe('fieldMap', () => {
  it('maps the listed fields there and back, and nothing else', () => {
    const row = { user_id: 0, hash: 'x', profile: { first_name: '', age: 3 } };
    expect(users.map(row)).toStrictEqual({ id: 0, firstName: '' });
    expect(users.mapArray([row, {}])).toStrictEqual([{ id: 0, firstName: '' }, {}]);
    expect(users.reverseMap({ id: 0, firstName: '', admin: true } as object)).toStrictEqual({
      user_id: 0,
      profile: { first_name: '' },
    });
  });

  it('can be handed to Array.map', () => {
    expect([{ user_id: 1 }, { user_id: 2 }].map(users.map)).toEqual([{ id: 1 }, { id: 2 }]);
  });

  it('lists the keys of both sides', () => {
    expect([users.sourceKeys, users.destinationKeys]).toEqual([Object.keys(TABLE), ['id', 'firstName']]);
  });

  it('writes null, and creates no parent for a value that is absent', () => {
    expect(users.map({ user_id: null, profile: null })).toStrictEqual({ id: null, firstName: null });
    expect(users.reverseMap({ id: 1 })).toStrictEqual({ user_id: 1 });
    expect(users.reverseMap({ firstName: null })).toStrictEqual({ profile: { first_name: null } });
    expect(untyped({ a: ['b.c', orNull(asDate)] }).map({ a: '' })).toStrictEqual({ b: { c: null } });
    expect(users.mapArray([null as any])).toEqual([null]);
  });

  it('nests on either side, and takes an escaped dot as part of a key', () => {
    const links = untyped({ '@odata\\.id': 'a.b.c', 'x.y\\.z': 'a.d' });
    const [row, result] = [{ '@odata.id': 1, x: { 'y.z': 2 } }, { a: { b: { c: 1 }, d: 2 } }];
    expect([links.map(row), links.reverseMap(result)]).toStrictEqual([result, row]);
  });

  it('takes each name literally, with no matching by convention', () => {
    const swapped = untyped({ a: 'b', b: 'a', when: ['c', formatDate('en')], c: 'when' });
    expect(swapped.map({ a: 1, b: 2 })).toStrictEqual({ b: 1, a: 2 });
    expect(swapped.reverseMap({ when: 3, c: '1/1/1970' })).toStrictEqual({ c: 3 });
    expect(untyped({ 'p.a': 'p.b' }).map({ p: { a: 1, secret: 2 } })).toStrictEqual({ p: { b: 1 } });
    expect(untyped({ at: ['at', formatDate('en')] }).reverseMap({ at: '1/1/1970' })).toStrictEqual({});
  });

  it('runs converters both ways, and passes null by', () => {
    const orders = fieldMap<{ at: string | null; state: 'N' | 'O' }>()({
      at: ['at', asDate],
      state: ['status', biMap({ N: 'new', O: 'open' })],
    });
    const row = { at: '1970-01-01T00:00:00.000Z', state: 'O' } as const;
    expect(orders.map(row)).toEqual({ at: new Date(0), status: 'open' });
    expect(orders.reverseMap(orders.map(row))).toEqual(row);
    expect(orders.map({ at: null, state: 'N' }).at).toBeNull();
  });

  it('applies a nested field map to an object or to each item of a list', () => {
    const teams = fieldMap<{ lead: Row | null; all: (Row | null)[] }>()({
      lead: ['boss', users],
      all: ['members', users],
    });
    const row = { lead: { user_id: 1 }, all: [{ user_id: 2 }, null] };
    expect(teams.map(row)).toStrictEqual({ boss: { id: 1 }, members: [{ id: 2 }, null] });
    expect(teams.reverseMap(teams.map(row))).toStrictEqual(row);
  });

  it('names the place of a failure, and not the value', () => {
    const orders = untyped({ order_lines: ['lines', untyped({ unit_price: ['price', asNumber] })] });
    const error = failureOf(() => orders.mapArray([{}, { order_lines: [{}, { unit_price: 'secret' }] }]));
    expect(error).toBeInstanceOf(MappingError);
    expect(error).toMatchObject({ code: 'CONVERSION_FAILED', path: '[1].lines[1].price' });
    expect(error.message).not.toContain('secret');
  });

  it.each([['text'], [5], [[]], [{ profile: 'text' }], [{ profile: [] }]])(
    'refuses %j where fields are read',
    (row) => {
      expect(failureOf(() => users.map(row as Row))).toBeInstanceOf(MappingError);
    },
  );

  it('refuses a row that was not awaited', () => {
    expect(failureOf(() => users.map(Promise.resolve({}) as Row)).code).toBe('UNEXPECTED_PROMISE');
  });

  it('copies free-form values, within depthLimit and without cycles', () => {
    const free = untyped({ 'a.b': 'meta' }, { depthLimit: 4 });
    const row = { a: { b: [{}] as any[] } };
    expect(free.map(row).meta).toEqual([{}]);
    expect(free.map(row).meta).not.toBe(row.a.b);
    expect(failureOf(() => free.map({ a: { b: [[[]]] } }))).toMatchObject({ code: 'TOO_DEEP', path: 'meta[0][0]' });
    row.a.b.push(row.a.b);
    expect(failureOf(() => free.map(row))).toMatchObject({ code: 'CYCLE', path: 'meta[1]' });
  });

  it.each([
    [{}, 'at least one field'],
    [{ a: 'x', b: 'x' }, "Two fields use 'x'"],
    [{ a: 'x', b: 'x.y' }, "Two fields use 'x'"],
    [{ 'a.b': 'x', a: 'y' }, "Two fields use 'a'"],
    [{ 'a..b': 'x' }, 'empty key'],
    [{ a: true }, 'must be a name'],
    [{ a: ['x', Number] }, '{ convert: fn }'],
    [{ a: ['x', undefined] }, 'A converter is'],
  ])('refuses the table %j at once', (table, text) => {
    expect(problemsOf(() => untyped(table))).toEqual([expect.stringContaining(text)]);
  });

  it.each([{ unknownKeys: 'allow' }, { depthLimit: 0 }, { requireall: true }])('refuses the options %j', (options) => {
    expect(problemsOf(() => untyped(TABLE, options))).toEqual([expect.stringMatching(/^INVALID_OPTION/)]);
  });
});

describe("fieldMap's options", () => {
  it('requireAll refuses an absent field in either direction, but not null', () => {
    const strict = untyped(TABLE, { requireAll: true });
    expect(strict.map({ user_id: null, profile: null })).toEqual({ id: null, firstName: null });
    expect(failureOf(() => strict.map({ user_id: 1 }))).toMatchObject({
      code: 'MISSING_MEMBER',
      path: 'profile.first_name',
    });
    expect(failureOf(() => strict.reverseMap({ firstName: 'A' }))).toMatchObject({
      code: 'MISSING_MEMBER',
      path: 'id',
    });
  });

  it("unknownKeys: 'error' refuses an unlisted key at any listed level", () => {
    const closed = untyped(TABLE, { unknownKeys: 'error' });
    expect(closed.map({ user_id: 1, profile: {} })).toEqual({ id: 1 });
    expect(failureOf(() => closed.mapArray([{ profile: { firstname: 'A' } }]))).toMatchObject({
      code: 'UNKNOWN_KEY',
      path: '[0].profile.firstname',
      message: expect.stringContaining("Did you mean 'first_name'?"),
    });
    expect(failureOf(() => closed.reverseMap({ user_id: 1 })).code).toBe('UNKNOWN_KEY');
  });

  it("unknownKeys: 'keep' passes the rest through in both directions", () => {
    const open = untyped(TABLE, { unknownKeys: 'keep' });
    const row = { user_id: 1, extra: [1], profile: { first_name: 'A', age: 3 } };
    expect(open.map(row)).toStrictEqual({ id: 1, firstName: 'A', extra: [1], profile: { age: 3 } });
    expect(open.reverseMap(open.map(row))).toStrictEqual(row);
  });

  it('never lets a kept key stand in for a listed field', () => {
    const open = untyped(TABLE, { unknownKeys: 'keep' });
    expect(failureOf(() => open.map({ id: 2 }))).toMatchObject({ code: 'KEY_COLLISION', path: 'id' });
    expect(failureOf(() => open.reverseMap({ profile: { first_name: 'B' } })).code).toBe('KEY_COLLISION');
    expect(failureOf(() => open.reverseMap({ firstName: 'A', profile: 1 })).code).toBe('KEY_COLLISION');
  });

  it('keepUndefined writes every field', () => {
    const full = untyped(TABLE, { keepUndefined: true });
    expect(full.map({ user_id: undefined })).toStrictEqual({ id: undefined, firstName: undefined });
    expect(full.reverseMap({ id: 1 })).toStrictEqual({ user_id: 1, profile: { first_name: undefined } });
  });
});

describe('fieldMap over arbitrary JSON', () => {
  const key = fc.oneof(
    fc.constantFrom('a', 'toString', '0', "'); x('", ...RISKY_KEYS),
    fc.stringMatching(/^[^.\\]{1,4}$/),
  );
  const json = jsonWith(key);
  // Paths that are all equally long cannot overlap.
  const paths = fc
    .integer({ min: 1, max: 3 })
    .map((length) => fc.array(key, { minLength: length, maxLength: length }))
    .chain((path) => fc.uniqueArray(path, { minLength: 3, maxLength: 3, selector: (keys) => keys.join('.') }));

  function objectOf(places: string[][], values: unknown[]) {
    const root = {};
    const define = (at: any, name: string, value: unknown) =>
      Object.hasOwn(at, name) ? at[name] : Object.defineProperty(at, name, { value, enumerable: true })[name];
    places.forEach((keys, i) =>
      keys.reduce((at, name, n) => define(at, name, n === keys.length - 1 ? values[i] : {}), root),
    );
    return root;
  }

  // toEqual would compare `constructor` members as types.
  const sorted = (value: unknown) =>
    JSON.stringify(value, (_, part) =>
      part && typeof part === 'object' && !Array.isArray(part)
        ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
        : part,
    );

  it('reverseMap undoes map, whatever the keys and values', () => {
    const property = fc.property(paths, paths, fc.tuple(json, json, json), (from, to, values) => {
      const table = untyped(Object.fromEntries(from.map((keys, i) => [keys.join('.'), to[i]?.join('.')])));
      const row = frozen(objectOf(from, values));
      const result = table.map(row);
      expect(sorted(result)).toBe(sorted(objectOf(to, values)));
      const back = table.reverseMap(frozen(result));
      expect(sorted(back)).toBe(sorted(row));
      expect(table.map({})).toStrictEqual({});
      expectPlain([result, back]);
    });
    fc.assert(property, SEEDED);
  });

  it('keeps unlisted keys as data', () => {
    const open = untyped({ 'profile.first_name': 'firstName' }, { unknownKeys: 'keep' });
    const property = fc.property(key, json, (name, value) => {
      const row = frozen({ [name]: value, profile: { first_name: 1, [name]: value } });
      const result = open.map(row);
      expect(sorted(open.reverseMap(frozen(result)))).toBe(sorted(row));
      expectPlain(result);
    });
    fc.assert(property, SEEDED);
  });
});

it('moves an object with no warning', () => {
  const warn = jest.spyOn(console, 'warn');
  const table = untyped({ user_settings: 'settings' });
  expect(table.map({ user_settings: { a: 1 } })).toEqual({ settings: { a: 1 } });
  expect(warn).not.toHaveBeenCalled();
  warn.mockRestore();
});
