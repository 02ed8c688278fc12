import fc from 'fast-check';
import { asBigInt, asBoolean, asDate, asNumber, asString, asUrl, formatDate } from 'nestjs-profile-mapper/core';
import { failureOf, problemsOf } from './failure-of.js';

function refuses(converter: { convert: (value: any) => unknown }, cases: [cause: string, ...values: unknown[]][]) {
  const rows = cases.flatMap(([cause, ...values]) => values.map((value) => [value, cause] as const));
  it.each(rows)('refuses %p: %s', (value, cause) => {
    expect(failureOf(() => converter.convert(value))).toMatchObject({
      code: 'CONVERSION_FAILED',
      message: expect.stringContaining(cause),
    });
  });
}

describe('asNumber', () => {
  it.each([
    ['19.90', 19.9],
    [' 42 ', 42],
    ['\ufeff42\u00a0\r\n', 42],
    ['1e3', 1000],
    ['1.5E+03', 1500],
    ['+7', 7],
    ['-.5', -0.5],
    ['5.', 5],
    ['007', 7],
    ['0.00', 0],
    ['12.500000000000000000000000', 12.5],
    ['0.30000000000000004', 0.1 + 0.2],
    ['-9007199254740991', Number.MIN_SAFE_INTEGER],
    [42n, 42],
  ])('reads %p', (value, expected) => expect(asNumber.convert(value)).toBe(expected));

  refuses(asNumber, [
    ['it is empty', '', ' \t'],
    ['not a decimal number', '1,5', '1,234.50', '1.234,50', '1 234', "1'234", '1_000', '12px', '$5', '5%', '(5)', '5-'],
    [
      'not a decimal number',
      '\u22125',
      '１２',
      '0x10',
      '0b1',
      '0o7',
      'NaN',
      'Infinity',
      '-',
      '.',
      '1e',
      '1.2.3',
      'N/A',
    ],
    ['beyond 2^53', '9007199254740993', '1e16', '1.23457E+18', '1e999', 2n ** 53n],
    ['more digits', '0.12345678901234567890', '1e-400'],
    ['does not convert to a number', true, null, [], [1], {}, new Date(0)],
  ]);

  it('reads back every number that it writes', () => {
    const numbers = fc.double({ min: Number.MIN_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER, noNaN: true });
    fc.assert(
      fc.property(numbers, (n) => asNumber.convert(asNumber.revert(n)) === n),
      { seed: 5, numRuns: 1000 },
    );
  });

  it('keeps the value out of the message', () => {
    expect(failureOf(() => asNumber.convert('4111 1111')).message).not.toContain('4111');
  });
});

describe('asBigInt', () => {
  it.each([
    ['9007199254740993', 9007199254740993n],
    [' -5 ', -5n],
    ['+5.00', 5n],
    [0, 0n],
  ])('reads %p', (value, expected) => expect(asBigInt.convert(value)).toBe(expected));

  refuses(asBigInt, [
    ['it is empty', '', ' '],
    ['not an integer', 1.5, NaN, Infinity, '1.5', '1,000', '0x10', '5n', '1.23457E+18'],
    ['beyond 2^53', 2 ** 53],
    ['does not convert to a bigint', true, []],
  ]);
});

describe('asString', () => {
  class Money {
    toString() {
      return '1.50';
    }
  }

  it.each([
    [0, '0'],
    [10n, '10'],
    [false, 'false'],
    [new Date(0), '1970-01-01T00:00:00.000Z'],
    [new (class extends Money {})(), '1.50'],
    [new URL('https://example.com'), 'https://example.com/'],
  ])('writes %p', (value, expected) => expect(asString.convert(value)).toBe(expected));

  refuses(asString, [
    ['a plain object does not', {}, { toString: () => 'x' }, Object.create(null)],
    ['an array does not', ['a']],
    ['an instance of', new (class User {})(), new Map()],
    ['an invalid date', new Date(NaN)],
    ['bytes need an encoding', Buffer.from('a')],
  ]);
});

describe('asBoolean', () => {
  it.each([true, 1, '1', 'true', 'TRUE', 'True'])('reads %p as true', (v) => expect(asBoolean.convert(v)).toBe(true));
  it.each([false, 0, '0', 'false', 'FALSE'])('reads %p as false', (v) => expect(asBoolean.convert(v)).toBe(false));
  refuses(asBoolean, [['only 0, 1', '', 'yes', 'no', 'on', 't', 'null', ' true', 2, -1, NaN, [], null]]);
});

describe('asDate', () => {
  it.each([
    ['2025-03-04', '2025-03-04T00:00:00.000Z'],
    ['\ufeff 2025-03-04\r\n', '2025-03-04T00:00:00.000Z'],
    ['2024-02-29', '2024-02-29T00:00:00.000Z'],
    ['0099-01-01', '0099-01-01T00:00:00.000Z'],
    ['2025-03-04T10:15', '2025-03-04T10:15:00.000Z'],
    ['2025-03-04 10:15:30', '2025-03-04T10:15:30.000Z'],
    ['2025-03-04t10:15:30.5z', '2025-03-04T10:15:30.500Z'],
    ['2025-03-04T10:15:30,25Z', '2025-03-04T10:15:30.250Z'],
    ['2025-03-04 10:15:30.123999+02', '2025-03-04T08:15:30.123Z'],
    ['2025-03-04 10:15:30 +0530', '2025-03-04T04:45:30.000Z'],
    ['2025-03-04 10:15:30 UTC', '2025-03-04T10:15:30.000Z'],
    ['2025-12-31T23:30:00-00:45', '2026-01-01T00:15:00.000Z'],
    [0, '1970-01-01T00:00:00.000Z'],
    [-1, '1969-12-31T23:59:59.999Z'],
  ])('reads %p', (value, expected) => expect(asDate.convert(value).toISOString()).toBe(expected));

  refuses(asDate, [
    ['it is empty', '', ' '],
    ['ISO 8601', '03/04/2025', '4.3.2025', '03-04-25', '2025/03/04', '2025-3-4', '4 March 2025', 'Mar 4, 2025'],
    ['ISO 8601', '2025', '2025-03', '20250304', '45720', '1741083330000', '10:15', '2025-03-04 10:15 PM'],
    // The second is an offset whose plus sign was lost in a query string.
    ['ISO 8601', '2025-03-04 10:15 CET', '2025-03-04T10:15:00 02:00', '2025-03-04 10:15 UTC+2'],
    ['no such day', '2025-02-30', '2025-02-29', '2025-13-01', '2025-04-00', '0000-00-00 00:00:00'],
    ['no such day or time', '2025-03-04T25:00', '2025-03-04T10:60', '2025-03-04T10:00+25:00'],
    ['whole number of milliseconds', 1.5, NaN, 9e15],
    ['an invalid date', new Date(NaN)],
    ['does not convert to a Date', true, {}],
  ]);

  it('reads back every date that it writes', () => {
    fc.assert(
      fc.property(fc.date({ noInvalidDate: true }), (date) => +asDate.convert(asDate.revert(date)) === +date),
      { seed: 5, numRuns: 1000 },
    );
  });
});

describe('asUrl', () => {
  it.each([
    [' HTTPS://Example.com/a b ', 'https://example.com/a%20b'],
    ['http://localhost:3000', 'http://localhost:3000/'],
    ['tel:123456', 'tel:123456'],
  ])('reads %p', (text, href) => expect(asUrl.revert(asUrl.convert(text))).toBe(href));

  refuses(asUrl, [
    ['it is empty', ''],
    [
      'not an absolute URL',
      '/a',
      'www.example.com',
      '//example.com',
      'example.com:8080/a',
      'localhost:3000',
      'http://',
    ],
    ['a number does not', 1],
  ]);
});

describe('formatDate', () => {
  it('writes in UTC unless a zone is named', () => {
    const late = '2025-03-04T23:30:00Z';
    expect(formatDate('en-GB', { dateStyle: 'long' }).convert(late)).toBe('4 March 2025');
    expect(formatDate('de', { dateStyle: 'long', timeZone: 'Asia/Tokyo' }).convert(new Date(late))).toBe(
      '5. März 2025',
    );
  });

  refuses(formatDate('en'), [
    ['ISO 8601', '03/04/2025'],
    ['an invalid date', new Date(NaN)],
  ]);

  it.each([
    ['en_GB', {}],
    ['zz', {}],
    ['en', { timeZone: 'Nowhere' }],
  ])('refuses %p with %p at once', (locale, options) => {
    expect(problemsOf(() => formatDate(locale, options))).toEqual([expect.stringMatching(/^INVALID_OPTION/)]);
  });
});
