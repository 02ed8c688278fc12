import type { ReadRule } from '../../config/member-rule.js';
import type { Callback } from '../../convert/converter.js';
import { isAbsent, isThenable, readKey } from '../../convert/objects.js';
import { kindOf } from '../../errors/kind-of.js';
import { MappingError } from '../../errors/mapping.error.js';
import type { Mapping } from '../api/types.js';
import type { MemberFunction, MemberMapping } from '../mappings/member-mapping.js';
import { argumentsIn } from './extra-arguments.js';

/** Post-processes a member's value. `rule` is the member function that gave it, which `mapDefer` chooses late. */
export type WrapValue = (value: unknown, rule: MemberFunction) => unknown;

/** Calls `next` at once, or after the promise if `value` is one, so the same code serves sync and async calls. */
export function then(value: unknown, next: (settled: unknown) => unknown): unknown {
  return isThenable(value) ? value.then(next) : next(value);
}

/**
 * Reads a member's value, before any nested mapping. The function declares the destination as a parameter only if it
 * needs it, because the engine makes such a function wait for the async members before it.
 */
export function functionRead(member: MemberMapping, mapping: Mapping, wrap?: WrapValue): ReadRule {
  const { rule, preCondition, selectSource, sourceMember, convert } = member;
  const conventional: Callback = (source) => valueAt(source, sourceMember?.path ?? []);
  const converted: Callback = convert ? (source) => convert(conventional(source)) : conventional;
  const read = rule ? ruleReader(member, rule, mapping, wrap) : converted;
  const guarded: Callback = preCondition
    ? (s, context, d) => (preCondition.test(s) ? read(s, context, d) : preCondition.value)
    : read;
  const whole: Callback = selectSource
    ? (s, context, d) => then(selectSource(s), (inner) => (isAbsent(inner) ? undefined : guarded(inner, context, d)))
    : guarded;
  const takesArguments = rule?.kind === 'mapWithArguments' || rule?.kind === 'mapDefer';
  return { kind: 'function', fn: takesArguments || whole.length < 3 ? whole : (source) => whole(source) };
}

function ruleReader(member: MemberMapping, rule: MemberFunction, mapping: Mapping, wrap?: WrapValue): Callback {
  if (rule.kind === 'mapDefer') {
    const { choose } = rule;
    return (s, context, d) => ruleReader(member, choose(s), mapping, wrap)(s, context, d);
  }
  const read = valueReader(member, rule, mapping);
  return wrap ? (s, context, d) => then(read(s, context, d), (value) => wrap(value, rule)) : read;
}

function valueReader(member: MemberMapping, rule: MemberFunction, mapping: Mapping): Callback {
  switch (rule.kind) {
    case 'mapFrom':
    case 'mapWith':
    case 'convertUsing': {
      const { read } = rule;
      return (source) => read(source);
    }
    case 'mapWithArguments':
      return (s, context, d) => (0, rule.read)(s, (argumentsIn(context, mapping, d) ?? {}) as Record<string, unknown>);
    case 'fromValue':
      return () => rule.value;
    case 'ignore':
      return () => undefined;
    case 'condition':
      return (source) => (rule.test(source) ? ownValue(source, member) : rule.value);
    case 'substitution':
      return (source) => then(ownValue(source, member), (value) => (value === rule.replaced ? rule.value : value));
    default:
      throw new MappingError('RULE_FAILED', `mapDefer() gave ${kindOf(rule)}, not a member function.`);
  }
}

/** The source's member of the same name, declared or not; failing that, the one that convention finds. */
function ownValue(source: unknown, { path, sourceMember }: MemberMapping): unknown {
  const value = valueAt(source, path);
  if (value !== undefined || !sourceMember || sourceMember.path[0] === path[0]) return value;
  return valueAt(source, sourceMember.path);
}

function valueAt(parent: unknown, path: readonly string[], at = 0): unknown {
  if (isAbsent(parent)) return undefined;
  const value = readKey(parent, path[at] as string);
  return at === path.length - 1 ? value : then(value, (inner) => valueAt(inner, path, at + 1));
}
