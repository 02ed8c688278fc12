import type { Contender } from './contender.js';

export const contender: Contender = {
  decorate: () => undefined,
  register: () => undefined,
  calls(fixture) {
    const byHand = fixture.byHand as (row: object) => object;
    return {
      list: (rows) => rows.map(byHand),
      one(rows) {
        const results = new Array<unknown>(rows.length);
        for (let i = 0; i < rows.length; i++) results[i] = byHand(rows[i] as object);
        return results;
      },
    };
  },
};
