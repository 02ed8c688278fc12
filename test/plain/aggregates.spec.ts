import {
  aggregate,
  average,
  count,
  distinct,
  every,
  groupBy,
  histogram,
  max,
  min,
  none,
  stdDev,
  sum,
  where,
} from 'nestjs-profile-mapper/plain';
import { ELEMENTS, readsOf } from '../../lib/convert/converter.js';
import { failureOf, problemsOf } from '../convert/failure-of.js';

const lines = [
  { price: '9.50', quantity: 1, shipped: 1, product: { kind: 'toy' } },
  { price: '19.50', quantity: 3, shipped: 0, product: { kind: 'book' } },
  { price: null, quantity: 3, shipped: 1, product: { kind: 'toy' } },
  { price: '1.00', quantity: 1, shipped: 0, product: null },
];

const summarize = (list: typeof lines) =>
  aggregate(list, {
    count: count(),
    priced: count('price'),
    sum: sum('price'),
    average: average('price'),
    min: min('price'),
    max: max('price'),
    stdDev: stdDev('quantity'),
    distinct: distinct('product.kind'),
    every: every('shipped'),
    none: none((line) => line.quantity > 2),
    where: where('shipped'),
    groupBy: groupBy('product.kind', sum('quantity')),
    histogram: histogram('quantity'),
  });

describe('aggregates', () => {
  it('make one record of many, reading decimal text as numbers and skipping null', () => {
    expect(summarize(lines)).toStrictEqual({
      count: 4,
      priced: 3,
      sum: 30,
      average: 10,
      min: '1.00',
      max: '19.50',
      stdDev: 1,
      distinct: ['toy', 'book'],
      every: false,
      none: false,
      where: [lines[0], lines[2]],
      groupBy: { toy: 4, book: 3, null: 1 },
      histogram: { 1: 2, 3: 2 },
    });
  });

  it('each have a result for an empty list', () => {
    expect(summarize([])).toStrictEqual({
      count: 0,
      priced: 0,
      sum: 0,
      average: null,
      min: null,
      max: null,
      stdDev: null,
      distinct: [],
      every: true,
      none: true,
      where: [],
      groupBy: {},
      histogram: {},
    });
  });

  it('take a Set, and the items themselves if no column is named', () => {
    const spec = { sum: sum(), min: min(), seen: histogram() };
    expect(aggregate(new Set([0, 2, null]), spec)).toEqual({ sum: 2, min: 0, seen: { 0: 1, 2: 1, null: 1 } });
  });

  it('do not pile up rounding errors', () => {
    expect(sum().convert(Array<number>(10).fill(0.1))).toBe(1);
    expect(sum().convert([1, Infinity])).toBe(Infinity);
    expect(stdDev(undefined, { sample: true }).convert([1e9 + 1, 1e9 + 2, 1e9 + 3])).toBe(1);
    expect(stdDev(undefined, { sample: true }).convert([1])).toBeNull();
  });

  it('compare text, dates and long integers each in their own order', () => {
    expect(max().convert(['pear', 'apple', '10'])).toBe('pear');
    expect(min().convert([new Date(2), new Date(1)])).toEqual(new Date(1));
    expect(max().convert(['9007199254740992', '9007199254740993', 5, 7n])).toBe('9007199254740993');
  });

  it.each([[[1, 'a']], [[new Date(), 1]], [[1, NaN]], [['a', {}]]])('refuse to order %p', (list) => {
    expect(failureOf(() => max().convert(list as number[]))).toMatchObject({ code: 'CONVERSION_FAILED', path: '[1]' });
  });

  it('take equal dates for one value', () => {
    const dates = [new Date(0), new Date(0)];
    expect(aggregate(dates, { distinct: distinct(), seen: histogram() })).toEqual({
      distinct: [new Date(0)],
      seen: { '1970-01-01T00:00:00.000Z': 2 },
    });
  });

  it("read '0' and 'false' in a column as false, and null as not true", () => {
    expect(none('on').convert([{ on: '0' }, { on: 'false' }, { on: null }])).toBe(true);
    expect(every('on').convert([{ on: true }, { on: null }])).toBe(false);
  });

  it('group under keys that every object inherits', () => {
    const groups = groupBy((name: string) => name).convert(['__proto__', 'constructor', '__proto__']);
    expect(JSON.stringify(groups)).toBe('{"__proto__":["__proto__","__proto__"],"constructor":["constructor"]}');
  });

  it('cope with a list too long to spread', () => {
    const list = Array.from({ length: 200_000 }, (_, index) => index);
    expect(aggregate(list, { max: max(), odd: where((n) => n % 2 === 1, count()) })).toEqual({
      max: 199_999,
      odd: 100_000,
    });
  });

  it('name a bad value by its place in the whole list', () => {
    const list = [...lines, { ...lines[0]!, price: '1,5' }];
    const nested = groupBy('product.kind', where('shipped', sum('price')));
    for (const { convert } of [sum('price'), nested]) {
      expect(failureOf(() => convert(list))).toMatchObject({ code: 'CONVERSION_FAILED', path: '[4].price' });
    }
  });

  it('refuse what is not a list, a path through a list or a scalar, and a promise', () => {
    expect(failureOf(() => count().convert('abc' as any)).code).toBe('CONVERSION_FAILED');
    expect(failureOf(() => sum('a.b').convert([{ a: [{ b: 1 }] }] as any)).path).toBe('[0].a.b');
    expect(failureOf(() => sum('a').convert([1] as any)).code).toBe('CONVERSION_FAILED');
    const rejecting: any = () => Promise.reject(new Error());
    expect(failureOf(() => every<number>(rejecting as () => true).convert([1])).code).toBe('UNEXPECTED_PROMISE');
  });

  it('refuse a malformed column or inner aggregate at once', () => {
    for (const make of [() => sum('a.'), () => groupBy('a', count as any), () => aggregate([], { n: count as any })]) {
      expect(problemsOf(make)).toEqual([expect.stringMatching(/^INVALID_RULE/)]);
    }
  });

  it.each([
    [count(), []],
    [sum('product.price'), ['product.price']],
    [histogram('kind'), ['kind']],
    [groupBy('kind', where('shipped', max('kind'))), ['kind', 'shipped']],
    [groupBy('kind'), ['kind', ELEMENTS]],
    [where('shipped'), ['shipped', ELEMENTS]],
    [where(Boolean, count()), undefined],
    [sum(Number), undefined],
  ])('list the columns that they read, and whether they need whole items (%#)', (converter, reads) => {
    expect(readsOf(converter)).toEqual(reads);
  });
});

it('groups by the text of a value object, whatever its JSON is', () => {
  class Money {
    toString() {
      return '5 EUR';
    }
    toJSON() {
      return { amount: 5 };
    }
  }
  expect(histogram().convert([new Money(), new Money()] as never[])).toEqual({ '5 EUR': 2 });
});
