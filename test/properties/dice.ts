import fc from 'fast-check';

/** Choices that fast-check makes, and shrinks towards the first option and towards "no". */
export interface Dice {
  int(min: number, max: number): number;
  chance(percent: number): boolean;
  pick<T>(options: readonly T[]): T;
  times<T>(min: number, max: number, make: (index: number) => T): T[];
}

/** Holds a property over seeded cases. `RUNS=20000 SEED=7` searches further. */
export function forAll(runs: number, property: (dice: Dice) => void | Promise<void>) {
  const check = fc.asyncProperty(fc.noBias(fc.gen()), async (generate) => {
    const int = (min: number, max: number) => generate(fc.integer, { min, max });
    await property({
      int,
      chance: (percent) => int(1, 100) > 100 - percent,
      pick: (options) => options[int(0, options.length - 1)]!,
      times: (min, max, make) => Array.from({ length: int(min, max) }, (_, index) => make(index)),
    });
  });
  const { RUNS = runs, SEED = 1 } = process.env;
  return fc.assert(check, { numRuns: Number(RUNS), seed: Number(SEED), endOnFailure: true });
}
