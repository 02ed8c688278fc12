import { inspect } from 'node:util';
import { describeBothWays } from '../support.js';
import { generateSource, instanceOf, SECRET, show } from './data.js';
import { forAll } from './dice.js';
import { generatePairs, type Pair, type Type } from './models.js';
import { outcomeOf, Tally } from './outcome.js';
import { generateRules, renamesOnly } from './rules.js';

/** The objects of a result that have a key which their destination does not declare, or are not of its class. */
function strays(value: any, type: Type, pairs: Pair[], seen = new Set<unknown>()): unknown[] {
  if (value === null || value === undefined) return [];
  if ('of' in type) {
    const all = type.kind === 'record' ? Object.values(value) : [...value.values()];
    return (type.kind === 'tuple' ? all.slice(0, 1) : all).flatMap((each) => strays(each, type.of, pairs, seen));
  }
  if (type.kind !== 'model' || seen.has(value)) return [];
  seen.add(value);
  const { members, destination } = pairs[type.index]!;
  if (Object.getPrototypeOf(value) !== Object.getPrototypeOf(instanceOf(destination))) return [value];
  return Reflect.ownKeys(value).flatMap((key) => {
    const member = members.find(({ to }) => to === key);
    return member ? strays(value[key], member.toType, pairs, seen) : [value];
  });
}

describeBothWays('over generated models, rules and data', (newMapper) => {
  afterEach(() => expect(Object.keys(Object.prototype)).toEqual([]));

  it('no undeclared key leaves at any depth, no error quotes the data, and sources stay as they were', async () => {
    const tally = new Tally();
    await forAll(300, async (dice) => {
      const pairs = generatePairs(dice, { recursive: dice.chance(40) });
      const mapper = generateRules(dice, pairs, { async: 10 })(newMapper());
      const source = generateSource(dice, pairs, { absent: 10, wrong: 2, repeated: 5, secrets: true });
      const before = show(source);
      const outcome = await outcomeOf(() => mapper.mapAsync(source, pairs[0]!.source, pairs[0]!.destination));
      if ('value' in outcome) expect(show(strays(outcome.value, { kind: 'model', index: 0 }, pairs))).toBe('[]');
      expect(show(outcome)).not.toContain(SECRET);
      expect(show(source)).toBe(before);
      tally.add(outcome);
    });
    tally.expectAtLeast({ value: 150, CONVERSION_FAILED: 5 });
  });

  it('a failed mapInto changes nothing, and one that succeeds leaves its source alone', async () => {
    const tally = new Tally();
    await forAll(300, async (dice) => {
      const pairs = generatePairs(dice, { recursive: dice.chance(30) });
      const { source: from, destination: to } = pairs[0]!;
      const plain = newMapper();
      renamesOnly(pairs, plain);
      const stored = generateSource(dice, pairs);
      const target = plain.map<any, object, object>(stored, from, to);
      const mapper = generateRules(dice, pairs, { throwing: 10, async: 20 })(newMapper());
      const patch = generateSource(dice, pairs, { absent: 20, wrong: 10 });
      const before = { target: show(target), sources: show([patch, stored]) };

      const outcome = await outcomeOf(() => mapper.mapIntoAsync(patch, target, from, to));
      // Rules that were still under way must not write later either.
      await new Promise(setImmediate);
      if ('error' in outcome) expect(show(target)).toBe(before.target);
      else expect(outcome.value === target).toBe(true);
      expect(show([patch, stored])).toBe(before.sources);
      tally.add(outcome);
    });
    tally.expectAtLeast({ value: 80, CONVERSION_FAILED: 20, RULE_FAILED: 20 });
  });

  it('a reversible map gives back what it was given, whatever the members are named', async () => {
    const sorted = (value: unknown) => inspect(value, { depth: null, sorted: true });
    await forAll(300, (dice) => {
      const pairs = generatePairs(dice, { recursive: dice.chance(40) });
      const { source: from, destination: to } = pairs[0]!;
      const mapper = newMapper();
      for (const map of renamesOnly(pairs, mapper)) map.reverseMap();
      const source = generateSource(dice, pairs, { absent: 10 });
      expect(sorted(mapper.map(mapper.map(source, from, to), to, from))).toBe(sorted(source));
    });
  });

  it('tryMap fails exactly when map does, and lists its error', async () => {
    const tally = new Tally();
    await forAll(200, async (dice) => {
      const pairs = generatePairs(dice, { recursive: dice.chance(30) });
      const { source: from, destination: to } = pairs[0]!;
      const mapper = generateRules(dice, pairs, { throwing: 5 })(newMapper());
      const source = generateSource(dice, pairs, { absent: 10, wrong: 10 });
      const outcome = await outcomeOf(() => mapper.map(source, from, to));
      const tried = mapper.tryMap(source, from, to);
      if ('value' in outcome) expect(show(tried)).toBe(show({ ok: true, value: outcome.value }));
      else expect(tried.ok ? [] : tried.errors.map(({ message }) => message)).toContain(outcome.error.message);
      tally.add(outcome);
    });
    tally.expectAtLeast({ value: 50, CONVERSION_FAILED: 20 });
  });
});
