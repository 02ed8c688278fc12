import fc from 'fast-check';

/** Choices drawn from fast-check, so that a run is seeded and a failure shrinks. */
export class Dice {
  constructor(private readonly draw: fc.GeneratorValue) {}

  upTo(max: number) {
    return this.draw(fc.noBias, rangeOf(max));
  }

  chance(percent: number) {
    return this.upTo(99) >= 100 - percent;
  }

  one<T>(list: readonly T[]) {
    return list[this.upTo(list.length - 1)] as T;
  }

  oneOrNull<T>(list: readonly T[]) {
    return list.length > 0 && this.chance(75) ? this.one(list) : null;
  }

  some<T>(list: readonly T[], percent: number) {
    return list.filter(() => this.chance(percent));
  }
}

const ranges: fc.Arbitrary<number>[] = [];
const rangeOf = (max: number) => (ranges[max] ??= fc.nat(max));
