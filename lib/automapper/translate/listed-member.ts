import type { ListedMember, ValueHandling } from '../../config/map-config.js';
import { BY_CONVENTION, type ReadRule } from '../../config/member-rule.js';
import type { Callback } from '../../convert/converter.js';
import { isDate, isObject } from '../../convert/objects.js';
import { condition } from '../../steps/condition.js';
import type { Step } from '../../steps/step.js';
import { AutoMapperLogger } from '../api/logger.js';
import { isModel, scalarOf } from '../models/identifiers.js';
import { Detour } from './nested-call.js';
import type { Entry } from '../mappings/member-mapping.js';
import { argumentsIn } from './extra-arguments.js';
import type { Host } from '../mappings/mapper-state.js';
import type { MappingRecord } from '../mappings/mapping-record.js';
import type { Origin } from '../mappings/source-member.js';
import { nestedOf, readerOf, type Finish, type Nested } from './member-reader.js';

/** An entry as a listed member. It is asked for when the map is planned, once all maps are registered. */
export function toMember(entry: Entry, mapping: MappingRecord, host: Host): ListedMember {
  if (entry.like) return { path: entry.path, borrowFrom: entry.like };
  return entry.rule ? stated(entry, mapping, host) : matched(entry, mapping, host);
}

export function functionRead(entry: Entry, mapping: MappingRecord, finish?: Finish): ReadRule {
  const argumentsOf: Callback = (context, destination) => argumentsIn(context, mapping, destination);
  return { kind: 'function', fn: readerOf(entry, argumentsOf, finish) };
}

function member({ path, rule }: Entry, read: ReadRule, handling: ValueHandling, steps: Step[] = []): ListedMember {
  return { path, rule: { ...BY_CONVENTION, read, steps }, handling, replaces: rule !== undefined };
}

function asIs({ declared }: Entry, onObject?: (value: object) => unknown): ValueHandling {
  return { kind: 'asIs', expected: declared?.isArray ? undefined : scalarOf(declared?.type), onObject };
}

/** A member with a member function. Its nested mapping runs as a call of `map` or `mapArray` would. */
function stated(entry: Entry, mapping: MappingRecord, host: Host): ListedMember {
  const { rule, guard, declared } = entry;
  if (!guard && !entry.within && (rule?.kind === 'ignore' || rule?.kind === 'fromValue'))
    return member(entry, { kind: 'constant', value: rule.kind === 'ignore' ? undefined : rule.value }, asIs(entry));
  const nested = nestedOf(entry, rule);
  if (!nested && rule?.kind !== 'mapDefer') return member(entry, functionRead(entry, mapping), asIs(entry));

  const target = nested && host.find(nested.source, nested.destination);
  // What a failed preCondition gives is not mapped, so there each value has to say which way it goes.
  if (target?.isDirect && (guard?.value === undefined || guard.value === null)) {
    const handling: ValueHandling = { kind: 'mapped', map: target.config, list: declared?.isArray === true };
    return member(entry, functionRead(entry, mapping), handling);
  }
  const finish: Finish = (value, chosen) => detourFor(value, nestedOf(entry, chosen), host);
  return member(entry, functionRead(entry, mapping, finish), { kind: 'picked', pick: Detour.mapOf });
}

function detourFor(value: unknown, nested: Nested | undefined, host: Host): unknown {
  if (!nested || value === null || value === undefined) return value;
  if (Array.isArray(value) && value.length === 0) return [];
  const { source, destination, optional } = nested;
  const target = optional ? host.find(source, destination) : host.target(source, destination);
  return target ? new Detour(value, target) : value;
}

/** A member that is matched by convention. */
function matched(entry: Entry, mapping: MappingRecord, host: Host): ListedMember {
  const origin = entry.origin as Origin;
  const read = entry.convert || entry.within ? functionRead(entry, mapping) : pathRead(origin.path);
  if (entry.convert) return member(entry, read, asIs(entry));

  const [from, to] = [origin.declared, entry.declared];
  const target = isModel(from?.type) ? host.find(from?.type, to?.type) : undefined;
  if (target) return member(entry, read, { kind: 'mapped', map: target.config, list: to?.isArray === true });
  if (nestedOf(entry, undefined)?.optional) return member(entry, read, asIs(entry));

  // Where @automapper leaves a list of objects out, an afterMap may be counting on that.
  const dropsLists = !isModel(to?.type) || origin.path.length > 1;
  let hasWarned = false;
  const isDropped = (value: unknown): boolean => {
    if (!dropsLists || !Array.isArray(value) || !needsMapping(value)) return false;
    const place = `'${entry.path.join('.')}' in ${mapping.name}`;
    if (!hasWarned) AutoMapperLogger.warn(`${place} is left out: it is a list of objects that no mapping takes.`);
    return (hasWarned = true);
  };
  const onObject = (value: object): unknown => {
    if (isDropped(value)) return undefined;
    if (needsMapping(value)) throw host.notFound(from?.type, to?.type);
    return Array.isArray(value) ? value.slice() : value;
  };
  const skip = condition((...args: unknown[]) => !isDropped(args[3]));
  return member(entry, read, asIs(entry, onObject), dropsLists && isModel(from?.type) ? [skip] : []);
}

/** Paths stay paths, so that lazy relations are awaited and `projectTo` sees which relations are read. */
function pathRead(path: readonly string[]): ReadRule {
  if (path.length === 1) return { kind: 'path', path };
  return { kind: 'paths', paths: [path.slice(0, -1), path], fn: unlessHolderIsNull };
}

function unlessHolderIsNull(holder: unknown, value: unknown): unknown {
  return holder === null ? undefined : value;
}

/** A list is judged by its first value, as in @automapper. */
function needsMapping(value: unknown): boolean {
  const first: unknown = Array.isArray(value) ? value.find((item) => item !== null && item !== undefined) : value;
  if (Array.isArray(first)) return first.flat(8).some((item) => Array.isArray(item) || needsMapping(item));
  return isObject(first) && !isDate(first) && Object.prototype.toString.call(first) !== '[object File]';
}
