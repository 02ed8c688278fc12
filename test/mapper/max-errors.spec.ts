import { createMapper, defineModel, type MapResult } from 'nestjs-profile-mapper/core';
import { failureOf } from '../support.js';

const Row = defineModel('Row', { a: Number, b: Number, c: Number });
const Sheet = defineModel('Sheet', { rows: [Row] });
const rows = (count: number) => Array.from({ length: count }, () => ({ a: 'x', b: 'x', c: 'x' }));
const summary = (result: MapResult<unknown>) => (result.ok ? 'ok' : [result.errors.length, result.truncated]);

describe('maxErrors', () => {
  const mapper = createMapper();
  mapper.createMap(Sheet, Sheet);

  it('is 100 for tryParse, which says that there were more', () => {
    expect(summary(mapper.tryParse(rows(2000), [Row]))).toEqual([100, true]);
    expect(summary(mapper.tryParse(rows(33), [Row]))).toEqual([99, undefined]);
    expect(summary(mapper.tryParse(rows(50), [Row], { maxErrors: Infinity }))).toEqual([150, undefined]);
  });

  it('keeps the first errors with their places, and is not truncated at exactly that many', () => {
    const result = mapper.tryParse({ rows: rows(2) }, Sheet, { maxErrors: 4 });
    expect(!result.ok && result.errors.map(({ path }) => path)).toEqual([
      'rows[0].a',
      'rows[0].b',
      'rows[0].c',
      'rows[1].a',
    ]);
    expect(summary(mapper.tryParse({ rows: rows(2) }, Sheet, { maxErrors: 6 }))).toEqual([6, undefined]);
  });

  it('stops reading the data', () => {
    let reads = 0;
    const row = Object.defineProperty({}, 'a', { get: () => (reads++, 'x') });
    mapper.tryParse(Array(1000).fill(row), [Row], { maxErrors: 5 });
    expect(reads).toBe(2);
  });

  it('counts unknown keys', () => {
    const data = Object.fromEntries(Array.from({ length: 500 }, (_, index) => [`key${index}`, 1]));
    expect(summary(mapper.tryParse(data, Row, { unknownKeys: 'error' }))).toEqual([100, true]);
  });

  it('has no default for tryMap', () => {
    const sheet = { rows: rows(50) } as never;
    expect(summary(mapper.tryMap(sheet, Sheet, Sheet))).toEqual([150, undefined]);
    expect(summary(mapper.tryMap(sheet, Sheet, Sheet, { maxErrors: 1 }))).toEqual([1, true]);
  });

  it('is a count, and only for those two calls', () => {
    expect(failureOf(() => mapper.tryParse({}, Row, { maxErrors: 0 })).message).toContain('from 1 up');
    expect(failureOf(() => mapper.parse({}, Row, { maxErrors: 1 } as never)).code).toBe('INVALID_ARGUMENT');
  });
});
