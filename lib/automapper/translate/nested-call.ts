import { newMapConfig, type MapConfig } from '../../config/map-config.js';
import { OMIT } from '../../config/markers.js';
import { BY_CONVENTION } from '../../config/member-rule.js';
import type { Callback } from '../../convert/converter.js';
import { AUTOMAPPER_POLICY } from './policy.js';
import type { Target } from '../mappings/registered-map.js';
import { then } from './member-reader.js';

// An empty key adds nothing to the path of an error.
const RESULT = '';

/**
 * A value on its way through a mapping that is chosen late, or that has hooks around it. A small map takes the
 * detour as its source, so that cycles, promises and errors stay with the engine.
 */
export class Detour {
  /** What the list hooks are given as the destination. */
  readonly results: unknown[] = [];
  /** The value after the strategy's `preMap`. */
  prepared: unknown;

  constructor(
    readonly value: unknown,
    readonly target: Target,
  ) {}

  static readonly mapOf = (value: object): MapConfig | undefined =>
    value instanceof Detour ? value.target.detourMap(Array.isArray(value.value)) : undefined;
}

export function detourMap(target: Target, list: boolean): MapConfig {
  const config = newMapConfig({ source: Detour, destination: Object });
  const on = (step: (detour: Detour, made: Record<string, unknown>) => unknown): Callback => step as Callback;
  const prepare = on((detour) => {
    const { value } = detour;
    return (detour.prepared = list ? target.prepareAll(value as unknown[]) : target.prepare(value));
  });
  config.policy = AUTOMAPPER_POLICY;
  config.listedMembers = () => [
    {
      path: [RESULT],
      rule: { ...BY_CONVENTION, read: { kind: 'function', fn: prepare } },
      handling: { kind: 'mapped', map: list ? target.withoutHooks : target.config, list },
    },
  ];
  if (list) config.beforeMap.push(on(({ value, results }) => target.runListHook('beforeMapArray', value, results)));
  config.transformResult.push(
    on(({ value, prepared, results }, made) => {
      if (!list) return target.conclude(prepared, made[RESULT]) ?? OMIT;
      target.concludeAll(prepared as unknown[], made[RESULT] as unknown[], results);
      return then(target.runListHook('afterMapArray', value, results), () => results);
    }),
  );
  return config;
}
