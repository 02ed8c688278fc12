import { Expose, plainToInstance, Transform, Type } from 'class-transformer';
import { measuredPair } from '../fixtures/index.js';
import type { Contender } from './contender.js';

const SCALARS: readonly unknown[] = [String, Number, Boolean, Date];

export const contender: Contender = {
  decorate(fixture) {
    const rules = { ...fixture.computed, ...fixture.automatic };
    for (const pair of fixture.pairs) {
      const prototype = pair.to.prototype as object;
      for (const [key, type] of Object.entries(pair.destination)) {
        const rule = pair === measuredPair(fixture) ? rules[key] : undefined;
        Expose()(prototype, key);
        if (rule) Transform(({ obj }) => rule(obj as never))(prototype, key);
        else if (!SCALARS.includes(type)) Type(() => (Array.isArray(type) ? type[0] : type))(prototype, key);
      }
    }
  },
  register: () => undefined,
  calls: (fixture) => ({
    list: (rows) => plainToInstance(measuredPair(fixture).to, rows, { excludeExtraneousValues: true }),
  }),
};
