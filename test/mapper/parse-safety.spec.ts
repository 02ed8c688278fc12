import fc from 'fast-check';
import { AutoMap, defineModel, nullable, oneOf, optional, recordOf, tupleOf } from 'nestjs-profile-mapper/core';
import { errorsOf } from '../errors/caught';
import { describeBothWays, failureOf } from '../support';

class Tree {
  @AutoMap() name?: string;
  @AutoMap(() => oneOf(Number, tupleOf(Number, Number))) size?: unknown;
  @AutoMap(() => [nullable(Tree)]) children?: (Tree | null)[];
  @AutoMap(() => recordOf(nullable(Tree))) byKey?: Record<string, Tree | null>;
  @AutoMap(() => Object) extra?: unknown;
}
const MEMBERS = ['name', 'size', 'children', 'byKey', 'extra'];
const RUNS = { seed: 20_240_607, numRuns: 400 };

const key = fc.constantFrom(...MEMBERS, '__proto__', 'constructor', 'prototype', 'toString', 'then', 'admin');
const { json, tree } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 4 },
    fc.jsonValue({ maxDepth: 0 }),
    fc.array(tie('json'), { maxLength: 3 }),
    fc.dictionary(key, tie('json'), { maxKeys: 4 }),
  ),
  tree: fc.oneof(
    { maxDepth: 3 },
    fc.record({ name: fc.string(), size: fc.integer(), extra: tie('json') }, { requiredKeys: [] }),
    fc.record({
      children: fc.array(tie('tree'), { maxLength: 2 }),
      byKey: fc.dictionary(key, tie('tree'), { maxKeys: 2 }),
    }),
  ),
}));
/** As text, since only `JSON.parse` makes `__proto__` an own key. */
const textOf = (values: fc.Arbitrary<unknown>) => values.map((value) => JSON.stringify(value));
const frozen = (text: string) => JSON.parse(text, (_, value) => Object.freeze(value));

function expectTree(value: Tree | null) {
  if (value === null) return;
  expect(Object.getPrototypeOf(value)).toBe(Tree.prototype);
  expect(Object.keys(value)).toEqual(MEMBERS);
  expect(typeof (value.name ?? '')).toBe('string');
  expect(Object.getPrototypeOf(value.byKey ?? {})).toBe(Object.prototype);
  [...(value.children ?? []), ...Object.values(value.byKey ?? {})].forEach(expectTree);
}

describeBothWays('parse, over arbitrary JSON', (newMapper) => {
  const mapper = newMapper();

  it('gives a checked instance or a MappingError, agrees with tryParse, and changes nothing else', () => {
    const builtIns = Reflect.ownKeys(Object.prototype);
    const seen = { ok: 0, refused: 0 };
    const options = fc.record({ coerce: fc.boolean(), unknownKeys: fc.constantFrom('strip', 'error') });
    fc.assert(
      fc.property(textOf(fc.oneof(json, tree)), options, (text, options) => {
        const data = JSON.parse(text);
        const result = mapper.tryParse(data, Tree, options);
        seen[result.ok ? 'ok' : 'refused']++;
        if (result.ok) {
          expectTree(mapper.parse(data, Tree, options));
          expect(JSON.stringify(mapper.parse(data, Tree, options))).toBe(JSON.stringify(result.value));
        } else {
          const { code, path } = failureOf(() => mapper.parse(data, Tree, options));
          expect(errorsOf(result)).toContain(`${code} ${path}`.trim());
          expect(code).not.toBe('RULE_FAILED');
        }
        expect(JSON.stringify(data)).toBe(text);
      }),
      RUNS,
    );
    expect(Math.min(seen.ok, seen.refused)).toBeGreaterThan(50);
    expect(Reflect.ownKeys(Object.prototype)).toEqual(builtIns);
  });

  it('loses nothing of data that fits, frozen too', () =>
    fc.assert(
      fc.property(textOf(tree), (text) => {
        expect(JSON.stringify(mapper.parse(frozen(text), Tree, { unknownKeys: 'error' }))).toBe(text);
      }),
      RUNS,
    ));

  const wrappers = [(inner: object) => ({ children: [inner] }), (inner: object) => ({ byKey: { k: inner } })];
  const ways = fc.array(fc.constantFrom(...wrappers), { minLength: 1, maxLength: 12 });

  it('refuses exactly what is deeper than depthLimit', () => {
    const limited = newMapper({ depthLimit: 6 });
    fc.assert(
      fc.property(ways, (way) => {
        const result = limited.tryParse(
          way.reduce((inner, wrap) => wrap(inner), {}),
          Tree,
        );
        expect(result.ok || result.errors.map(({ code }) => code)).toEqual(way.length < 6 || ['TOO_DEEP']);
      }),
      RUNS,
    );
  });

  it('refuses a cycle of any length, in free-form data too', () =>
    fc.assert(
      fc.property(ways, fc.boolean(), (way, isFree) => {
        const root = {};
        Object.assign(
          root,
          way.reduce((inner, wrap) => wrap(inner), root),
        );
        expect(failureOf(() => mapper.parse(isFree ? { extra: root } : root, Tree)).code).toBe('CYCLE');
      }),
      RUNS,
    ));

  it('refuses very deep data without overflowing the stack', () => {
    const lists = JSON.parse('['.repeat(50_000) + ']'.repeat(50_000));
    const trees = JSON.parse('{"children":['.repeat(50_000) + ']}'.repeat(50_000));
    const Lists: any = defineModel('Lists', { of: optional(oneOf(Number, [Object])) });
    for (const call of [
      () => mapper.parse({ extra: lists }, Tree),
      () => mapper.parse(trees, Tree),
      () => mapper.parse({ of: lists }, Lists),
      () => mapper.parse(lists, Object),
    ])
      expect(failureOf(call).code).toBe('TOO_DEEP');
  });
});
