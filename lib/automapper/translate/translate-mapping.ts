import type { MapConfig } from '../../config/map-config.js';
import { BY_CONVENTION, type MemberRule } from '../../config/member-rule.js';
import type { Callback } from '../../convert/converter.js';
import { newInstance, newObject } from '../models/strategies.js';
import { effectiveMembers, type MemberMapping } from '../mappings/member-mapping.js';
import { argumentsIn } from './extra-arguments.js';
import type { MapperState } from '../mappings/mapper-state.js';
import type { MappingRecord } from '../mappings/mapping-record.js';
import { functionRead, toListedMember } from './listed-member.js';
import { AUTOMAPPER_POLICY } from './policy.js';
import type { RegisteredMap } from '../mappings/registered-map.js';

/** Writes a mapping into the configuration of its map. */
export function translateMapping(mapping: MappingRecord, registered: RegisteredMap, state: MapperState): void {
  const { config } = registered;
  const members = effectiveMembers(mapping.resolve());
  const { beforeMap, afterMap } = mapping.hooks;
  const checks = unmappedCheck(mapping, state);
  const hooks = (hook: Callback | undefined): Callback[] => (hook ? [objectHook(hook, mapping, state)] : []);
  Object.assign(config, {
    policy: AUTOMAPPER_POLICY,
    listedMembers: () => members.map((member) => toListedMember(member, mapping, state)),
    factory: factoryOf(mapping, state),
    beforeMap: hooks(beforeMap),
    afterMap: [...checks, ...hooks(afterMap)],
    ...inheritableRules(members, mapping, state),
  } satisfies Partial<MapConfig>);
  registered.withoutHooks = (beforeMap ?? afterMap) ? { ...config, beforeMap: [], afterMap: checks } : config;
}

export function objectHook(hook: Callback, mapping: unknown, state: MapperState): Callback {
  return (source, destination, context) =>
    state.awaitable(hook(source, destination, argumentsIn(context, mapping, destination)));
}

function factoryOf({ construct, destination }: MappingRecord, { strategy }: MapperState): Callback | undefined {
  const chosen = construct ?? (strategy.destinationConstructor as Callback | undefined);
  if (!chosen || chosen === newInstance || (chosen === newObject && typeof destination === 'symbol')) return undefined;
  return (source) => chosen.call(strategy, source, destination);
}

/** Reports the members that nothing fills and that the first result lacks: once, not for each object. */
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

/** What `includeBase` finds. A member that is simply copied is left to the heir's own convention. */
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
