import fc from 'fast-check';
import { biMap, enumMap, enumNames, MappingError } from 'nestjs-profile-mapper/core';
import { failureOf, problemsOf } from './failure-of.js';

const invalid = (text: string) => expect.stringMatching(new RegExp(`^INVALID_VALUE_MAP: .*${text}`));

describe('biMap', () => {
  const status = biMap({ New: 0, Open: 2 });

  it('looks up in both directions, and keeps numbers as numbers', () => {
    expect([status.forward, status.reverse]).toEqual([
      { New: 0, Open: 2 },
      { 0: 'New', 2: 'Open' },
    ]);
    expect([status.convert('New'), status.revert(0)]).toEqual([0, 'New']);
    expect(status.inverse().reverse).toEqual({ New: 0, Open: 2 });
    expect([status.inverse().convert(2), status.inverse().revert('Open')]).toEqual(['Open', 2]);
  });

  it('gives back numeric keys as numbers only if every key is one', () => {
    const http = biMap({ 200: 'OK', [-1]: 'None' });
    expect([http.revert('OK'), http.reverse.None, http.convert(200)]).toEqual([200, -1, 'OK']);
    expect(http.convert('200' as any)).toBe('OK');
    expect(biMap({ '10115': 'Berlin', '01067': 'Dresden' }).reverse).toEqual({ Berlin: '10115', Dresden: '01067' });
  });

  it('holds booleans and the empty string', () => {
    const flag = biMap({ Y: true, '': false });
    expect([flag.convert(''), flag.revert(false), flag.reverse.true]).toEqual([false, '', 'Y']);
  });

  it('takes a numeric enum without its reverse entries', () => {
    enum Level {
      Low,
      High,
    }
    expect(biMap(Level).forward).toEqual({ Low: 0, High: 1 });
  });

  it.each(['Secret', 'constructor', '__proto__', '', null, undefined, ['New']])(
    'refuses the unknown value %p',
    (value) => {
      const error = failureOf(() => status.convert(value as any));
      expect(error).toBeInstanceOf(MappingError);
      expect(error.code).toBe('CONVERSION_FAILED');
      expect(error.message).toMatch(
        /^(a string|an array|null|undefined) is not one of the allowed values: 'New', 'Open'\.$/,
      );
    },
  );

  it('does not take the text of a number for the number', () => {
    expect(failureOf(() => status.revert('2' as any)).code).toBe('CONVERSION_FAILED');
  });

  it.each([
    [{ a: 1, b: 1 }, "'1' is repeated"],
    [{ a: 1, b: '1' }, "'1' is repeated"],
    [{ a: undefined }, 'strings, numbers or booleans'],
    [new Map(), 'takes an object'],
  ])('refuses the table %p', (table, text) => {
    expect(problemsOf(() => biMap<Record<string, string>>(table as any))).toEqual([invalid(text)]);
  });

  it('is frozen, inherits nothing, and does not follow later changes of its table', () => {
    const table: Record<string, string> = { a: '__proto__' };
    const map = biMap(table);
    table.a = 'b';
    expect([map.convert('a'), map.reverse['__proto__'], Reflect.get(map.forward, 'toString')]).toEqual([
      '__proto__',
      'a',
      undefined,
    ]);
    expect([map, map.forward, map.reverse].every(Object.isFrozen)).toBe(true);
  });

  it('zips strings by character and lists by item', () => {
    expect(biMap.zip('0123', 'wxyz').reverse).toEqual({ w: '0', x: '1', y: '2', z: '3' });
    expect(biMap.zip([1, 2], 'ab').revert('b')).toBe(2);
    expect(biMap.zip(String('👍👎'), 'yn').revert('n')).toBe('👎');
  });

  it('refuses to zip unequal lengths or repeated values', () => {
    expect(problemsOf(() => biMap.zip(String('abc'), 'xy'))).toEqual([invalid('has 3 values and the right has 2')]);
    expect(problemsOf(() => biMap.zip(String('aa'), 'xy'))).toEqual([invalid("'a' is repeated")]);
  });

  it('has one table for both ways unless the sides overlap', () => {
    expect(status.both).toEqual({ New: 0, Open: 2, 0: 'New', 2: 'Open' });
    const shift = biMap.zip('ab', 'bc');
    expect({ ...shift }.convert('b')).toBe('c');
    expect(problemsOf(() => shift.both)).toEqual([invalid("'b' stands on both sides")]);
  });

  it('reverts whatever it converts', () => {
    const side = fc.uniqueArray(fc.oneof(fc.string(), fc.integer(), fc.boolean()), {
      selector: String,
      minLength: 5,
      maxLength: 5,
    });
    const property = fc.property(side, side, (left, right) => {
      const map = biMap.zip(left, right);
      expect(left.map(map.convert)).toEqual(right);
      expect(right.map(map.revert)).toEqual(left);
    });
    fc.assert(property, { seed: 3 });
  });
});

enum Stored {
  New,
  Open,
}
enum Shown {
  Open = 'open',
  New = 'new',
}
enum Wire {
  S_New_V1 = 10,
  S_Open_V1 = 'o',
  Unknown = 0,
}
const AFFIXES = { prefix: 'S_', suffix: '_V1' } as const;

describe('enumMap', () => {
  it('pairs by name, not by position or value', () => {
    const map = enumMap(Stored, Shown);
    expect([map.convert(Stored.New), map.revert(Shown.Open)]).toEqual(['new', 1]);
    expect(enumMap({ New: 1, Open: 0 }, Stored).convert(1)).toBe(0);
  });

  it('finds a prefix and a suffix on either enum', () => {
    expect(enumMap(Stored, Wire, { ...AFFIXES, fallback: Wire.Unknown }).convert(Stored.Open)).toBe('o');
    expect(enumMap(Wire, Stored, { ...AFFIXES, pairs: { Unknown: 'New' } }).convert(Wire.S_Open_V1)).toBe(1);
  });

  it('leads back to the member paired by name where several share a partner', () => {
    const map = enumMap({ Draft: 'd', New: 'n', Open: 'o' }, Shown, { pairs: { Draft: 'New' } });
    expect([map.convert('d'), map.revert(Shown.New)]).toEqual(['new', 'n']);
  });

  it('converts to the first of several partners and reverts them all', () => {
    const map = enumMap(Shown, { New: 1, Open: 2, Reopened: 3 }, { pairs: { Open: ['Open', 'Reopened'] } });
    expect([map.convert(Shown.Open), map.revert(2), map.revert(3)]).toEqual([2, 'open', 'open']);
  });

  it.each([7, 'New', '0', 'constructor'])('refuses the unknown value %p unless there is a fallback', (value) => {
    expect(failureOf(() => enumMap(Stored, Shown).convert(value as any)).message).toMatch(/allowed values: 0, 1\./);
    expect(enumMap(Stored, Wire, { ...AFFIXES, fallback: Wire.Unknown }).convert(value)).toBe(0);
  });

  it('does not invent a way back from the fallback', () => {
    const map = enumMap(Stored, Wire, { ...AFFIXES, fallback: Wire.Unknown });
    expect(failureOf(() => map.revert(Wire.Unknown)).code).toBe('CONVERSION_FAILED');
  });

  it('reports every mistake at run time too', () => {
    const untyped = enumMap as (...parts: unknown[]) => unknown;
    expect(problemsOf(() => untyped(Stored, { New: 1, OPEN: 2 }))).toEqual([
      invalid("'Open' of the first enum has no partner.*Did you mean 'OPEN'"),
      invalid("'OPEN' of the second enum has no partner"),
    ]);
    expect(
      problemsOf(() => untyped(Stored, Shown, { pairs: { Gone: 'New', Open: ['Open', 'X'] }, fallback: 1 })),
    ).toEqual([
      invalid("first enum has no member 'Gone'"),
      invalid("second enum has no member 'X'"),
      invalid('fallback is not a value'),
    ]);
    expect(problemsOf(() => untyped({ New: 1, Open: 1 }, Shown))).toEqual([invalid("'Open' has the same value")]);
    expect(problemsOf(() => untyped(Stored, undefined))).toEqual([invalid('two enums')]);
  });
});

describe('enumNames', () => {
  it('names the values of string, numeric and mixed enums', () => {
    expect(enumNames(Shown).forward).toEqual({ open: 'Open', new: 'New' });
    expect(enumNames(Stored).convert(Stored.New)).toBe('New');
    expect(enumNames(Wire).reverse).toEqual({ S_New_V1: 10, S_Open_V1: 'o', Unknown: 0 });
  });

  it('gives the first of two names for a value, and takes both', () => {
    const names = enumNames({ Grey: 1, Gray: 1 });
    expect([names.convert(1), names.forward[1], names.revert('Gray')]).toEqual(['Grey', 'Grey', 1]);
  });

  it('refuses a value that the enum lacks', () => {
    expect(failureOf(() => enumNames(Stored).convert('New' as any)).code).toBe('CONVERSION_FAILED');
  });
});
