import type { ListedMember, ValueHandling } from '../../config/map-config.js';
import { BY_CONVENTION, type ReadRule } from '../../config/member-rule.js';
import { isAbsent, isDate, isObject } from '../../convert/objects.js';
import { condition } from '../../steps/condition.js';
import type { Step } from '../../steps/step.js';
import { AutoMapperLogger } from '../api/logger.js';
import type { MapperState } from '../mappings/mapper-state.js';
import type { MappingRecord } from '../mappings/mapping-record.js';
import type { MemberMapping } from '../mappings/member-mapping.js';
import type { SourceMember } from '../mappings/source-member.js';
import { isModel, scalarOf } from '../models/identifiers.js';
import { functionRead, type WrapValue } from './member-reader.js';
import { nestedPairOf, PICK_NESTED_CALL, toNestedCall } from './nested-call.js';

/** Translates a member for the engine. It runs when the map is planned, so that nested maps are registered by then. */
export function toListedMember(member: MemberMapping, mapping: MappingRecord, state: MapperState): ListedMember {
  if (member.borrowFrom) return { path: member.path, borrowFrom: member.borrowFrom };
  return member.rule ? explicitMember(member, mapping, state) : conventionMember(member, mapping, state);
}

function listed({ path, rule }: MemberMapping, read: ReadRule, handling: ValueHandling, step?: Step): ListedMember {
  return { path, rule: { ...BY_CONVENTION, read, steps: step ? [step] : [] }, handling, replaces: rule !== undefined };
}

function asIs({ declared }: MemberMapping, onObject?: (value: object) => unknown): ValueHandling {
  return { kind: 'asIs', expected: declared?.isArray ? undefined : scalarOf(declared?.type), onObject };
}

/** A member with a member function. Its nested mapping runs as a call of `map` or `mapArray` would. */
function explicitMember(member: MemberMapping, mapping: MappingRecord, state: MapperState): ListedMember {
  const { rule, preCondition, declared } = member;
  if (!preCondition && !member.selectSource && (rule?.kind === 'ignore' || rule?.kind === 'fromValue'))
    return listed(member, { kind: 'constant', value: rule.kind === 'ignore' ? undefined : rule.value }, asIs(member));
  const nested = nestedPairOf(member, rule);
  if (!nested && rule?.kind !== 'mapDefer') return listed(member, functionRead(member, mapping), asIs(member));

  const registered = nested && state.find(nested.source, nested.destination);
  // The fallback of a preCondition must not be mapped, so a member with one decides for each value.
  if (registered?.isDirect && isAbsent(preCondition?.value)) {
    const handling: ValueHandling = { kind: 'mapped', map: registered.config, list: declared?.isArray === true };
    return listed(member, functionRead(member, mapping), handling);
  }
  const wrap: WrapValue = (value, chosen) => toNestedCall(value, nestedPairOf(member, chosen), state);
  return listed(member, functionRead(member, mapping, wrap), PICK_NESTED_CALL);
}

function conventionMember(member: MemberMapping, mapping: MappingRecord, state: MapperState): ListedMember {
  const sourceMember = member.sourceMember as SourceMember;
  const read = member.convert || member.selectSource ? functionRead(member, mapping) : pathRead(sourceMember.path);
  if (member.convert) return listed(member, read, asIs(member));

  const [from, to] = [sourceMember.declared, member.declared];
  const registered = isModel(from?.type) ? state.find(from?.type, to?.type) : undefined;
  if (registered) return listed(member, read, { kind: 'mapped', map: registered.config, list: to?.isArray === true });
  if (nestedPairOf(member)?.optional) return listed(member, read, asIs(member));

  // @automapper leaves such lists of objects out, and an afterMap may rely on that.
  const dropsLists = !isModel(to?.type) || sourceMember.path.length > 1;
  let hasWarned = false;
  const isDropped = (value: unknown): boolean => {
    if (!dropsLists || !Array.isArray(value) || !needsMapping(value)) return false;
    const place = `'${member.path.join('.')}' in ${mapping.name}`;
    if (!hasWarned) AutoMapperLogger.warn(`${place} is left out: it is a list of objects that no mapping takes.`);
    return (hasWarned = true);
  };
  const onObject = (value: object): unknown => {
    if (isDropped(value)) return undefined;
    if (needsMapping(value)) throw state.notFound(from?.type, to?.type);
    return Array.isArray(value) ? value.slice() : value;
  };
  const skip = condition((...args: unknown[]) => !isDropped(args[3]));
  return listed(member, read, asIs(member, onObject), dropsLists && isModel(from?.type) ? skip : undefined);
}

/**
 * Reads by a path, not a function, so that lazy relations are awaited and `projectTo` sees which relations are read.
 */
function pathRead(path: readonly string[]): ReadRule {
  if (path.length === 1) return { kind: 'path', path };
  return { kind: 'paths', paths: [path.slice(0, -1), path], fn: unlessParentIsNull };
}

function unlessParentIsNull(parent: unknown, value: unknown): unknown {
  return parent === null ? undefined : value;
}

/** A list is judged by its first value, as in @automapper. */
function needsMapping(value: unknown): boolean {
  const first: unknown = Array.isArray(value) ? value.find((item) => !isAbsent(item)) : value;
  if (Array.isArray(first)) return first.flat(8).some((item) => Array.isArray(item) || needsMapping(item));
  return isObject(first) && !isDate(first) && Object.prototype.toString.call(first) !== '[object File]';
}
