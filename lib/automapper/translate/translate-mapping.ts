import { newMapConfig, type MapConfig } from '../../config/map-config.js';
import { BY_CONVENTION, type MemberRule } from '../../config/member-rule.js';
import { isSide, whyNoSide } from '../../config/side.js';
import type { Callback } from '../../convert/converter.js';
import { isAbsent } from '../../convert/objects.js';
import { configError } from '../../errors/mapper-config.error.js';
import { callbackOf } from '../api/arguments.js';
import type { MetadataIdentifier } from '../api/common-types.js';
import type { MapperState } from '../mappings/mapper-state.js';
import { MappingRecord } from '../mappings/mapping-record.js';
import { effectiveMembers, type MemberMapping } from '../mappings/member-mapping.js';
import { AUTOMAPPER_POLICY, RegisteredMap } from '../mappings/registered-map.js';
import { normalized } from '../models/identifiers.js';
import { newInstance, newObject } from '../models/strategies.js';
import { argumentsIn } from './extra-arguments.js';
import { toListedMember } from './listed-member.js';
import { functionRead } from './member-reader.js';

/** Carries out `createMap`: records what the configurations say, and registers that as a map of the engine. */
export function registerMapping(
  state: MapperState,
  from: unknown,
  to: unknown,
  configurations: unknown[],
): MappingRecord {
  const [source, destination] = [sideOf(state, 'source', from), sideOf(state, 'destination', to)];
  const pair = [from, to].map(normalized) as [MetadataIdentifier, MetadataIdentifier];
  const first = state.registeredMaps.get(...pair)?.mapping;
  if (first) {
    state.report(`The mapping ${first.name} is registered again. The first one stays.`);
    return first;
  }
  const mapping = new MappingRecord(state, ...pair);
  for (const configure of [...configurations, ...state.profileConfigurations]) {
    if (!isAbsent(configure)) callbackOf('createMap', configure)(mapping);
  }
  const registered = new RegisteredMap(newMapConfig({ source, destination }), mapping, state.strategy);
  translate(mapping, registered, state);
  state.engine.registry.add(registered.config);
  state.registeredMaps.set(...pair, registered);
  mapping.onChange = () => {
    // The mapper may have been disposed of.
    if (state.registeredMaps.get(...pair) !== registered) return;
    translate(mapping, registered, state);
    state.engine.registry.changed();
  };
  return mapping;
}

function sideOf(state: MapperState, which: string, identifier: unknown): object {
  const ref = state.refOf(identifier);
  if (isSide(ref)) return ref;
  throw configError('INVALID_TYPE', 'createMap()', `The ${which} ${whyNoSide(ref)}`);
}

/** Writes a mapping into the engine's configuration of its map. */
function translate(mapping: MappingRecord, registered: RegisteredMap, state: MapperState): void {
  const { config } = registered;
  const members = effectiveMembers(mapping.resolve());
  const { beforeMap, afterMap } = mapping.hooks;
  const checks = unmappedCheck(mapping, state);
  Object.assign(config, {
    policy: AUTOMAPPER_POLICY,
    listedMembers: () => members.map((member) => toListedMember(member, mapping, state)),
    factory: factoryOf(mapping, state),
    beforeMap: beforeMap ? [objectHook(beforeMap, mapping, state)] : [],
    afterMap: afterMap ? [...checks, objectHook(afterMap, mapping, state)] : checks,
    ...inheritableRules(members, mapping, state),
  } satisfies Partial<MapConfig>);
  registered.withoutHooks = (beforeMap ?? afterMap) ? { ...config, beforeMap: [], afterMap: checks } : config;
}

export function objectHook(hook: Callback, mapping: unknown, state: MapperState): Callback {
  return (source, destination, context) =>
    state.runHook(hook, source, destination, argumentsIn(context, mapping, destination));
}

function factoryOf({ construct, destination }: MappingRecord, { strategy }: MapperState): Callback | undefined {
  const chosen = construct ?? (strategy.destinationConstructor as Callback | undefined);
  if (!chosen || chosen === newInstance || (chosen === newObject && typeof destination === 'symbol')) return undefined;
  return (source) => chosen.call(strategy, source, destination);
}

/** An afterMap hook that reports, for the first result only, the declared members that are unmapped and missing. */
function unmappedCheck(mapping: MappingRecord, state: MapperState): Callback[] {
  const unmapped = mapping.unmapped();
  let isDone = false;
  const report = (destination: object): void => {
    const missing = unmapped.filter((name) => !(name in destination));
    const fix = 'Add a forMember() for each, with ignore() to leave it out.';
    if (missing.length > 0) state.report(`Unmapped members in ${mapping.name}: ${missing.join(', ')}. ${fix}`);
    isDone = true;
  };
  return unmapped.length === 0 ? [] : [(_source, destination) => isDone || report(destination as object)];
}

/** The rules that a map of the main entry inherits with `includeBase`. Plain copies are left to its own convention. */
function inheritableRules(
  members: MemberMapping[],
  mapping: MappingRecord,
  state: MapperState,
): Pick<MapConfig, 'rules' | 'pathRules'> {
  const rules = new Map<string, MemberRule>();
  const pathRules: MapConfig['pathRules'] = [];
  for (const member of members) {
    const { path, rule, sourceMember, borrowFrom } = member;
    const key = path[0] as string;
    const isCopied = !(rule ?? member.convert ?? member.selectSource) && sourceMember?.path[0] === key;
    const own = borrowFrom ? borrowFrom.rules.get(key) : isCopied ? undefined : ruleOf(member, mapping, state);
    if (own && path.length === 1) rules.set(key, own);
    else if (own && !borrowFrom) pathRules.push({ path, rule: own });
  }
  return { rules, pathRules };
}

function ruleOf(member: MemberMapping, mapping: MappingRecord, state: MapperState): MemberRule {
  const { rule } = member;
  if (rule?.kind === 'ignore') return { ...BY_CONVENTION, ignore: true };
  const read = functionRead(member, mapping);
  if (rule?.kind !== 'mapWith') return { ...BY_CONVENTION, read };
  return { ...BY_CONVENTION, read, mapWith: state.refOf(rule.destination), mapWithSource: state.refOf(rule.source) };
}
