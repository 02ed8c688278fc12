import { newMapConfig, type MapConfig, type ValueHandling } from '../../config/map-config.js';
import { OMIT } from '../../config/markers.js';
import { BY_CONVENTION } from '../../config/member-rule.js';
import type { Callback } from '../../convert/converter.js';
import { isAbsent, type AnyObject } from '../../convert/objects.js';
import type { MapperState } from '../mappings/mapper-state.js';
import type { MemberFunction, MemberMapping } from '../mappings/member-mapping.js';
import { AUTOMAPPER_POLICY, type RegisteredMap } from '../mappings/registered-map.js';
import { isModel } from '../models/identifiers.js';
import { then } from './member-reader.js';

// An empty key adds nothing to the path in an error.
const RESULT = '';

/**
 * A member's value that is mapped as `map` or `mapArray` would map it, with the hooks of the strategy and of a list.
 * It is the source of a small wrapper map, so that the engine still handles cycles, promises and errors.
 */
class NestedCall {
  /** What the list hooks are given as the destination. */
  readonly results: unknown[] = [];
  /** The value after the strategy's `preMap`. */
  source: unknown;

  constructor(
    readonly value: unknown,
    readonly wrapper: MapConfig,
  ) {}
}

export const PICK_NESTED_CALL: ValueHandling = {
  kind: 'picked',
  pick: (value) => (value instanceof NestedCall ? value.wrapper : undefined),
};

/** The source and destination types of the mapping for a nested value. */
interface NestedPair {
  readonly source: unknown;
  readonly destination: unknown;
  /** Where the pair has no mapping, the value stays as it is. */
  readonly optional: boolean;
}

export function nestedPairOf({ sourceMember, declared }: MemberMapping, rule?: MemberFunction): NestedPair | undefined {
  if (rule?.kind === 'mapWith') return { source: rule.source, destination: rule.destination, optional: false };
  if (rule && rule.kind !== 'condition' && rule.kind !== 'substitution') return undefined;
  const [source, destination] = [sourceMember?.declared?.type, declared?.type];
  if (!isModel(source) || !isModel(destination)) return undefined;
  return { source, destination, optional: source === destination };
}

/** Wraps a value in a `NestedCall`, unless there is nothing to map. */
export function toNestedCall(value: unknown, pair: NestedPair | undefined, state: MapperState): unknown {
  if (!pair || isAbsent(value)) return value;
  const isList = Array.isArray(value);
  if (isList && value.length === 0) return [];
  const { source, destination, optional } = pair;
  const registered = optional ? state.find(source, destination) : state.findOrThrow(source, destination);
  if (!registered) return value;
  return new NestedCall(value, registered.nestedCallMaps.get(isList) ?? addWrapper(registered, isList, state));
}

function addWrapper(registered: RegisteredMap, list: boolean, state: MapperState): MapConfig {
  const config = newMapConfig({ source: NestedCall, destination: Object });
  const hooks = registered.mapping?.hooks;
  const on = (step: (call: NestedCall, made: AnyObject) => unknown): Callback => step as Callback;
  const fn = on(
    (call) => (call.source = list ? registered.preMapAll(call.value as unknown[]) : registered.preMap(call.value)),
  );
  config.policy = AUTOMAPPER_POLICY;
  config.listedMembers = () => [
    {
      path: [RESULT],
      rule: { ...BY_CONVENTION, read: { kind: 'function', fn } },
      handling: { kind: 'mapped', map: list ? registered.withoutHooks : registered.config, list },
    },
  ];
  if (list) config.beforeMap.push(on(({ value, results }) => state.runHook(hooks?.beforeMapArray, value, results)));
  config.transformResult.push(
    on(({ value, source, results }, made) => {
      if (!list) return registered.postMap(source, made[RESULT]) ?? OMIT;
      registered.postMapAll(source as unknown[], made[RESULT] as unknown[], results);
      return then(state.runHook(hooks?.afterMapArray, value, results), () => results);
    }),
  );
  registered.nestedCallMaps.set(list, config);
  return config;
}
