import { asDate, asNumber, biMap, each, formatDate, orNull, twoWay } from 'nestjs-profile-mapper/core';
import { failureOf, problemsOf } from './failure-of.js';

const later = { convert: async (text: string) => asNumber.convert(text) };

describe('twoWay', () => {
  it('joins two functions', () => {
    const tags = twoWay(
      (text: string) => text.split(','),
      (list) => list.join(','),
    );
    expect([tags.convert('a,b'), tags.revert(['c', 'd'])]).toEqual([['a', 'b'], 'c,d']);
  });

  it('refuses a missing way back', () => {
    expect(problemsOf(() => twoWay(String, undefined as any))).toEqual([expect.stringMatching(/^INVALID_RULE/)]);
  });
});

describe('each', () => {
  it('converts and reverts the items of an array or a Set', () => {
    expect(each(asNumber).convert(new Set(['1', '2']))).toEqual([1, 2]);
    expect(each(each(asNumber)).revert([[1], []])).toEqual([['1'], []]);
  });

  it('passes the item alone, and passes null and undefined by', () => {
    expect(each({ convert: parseInt }).convert(['10', '10', null, undefined] as any)).toEqual([
      10,
      10,
      null,
      undefined,
    ]);
  });

  it('calls a converter that is an instance as a method', () => {
    class Scale {
      factor = 2;
      convert(n: number) {
        return n * this.factor;
      }
    }
    expect(each(new Scale()).convert([1])).toEqual([2]);
  });

  it('has no way back if the converter has none', () => {
    expect(each(formatDate('en'))).not.toHaveProperty('revert');
  });

  it('names the item that fails', () => {
    const error = failureOf(() => each(each(asNumber)).convert([[], ['1', 'x']]));
    expect(error).toMatchObject({ code: 'CONVERSION_FAILED', path: '[1][1]' });
  });

  it('waits for an async converter', async () => {
    expect(await each(later).convert(['1', '2'])).toEqual([1, 2]);
    await expect(each(later).convert(['1', 'x', 'y'])).rejects.toMatchObject({ path: '[1]' });
  });

  it('refuses text for a list, and a function for a converter', () => {
    expect(failureOf(() => each(asNumber).convert('12' as any)).message).toBe('a string does not convert to a list.');
    expect(problemsOf(() => each(Number as any))).toEqual([expect.stringContaining('{ convert: fn }')]);
  });
});

describe('orNull', () => {
  it.each(['', 'soon', null, undefined])('gives null for %p', (value) => {
    expect(orNull(asDate).convert(value)).toBeNull();
  });

  it('converts what it can', async () => {
    expect(each(orNull(asNumber)).convert(['0', 'n/a'])).toEqual([0, null]);
    expect(await each(orNull(later)).convert(['0', 'n/a'])).toEqual([0, null]);
  });

  it('does not hide a bug in the converter', () => {
    expect(() => orNull({ convert: (value: any) => value.a.b }).convert({})).toThrow(TypeError);
  });

  it('stays strict on the way back, where null would erase data', () => {
    const status = orNull(biMap({ New: 1 }));
    expect([status.revert(1), status.revert(null)]).toEqual(['New', null]);
    expect(failureOf(() => status.revert(2 as any)).code).toBe('CONVERSION_FAILED');
  });
});
