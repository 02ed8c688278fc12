import { asNumber } from 'nestjs-profile-mapper/core';
import { mapDeep, mapRecord } from 'nestjs-profile-mapper/plain';
import { failureOf } from '../convert/failure-of.js';

describe('mapDeep', () => {
  it('changes each kind at any depth', () => {
    const changed = mapDeep(
      { a: [' x ', { b: 1, c: new Set([2n]) }], d: new Map([[' k ', new Date(5)]]), e: [true, null, undefined] },
      {
        string: (text) => text.trim(),
        number: (n) => -n,
        bigint: String,
        date: (date) => date.getTime(),
        boolean: Number,
        null: () => 'null',
        undefined: () => null,
      },
    );
    expect(changed).toEqual({ a: ['x', { b: -1, c: new Set(['2']) }], d: new Map([[' k ', 5]]), e: [1, 'null', null] });
  });

  it('changes a value on its own, passes it alone, and does not walk what comes back', () => {
    expect(mapDeep('a,b', { string: (text) => text.split(',') })).toEqual(['a', 'b']);
    expect(mapDeep(['10', '10'], { string: parseInt })).toEqual([10, 10]);
  });

  it('reaches the members of an instance, but not the bytes of a Buffer', () => {
    class Upload {
      size = 1;
      bytes = Buffer.from([1]);
    }
    expect(mapDeep(new Upload(), { number: () => 0 })).toStrictEqual({ size: 0, bytes: Buffer.from([1]) });
  });

  it('says where a function failed', () => {
    const value = { a: [{ b: 'secret' }] };
    expect(failureOf(() => mapDeep(value, { string: asNumber.convert }))).toMatchObject({
      code: 'CONVERSION_FAILED',
      path: 'a[0].b',
    });
    const error = failureOf(() => mapDeep(value, { string: BigInt }));
    expect(error).toMatchObject({ code: 'RULE_FAILED', path: 'a[0].b', cause: { name: 'SyntaxError' } });
    expect(error.message).not.toContain('secret');
  });

  it('refuses a kind that it does not know', () => {
    expect(failureOf(() => mapDeep({}, { Date: String } as any))).toMatchObject({
      code: 'INVALID_ARGUMENT',
      message: expect.stringContaining("Did you mean 'date'?"),
    });
  });
});

describe('mapRecord', () => {
  it('changes the values of the top level, given with their keys', () => {
    expect(mapRecord({ a: [1], b: [2, 3] }, (list, key) => key + list.length)).toEqual({ a: 'a1', b: 'b2' });
  });

  it('says which key failed', () => {
    expect(failureOf(() => mapRecord({ a: '1', b: 'x' }, asNumber.convert)).path).toBe('b');
  });

  it.each([[new Map([['a', 1]])], [[1]], [null], ['text']])('refuses %p', (value) => {
    expect(failureOf(() => mapRecord(value as object, String)).code).toBe('INVALID_ARGUMENT');
  });
});
