import fc from 'fast-check';
import { mapDeep, mapRecord, pick, renameKeys } from 'nestjs-profile-mapper/plain';
import { failureOf, problemsOf } from '../convert/failure-of.js';
import { depthOf, expectPlain, frozen, jsonWith, RISKY_KEYS, SEEDED } from './json.js';

type Options = { depthLimit?: number };

/** Each gives back what it was given, for keys in lower case. */
const WALKS: [string, (value: any, options?: Options) => unknown][] = [
  ['pick', (value, options) => pick(value, { a: true }, options)],
  ['renameKeys', (value, options) => renameKeys(value, 'snake_case', options)],
  ['mapDeep', (value, options) => mapDeep(value, { string: (text) => text }, options)],
];

function nested(levels: number) {
  let value: object = {};
  for (let level = 1; level < levels; level++) value = { a: value };
  return value;
}

const json = jsonWith(fc.constantFrom('a', 'b', '0', '', ...RISKY_KEYS));

describe.each(WALKS)('%s', (_, walk) => {
  it('copies any JSON without touching it or a prototype', () => {
    const property = fc.property(json, (value) => {
      const result = walk(frozen({ a: value }));
      expect(JSON.stringify(result)).toBe(JSON.stringify({ a: value }));
      expectPlain(result);
    });
    fc.assert(property, SEEDED);
  });

  it('refuses exactly the data that is deeper than depthLimit', () => {
    const property = fc.property(json, (value) => {
      const depthLimit = depthOf(value) + 1;
      expect(depthOf(walk({ a: value }, { depthLimit }))).toBe(depthLimit);
      expect(failureOf(() => walk({ a: [value] }, { depthLimit })).code).toBe('TOO_DEEP');
    });
    fc.assert(property, SEEDED);
  });

  it('allows 256 levels by default', () => {
    expect(depthOf(walk(nested(256)))).toBe(256);
    expect(failureOf(() => walk(nested(257))).code).toBe('TOO_DEEP');
  });

  it('does not overflow the stack, whatever the limit', () => {
    let levels = 0;
    for (let at: any = walk(nested(50_000), { depthLimit: Infinity }); at; at = at.a) levels++;
    expect(levels).toBe(50_000);
    expect(failureOf(() => walk(nested(50_000), { depthLimit: 49_999 })).code).toBe('TOO_DEEP');
  });

  it('refuses a cycle, but not an object that is met twice', () => {
    const shared: any = { b: [] };
    expect(walk({ a: [shared, shared] })).toEqual({ a: [{ b: [] }, { b: [] }] });
    shared.b.push(shared);
    expect(failureOf(() => walk({ a: shared }))).toMatchObject({ code: 'CYCLE', path: 'a.b[0]' });
  });

  it.each([0, 1.5, NaN, '5'])('refuses the depthLimit %p', (depthLimit: any) => {
    expect(problemsOf(() => walk({}, { depthLimit }))).toEqual([expect.stringMatching(/^INVALID_OPTION/)]);
  });
});

describe('over arbitrary JSON', () => {
  it('mapRecord keeps every key as data', () => {
    const property = fc.property(fc.constantFrom(...RISKY_KEYS), json, (key, value) => {
      const result = mapRecord(frozen({ [key]: 0 }), () => value);
      expect(Object.entries(result)).toEqual([[key, value]]);
      expectPlain(result);
    });
    fc.assert(property, SEEDED);
  });

  it('pick lets out no key that is not listed', () => {
    const key = fc.constantFrom('a', 'b', ...RISKY_KEYS);
    const objects = jsonWith(key, fc.constant(null));
    const property = fc.property(objects, key, (value, kept) => {
      const allowed = {};
      Object.defineProperty(allowed, kept, { value: allowed, enumerable: true });
      const only = (part: any): unknown =>
        Array.isArray(part) ? part.map(only) : part && (Object.hasOwn(part, kept) ? { [kept]: only(part[kept]) } : {});
      const result = pick(frozen(value), allowed);
      expect(JSON.stringify(result)).toBe(JSON.stringify(only(value)));
      expectPlain(result);
    });
    fc.assert(property, SEEDED);
  });

  it('renameKeys goes there and back for words that start with two letters', () => {
    const words = fc.array(fc.stringMatching(/^[a-z]{2}[a-z0-9]{0,3}$/), { minLength: 1, maxLength: 4 });
    const key = fc.oneof(
      words.map((list) => list.join('_')),
      fc.constantFrom(...RISKY_KEYS),
    );
    const convention = fc.constantFrom('camelCase', 'PascalCase', 'CONSTANT_CASE', 'kebab-case');
    const property = fc.property(jsonWith(key), convention, (value, there) => {
      const back = renameKeys(renameKeys(frozen(value), there), 'snake_case');
      expect(JSON.stringify(back)).toBe(JSON.stringify(value));
    });
    fc.assert(property, SEEDED);
  });

  it('renameKeys keeps every value or reports a collision, whatever the keys', () => {
    const key = fc.oneof(
      fc.string({ unit: fc.constantFrom(...'aAbB1_- ß'), maxLength: 3 }),
      fc.string({ unit: 'binary' }),
    );
    const outcomes = new Set<string>();
    const property = fc.property(fc.uniqueArray(key), (keys) => {
      const value = Object.fromEntries(keys.map((name, index) => [name, index]));
      const names = keys.flatMap((name) => Object.keys(renameKeys({ [name]: 0 }, 'camelCase')));
      const collides = new Set(names).size < keys.length;
      outcomes.add(String(collides));
      if (collides) expect(failureOf(() => renameKeys(value, 'camelCase')).code).toBe('KEY_COLLISION');
      else expect(Object.keys(renameKeys(value, 'camelCase'))).toHaveLength(keys.length);
    });
    fc.assert(property, SEEDED);
    expect(outcomes.size).toBe(2);
  });
});
