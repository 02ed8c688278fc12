import { createMapper, type Mapper } from 'nestjs-profile-mapper/core';
import { generateSource, show, type Flaws } from './data.js';
import { forAll, type Dice } from './dice.js';
import { generatePairs } from './models.js';
import { outcomeOf, Tally } from './outcome.js';
import { generateRules, type Temper } from './rules.js';
import { QUIET } from '../support.js';

type Call = (mapper: Mapper, sources: object[], from: any, to: any, options: any) => unknown;

const PLAIN: Call[] = [
  (mapper, [source], from, to, options) => mapper.map(source, from, to, options),
  (mapper, sources, from, to, options) => mapper.mapArray([...sources, null], from, to, options),
  (mapper, sources, from, to, options) => sources.map(mapper.toFunction(from, to, options)),
  (mapper, [first, last = first], from, to, options) =>
    mapper.mapInto(last, mapper.map<any, object, object>(first!, from, to, options), from, to, options),
];

const ASYNC: Call[] = [
  (mapper, [source], from, to, options) => mapper.mapAsync(source, from, to, options),
  (mapper, sources, from, to, options) => mapper.mapArrayAsync(sources, from, to, options),
];

async function bothWays(dice: Dice, calls: Call[], temper: Temper, flaws: Flaws) {
  const pairs = generatePairs(dice, { recursive: dice.chance(40), groups: true });
  const configure = generateRules(dice, pairs, temper);
  const sources = dice.times(1, 3, () => generateSource(dice, pairs, { absent: 10, repeated: 10, ...flaws }));
  const options = dice.pick([undefined, undefined, { context: 'omit' }, { groups: ['admin'] }]);
  const [call, depthLimit] = [dice.pick(calls), dice.pick([256, 256, 256, 2])];
  const run = async (compile: boolean) => {
    const log: string[] = [];
    const mapper = configure(createMapper({ compile, depthLimit, logger: QUIET }), log);
    const outcome = await outcomeOf(() => call(mapper, sources, pairs[0]!.source, pairs[0]!.destination, options));
    return { outcome, log };
  };
  return { compiled: await run(true), walked: await run(false) };
}

describe('generated code and the plan walker', () => {
  it('give the same result or error, and run the same callbacks in the same order', async () => {
    const tally = new Tally();
    await forAll(600, async (dice) => {
      const { compiled, walked } = await bothWays(dice, PLAIN, { throwing: 2, async: 1 }, { wrong: 3, promised: 1 });
      expect(show(compiled)).toBe(show(walked));
      tally.add(compiled.outcome);
    });
    tally.expectAtLeast({
      value: 200,
      CONVERSION_FAILED: 20,
      RULE_FAILED: 10,
      UNEXPECTED_PROMISE: 10,
      CYCLE: 3,
      TOO_DEEP: 1,
    });
  });

  it('agree when rules and data have to be awaited', async () => {
    const tally = new Tally();
    await forAll(400, async (dice) => {
      const { compiled, walked } = await bothWays(dice, ASYNC, { throwing: 2, async: 40 }, { wrong: 2, promised: 15 });
      expect(show(compiled)).toBe(show(walked));
      tally.add(compiled.outcome);
    });
    tally.expectAtLeast({ value: 150, CONVERSION_FAILED: 10, RULE_FAILED: 10 });
  });
});
