import type { MapConfig } from '../../config/map-config.js';
import { BY_CONVENTION, type MemberRule } from '../../config/member-rule.js';
import type { Callback } from '../../convert/converter.js';
import { newInstance, newObject } from '../models/strategies.js';
import { effective, type Entry } from '../mappings/member-mapping.js';
import { argumentsIn } from './extra-arguments.js';
import type { Host } from '../mappings/mapper-state.js';
import type { MappingRecord } from '../mappings/mapping-record.js';
import { functionRead, toMember } from './listed-member.js';
import { AUTOMAPPER_POLICY } from './policy.js';
import type { Target } from '../mappings/registered-map.js';

/** Writes a mapping into the configuration of its map. */
export function publish(mapping: MappingRecord, target: Target, host: Host): void {
  const { config } = target;
  const entries = effective(mapping.resolve());
  const { beforeMap, afterMap } = mapping.hooks;
  const checks = unmappedCheck(mapping, host);
  const hooks = (hook: Callback | undefined): Callback[] => (hook ? [objectHook(hook, mapping, host)] : []);
  Object.assign(config, {
    policy: AUTOMAPPER_POLICY,
    listedMembers: () => entries.map((entry) => toMember(entry, mapping, host)),
    factory: factoryOf(mapping, host),
    beforeMap: hooks(beforeMap),
    afterMap: [...checks, ...hooks(afterMap)],
    ...rulesForHeirs(entries, mapping, host),
  } satisfies Partial<MapConfig>);
  target.withoutHooks = (beforeMap ?? afterMap) ? { ...config, beforeMap: [], afterMap: checks } : config;
}

export function objectHook(hook: Callback, mapping: unknown, host: Host): Callback {
  return (source, destination, context) =>
    host.awaitable(hook(source, destination, argumentsIn(context, mapping, destination)));
}

function factoryOf({ construct, destination }: MappingRecord, { strategy }: Host): Callback | undefined {
  const chosen = construct ?? (strategy.destinationConstructor as Callback | undefined);
  if (!chosen || chosen === newInstance || (chosen === newObject && typeof destination === 'symbol')) return undefined;
  return (source) => chosen.call(strategy, source, destination);
}

/** Reports the members that nothing fills and that the first result lacks: once, not for each object. */
function unmappedCheck(mapping: MappingRecord, host: Host): Callback[] {
  const unmapped = mapping.unmapped();
  let isDone = false;
  const report = (destination: object): void => {
    const missing = unmapped.filter((name) => !(name in destination));
    const fix = 'Add a forMember() for each, with ignore() to leave it out.';
    if (missing.length > 0) host.report(`Unmapped members in ${mapping.name}: ${missing.join(', ')}. ${fix}`);
    isDone = true;
  };
  return unmapped.length === 0 ? [] : [(_source, destination) => isDone || report(destination as object)];
}

/** What `includeBase` finds. A member that is simply copied is left to the heir's own convention. */
function rulesForHeirs(entries: Entry[], mapping: MappingRecord, host: Host): Pick<MapConfig, 'rules' | 'pathRules'> {
  const rules = new Map<string, MemberRule>();
  const pathRules: MapConfig['pathRules'] = [];
  for (const entry of entries) {
    const { path, rule, origin, like } = entry;
    const key = path[0] as string;
    const isCopied = !(rule ?? entry.convert ?? entry.within) && origin?.path[0] === key;
    const own = like ? like.rules.get(key) : isCopied ? undefined : ruleOf(entry, mapping, host);
    if (own && path.length === 1) rules.set(key, own);
    else if (own && !like) pathRules.push({ path, rule: own });
  }
  return { rules, pathRules };
}

function ruleOf(entry: Entry, mapping: MappingRecord, host: Host): MemberRule {
  const { rule } = entry;
  if (rule?.kind === 'ignore') return { ...BY_CONVENTION, ignore: true };
  const read = functionRead(entry, mapping);
  if (rule?.kind !== 'mapWith') return { ...BY_CONVENTION, read };
  return { ...BY_CONVENTION, read, mapWith: host.refOf(rule.destination), mapWithSource: host.refOf(rule.source) };
}
