import type { Constructor } from '../fixtures/fixture.js';
import { eachMember, measuredPair } from '../fixtures/index.js';
import type { Contender } from './contender.js';

/** The part of @automapper's API that is used here, which the real packages and the adapter both have. */
export interface AutomapperApi {
  AutoMap(type: () => unknown): PropertyDecorator;
  classes(): unknown;
  createMapper(options: { strategyInitializer: unknown }): {
    mapArray(rows: object[], from: Constructor, to: Constructor): unknown[];
  };
  createMap(mapper: unknown, from: Constructor, to: Constructor, ...rules: unknown[]): unknown;
  forMember(selector: (destination: Record<string, unknown>) => unknown, rule: unknown): unknown;
  mapFrom(rule: (source: never) => unknown): unknown;
}

// The real library reads a selector's text, so each has to be written out.
const SELECTORS: Readonly<Record<string, (d: Record<string, unknown>) => unknown>> = {
  total: (d) => d.total,
  customerEmail: (d) => d.customerEmail,
};

export function automapperOn(api: AutomapperApi): Contender {
  const mapper = api.createMapper({ strategyInitializer: api.classes() });
  return {
    decorate: (fixture) => eachMember(fixture, (prototype, key, type) => api.AutoMap(() => type)(prototype, key)),
    register(fixture) {
      const rules = Object.entries({ ...fixture.computed, ...fixture.automatic }).map(([key, rule]) =>
        api.forMember(SELECTORS[key] as (typeof SELECTORS)[string], api.mapFrom(rule)),
      );
      for (const pair of fixture.pairs) {
        if (pair.from !== pair.to)
          api.createMap(mapper, pair.from, pair.to, ...(pair === measuredPair(fixture) ? rules : []));
      }
    },
    calls(fixture) {
      const { from, to } = measuredPair(fixture);
      return { list: (rows) => mapper.mapArray(rows, from, to) };
    },
  };
}
