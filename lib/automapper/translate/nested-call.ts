import { newMapConfig, type MapConfig } from '../../config/map-config.js';
import { OMIT } from '../../config/markers.js';
import { BY_CONVENTION } from '../../config/member-rule.js';
import type { Callback } from '../../convert/converter.js';
import { AUTOMAPPER_POLICY } from './policy.js';
import type { RegisteredMap } from '../mappings/registered-map.js';
import { then } from './member-reader.js';

// An empty key adds nothing to the path of an error.
const RESULT = '';

/**
 * A value on its way through a mapping that is chosen late, or that has hooks around it. A small map takes the
 * detour as its source, so that cycles, promises and errors stay with the engine.
 */
export class NestedCall {
  /** What the list hooks are given as the destination. */
  readonly results: unknown[] = [];
  /** The value after the strategy's `preMap`. */
  source: unknown;

  constructor(
    readonly value: unknown,
    readonly registered: RegisteredMap,
  ) {}

  static readonly mapOf = (value: object): MapConfig | undefined =>
    value instanceof NestedCall ? value.registered.nestedCallMap(Array.isArray(value.value)) : undefined;
}

export function nestedCallMap(registered: RegisteredMap, list: boolean): MapConfig {
  const config = newMapConfig({ source: NestedCall, destination: Object });
  const on = (step: (call: NestedCall, made: Record<string, unknown>) => unknown): Callback => step as Callback;
  const preMap = on((call) => {
    const { value } = call;
    return (call.source = list ? registered.preMapAll(value as unknown[]) : registered.preMap(value));
  });
  config.policy = AUTOMAPPER_POLICY;
  config.listedMembers = () => [
    {
      path: [RESULT],
      rule: { ...BY_CONVENTION, read: { kind: 'function', fn: preMap } },
      handling: { kind: 'mapped', map: list ? registered.withoutHooks : registered.config, list },
    },
  ];
  if (list) config.beforeMap.push(on(({ value, results }) => registered.runListHook('beforeMapArray', value, results)));
  config.transformResult.push(
    on(({ value, source, results }, made) => {
      if (!list) return registered.postMap(source, made[RESULT]) ?? OMIT;
      registered.postMapAll(source as unknown[], made[RESULT] as unknown[], results);
      return then(registered.runListHook('afterMapArray', value, results), () => results);
    }),
  );
  return config;
}
