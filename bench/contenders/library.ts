import { AutoMap, createMapper, type Mapper, type MapBuilder } from 'nestjs-profile-mapper/core';
import { eachMember, measuredPair } from '../fixtures/index.js';
import type { Contender } from './contender.js';

export function libraryOn(mapper: Mapper): Contender {
  return {
    decorate: (fixture) => eachMember(fixture, (prototype, key, type) => AutoMap(() => type)(prototype, key)),
    register(fixture) {
      const { from, to } = measuredPair(fixture);
      const map = mapper.createMap(from, to) as unknown as MapBuilder<never, Record<string, unknown>>;
      for (const [key, rule] of Object.entries(fixture.computed ?? {})) map.forMember(key, (m) => m.mapFrom(rule));
    },
    check: () => mapper.validate(),
    calls(fixture) {
      const { from, to } = measuredPair(fixture);
      const toDto = mapper.toFunction(from, to);
      return {
        list: (rows) => mapper.mapArray(rows, from, to),
        function: (rows) => rows.map(toDto),
        async: (rows) => mapper.mapArrayAsync(rows, from, to),
        one(rows) {
          const results = new Array<unknown>(rows.length);
          for (let i = 0; i < rows.length; i++) results[i] = mapper.map(rows[i], from, to);
          return results;
        },
      };
    },
  };
}

export const contender = libraryOn(createMapper({ strict: true }));
