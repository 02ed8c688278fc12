import fc from 'fast-check';

export const SEEDED = { seed: 6, numRuns: 200 };

export const RISKY_KEYS = ['__proto__', 'constructor', 'prototype'];

const SCALAR = fc.oneof(fc.string(), fc.integer(), fc.boolean(), fc.constant(null));

/** JSON in which `__proto__` is an own key, as it is after `JSON.parse`. */
export function jsonWith(key: fc.Arbitrary<string>, leaf: fc.Arbitrary<unknown> = SCALAR): fc.Arbitrary<any> {
  return fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 5 },
      leaf,
      fc.array(tie('json'), { maxLength: 3 }),
      fc.array(fc.tuple(key, tie('json')), { maxLength: 4 }).map((entries) => Object.fromEntries(entries)),
    ),
  })).json;
}

const isContainer = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** Any write to the result throws. */
export function frozen<T>(value: T): T {
  if (isContainer(value)) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

export function depthOf(value: unknown): number {
  return isContainer(value) ? 1 + Math.max(0, ...Object.values(value).map(depthOf)) : 0;
}

export function expectPlain(value: unknown) {
  expect(Object.keys(Object.prototype)).toEqual([]);
  if (!isContainer(value)) return;
  expect(Object.getPrototypeOf(value)).toBe(Array.isArray(value) ? Array.prototype : Object.prototype);
  Object.values(value).forEach(expectPlain);
}
