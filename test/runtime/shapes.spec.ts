import {
  AutoMap,
  defineModel,
  enumOf,
  mapOf,
  oneOf,
  optional,
  recordOf,
  setOf,
  tupleOf,
  type Mapper,
} from 'nestjs-profile-mapper/core';
import { describeBothWays, failureOf } from '../support.js';

class Money {
  constructor(readonly cents: number) {}
  toString() {
    return `${this.cents}c`;
  }
}
class Account {
  @AutoMap() id = 1;
}
const Point = defineModel('Point', { x: Number });

describeBothWays('the shape of a value', (newMapper) => {
  /** Maps one value into a member of `type`, which has no known type if that is left out. */
  function into(type: any, rule = (m: any) => m, prepare: (map: any, mapper: Mapper) => unknown = () => undefined) {
    class Holder {
      @AutoMap() value: unknown;
    }
    class Dto {
      @AutoMap({ type }) value: unknown;
    }
    const mapper = newMapper({ depthLimit: 4 });
    prepare(mapper.createMap(Holder, Dto).forMember('value', rule), mapper);
    return (value: unknown): any => mapper.map({ value }, Holder, Dto).value;
  }

  describe('in a union', () => {
    const pair = tupleOf(String, Number);
    it.each([
      ['a listed value', oneOf(Number, '1'), '1', '1'],
      ['an unlisted one', oneOf('1', Number), '2', 2],
      ['what only the later part converts', oneOf(Number, Date), '2025-01-02', new Date('2025-01-02')],
      ['a value object', oneOf(String, Money), new Money(5), new Money(5)],
      ['a list of the later kind', oneOf([Number], [String]), ['1', null], ['1', null]],
      ['a mixed list', oneOf([Number], [String]), ['1', 2], [1, 2]],
      ['a Set', oneOf(String, setOf(Number)), new Set(['1']), new Set([1])],
      ['a record of the later kind', oneOf(recordOf(Number), recordOf(String)), { a: '1' }, { a: '1' }],
      ['a Map of the later kind', oneOf(mapOf(Number), mapOf(String)), new Map([['a', '1']]), new Map([['a', '1']])],
      ['a tuple', oneOf([Number], pair), ['1', 2], ['1', 2]],
      ['a list of another length', oneOf(pair, [Number]), ['1', 2, 3], [1, 2, 3]],
      ['a list of unions', oneOf([Number], [oneOf(String, Boolean)]), ['1', true], ['1', true]],
      ['a record that is none of the models', oneOf(Point, recordOf(String)), { a: 'b' }, { a: 'b' }],
      ['a model beside free-form JSON', oneOf(Point, Object), { x: 1, y: 2 }, { x: 1 }],
      ['a model beside a list', oneOf([Point], Point), { x: '1', y: 2 }, { x: 1 }],
    ])('the part that takes it as it is goes first: %s', (_name, type, given, expected) => {
      expect(into(type)(given)).toEqual(expected);
    });

    it('under parse, text becomes a Date but no number, and a literal only with coerce', () => {
      const mapper = newMapper();
      expect(mapper.parse('2025-01-02', oneOf(Number, Date))).toEqual(new Date('2025-01-02'));
      expect(mapper.tryParse('1', oneOf(Number, Date)).ok).toBe(false);
      expect(mapper.tryParse('7', oneOf(7, Boolean)).ok).toBe(false);
      expect(mapper.parse('7', oneOf(7, Boolean), { coerce: true })).toBe(7);
    });
  });

  it.each([
    [oneOf('a', 1, Date), true, "expected 'a' or 1 or a Date, but found a boolean."],
    [oneOf(Number, Money), {}, 'expected a number or an instance of Money, but found a plain object.'],
    [tupleOf(Number, Number), 'x', 'expected a list of 2, but found a string.'],
    [setOf(Number), 'x', 'expected a list, but found a string.'],
    [Point, 'x', 'expected an object, but found a string.'],
    [Point, new Date(), 'expected an object, but found a Date.'],
    [recordOf(Number), new Map([[{}, 1]]), 'a Map becomes a record only if its keys are strings or numbers.'],
    [Money, { cents: 5 }, expect.stringContaining('never constructed')],
  ])('a wrong value is refused by saying what is expected (%#)', (type, given, reason) => {
    expect(failureOf(() => into(type)(given))).toMatchObject({ code: 'CONVERSION_FAILED', reason });
  });

  it('a failure in a record or a Map names the key, or else the place', () => {
    const pathIn = (type: unknown, given: unknown) => failureOf(() => into(type)(given)).path;
    expect(pathIn(recordOf(Number), { a: 1, b: 'x' })).toBe('value.b');
    expect(pathIn(mapOf(Number), new Map([[{}, 'x']]))).toBe('value[0]');
    expect(Object.keys(into(recordOf(Number))({ a: undefined, b: 1 }))).toEqual(['b']);
  });

  it('a tuple may lack its optional end under parse', () => {
    const type = tupleOf(Number, optional(Number));
    expect(newMapper().parse([1], type)).toEqual([1]);
    expect(newMapper().tryParse([], type).ok).toBe(false);
  });

  it('a long enum and a value object are checked as short ones are', () => {
    const digit = into(enumOf([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]));
    expect(digit(9)).toBe(9);
    expect(failureOf(() => digit(10)).code).toBe('CONVERSION_FAILED');
    const bytes = Buffer.from('a');
    expect(into(Uint8Array)(bytes)).toBe(bytes);
  });

  it('a type converter for a class takes its instances, and leaves other values to the usual conversion', () => {
    const text = into(String, undefined, (map) => map.typeConverter(Money, String, (m: Money) => `$${m.cents / 100}`));
    expect([text(new Money(250)), text(7), text(new Date(0))]).toEqual(['$2.5', '7', '1970-01-01T00:00:00.000Z']);
  });

  describe('of unknown type', () => {
    it('a container is new, where free-form JSON is the same', () => {
      for (const given of [[1], new Set([1]), new Map([[1, 2]])]) {
        expect(into(undefined)(given)).toEqual(given);
        expect(into(undefined)(given)).not.toBe(given);
        expect(into(Object)(given)).toBe(given);
      }
    });

    it('it may be as deep as depthLimit, and hold one object twice', () => {
      const shared = { a: 1 };
      expect(into(undefined)([[[shared, shared]], shared])).toHaveLength(2);
      expect(failureOf(() => into(undefined)([[[[shared]]]]))).toMatchObject({ code: 'TOO_DEEP' });
    });

    it('a loop is refused where it closes', () => {
      const inner: any = {};
      inner.again = [inner];
      expect(failureOf(() => into(undefined)(inner))).toMatchObject({ code: 'CYCLE', path: 'value.again[0]' });
      expect(failureOf(() => into(undefined)({ inner }))).toMatchObject({
        code: 'CYCLE',
        path: 'value.inner.again[0]',
      });
    });

    it('a promise within it is refused, and its rejection ends nothing', () => {
      const given = { later: Promise.reject(new Error('unheard')) };
      expect(failureOf(() => into(undefined)(given))).toMatchObject({
        code: 'UNEXPECTED_PROMISE',
        path: 'value.later',
      });
    });

    it('an instance of no model is searched, unless it is a value object', () => {
      class Wrapper {
        constructor(readonly inner: unknown) {}
      }
      expect(into(undefined)(new Wrapper(1))).toEqual({ inner: 1 });
      expect(failureOf(() => into(undefined)(new Wrapper(new Account()))).path).toBe('value.inner');
      const money = Object.assign(new Money(1), { self: {} });
      money.self = money;
      expect(into(undefined)(money)).toBe(money);
    });
  });

  describe('under clone()', () => {
    const cloned = (given: unknown) => into(Object, (m) => m.clone())(given);

    it('every container, Date and instance within is new, and what was shared stays shared', () => {
      const shared = { n: 1 };
      const given = {
        list: [shared],
        set: new Set([shared]),
        map: new Map([['k', shared]]),
        at: new Date(5),
        money: new Money(3),
      };
      const copy = cloned(given);
      expect(copy).toStrictEqual(given);
      for (const key of Object.keys(given)) expect(copy[key]).not.toBe((given as any)[key]);
      expect(copy.list[0]).not.toBe(shared);
      expect(new Set([copy.list[0], ...copy.set, copy.map.get('k')]).size).toBe(1);
    });

    it('an instance that shows no state passes as it is, and an empty object does not', () => {
      const given = { hidden: new (class Hidden {})(), empty: {} };
      expect(cloned(given).hidden).toBe(given.hidden);
      expect(cloned(given).empty).not.toBe(given.empty);
    });
  });
});
