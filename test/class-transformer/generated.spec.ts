import * as real from 'class-transformer';
import * as ours from 'nestjs-profile-mapper/class-transformer';
import { forAll, type Dice } from '../properties/dice.js';
import { isListedCrash, laidOut, Program } from './programs.js';

type Package = typeof real;

function callOf(dice: Dice, program: Program): (from: Package) => unknown[] {
  const options = program.options();
  const cyclic = options?.enableCircularCheck === true;
  const type = dice.pick(program.classes);
  const way = dice.int(0, 9);
  const one = () => program.object(3, dice.chance(way < 4 ? 15 : 85), cyclic);
  const objects = dice.times(1, 2, one);
  const isList = dice.chance(20);
  const input = dice.chance(8) ? program.data(2) : () => (isList ? objects.map((make) => make()) : objects[0]!());
  const target = program.object(dice.int(0, 2), dice.chance(70));
  const existing = () => (isList ? [target()] : target());
  return (from) => {
    const [data, old] = [input(), existing()];
    const calls = [
      ...Array(3).fill(() => from.plainToInstance(type, data, options)),
      () => from.plainToClassFromExist(old, data, options),
      ...Array(3).fill(() => from.instanceToPlain(data, options)),
      () => from.classToPlainFromExist(data, old, options),
      () => from.instanceToInstance(data, options),
      () => from.classToClassFromExist(data, old, options),
    ];
    return [calls[way](), data, old];
  };
}

const tally = { compared: 0, refused: 0 };

function compare(program: Program, call: (from: Package) => unknown[]) {
  const outcome = (from: Package) => {
    program.log.length = 0;
    try {
      return laidOut([call(from), program.log]);
    } catch (error) {
      return from === real && isListedCrash(error) ? undefined : 'throws';
    }
  };
  const expected = outcome(real);
  if (expected === undefined) return;
  tally[expected === 'throws' ? 'refused' : 'compared']++;
  expect(outcome(ours)).toBe(expected);
  if (expected === 'throws') return;
  // Code is generated only for objects that come often.
  for (let round = 0; round < 35; round++) call(ours);
  expect(outcome(ours)).toBe(expected);
}

it('gives the results, callbacks and side effects of class-transformer, also after further decorators', async () => {
  await forAll(300, (dice) => {
    const program = new Program(dice, [real, ours]);
    for (const call of dice.times(2, 3, () => callOf(dice, program))) {
      compare(program, call);
      if (dice.chance(60)) continue;
      program.decorate(dice.pick(program.classes));
      compare(program, call);
    }
  });
  expect(tally.compared).toBeGreaterThan(tally.refused * 4);
});
