import type { TypeConverterRule, ValueTransformRule } from '../../config/map-config.js';
import type { Callback } from '../../convert/converter.js';
import { resolveType, type TypeInfo } from '../../model/types/type-info.js';
import type { Class } from '../../model/types/type-ref.js';
import type { TypeCase } from '../map-plan.js';

function isSame(a: TypeInfo, b: TypeInfo): boolean {
  if (a.kind === 'scalar') return b.kind === 'scalar' && a.scalar === b.scalar;
  return a.kind === 'object' && b.kind === 'object' && a.ref === b.ref;
}

/** The objects of a `defineModel` have no class to test, so its case applies only where it is the declared type. */
function caseFor(ref: unknown, declared: TypeInfo, fn: Callback): TypeCase[] {
  const type = resolveType(ref);
  if (type.kind === 'scalar') return [{ scalar: type.scalar, fn }];
  if (isSame(type, declared)) return [{ fn }];
  return typeof ref === 'function' ? [{ class: ref as Class, fn }] : [];
}

/** The type converters that lead to `to`. They are chosen by the value, which a driver may give in another type than declared. */
export function converterCases(rules: readonly TypeConverterRule[], from: TypeInfo, to: TypeInfo): TypeCase[] {
  return rules
    .filter(({ destination }) => isSame(resolveType(destination), to))
    .flatMap(({ source, converter }) => caseFor(source, from, converter.convert.bind(converter)));
}

/** Whether one of the cases takes the values of a declared type. */
export function covers(cases: readonly TypeCase[], type: TypeInfo): boolean {
  return cases.some(({ scalar, class: base }) => {
    if (type.kind === 'enum') return type.values.some((value) => typeof value === scalar);
    if (type.kind === 'scalar') return type.scalar === scalar;
    if (type.kind !== 'object' || scalar) return false;
    return base === undefined || (type.ref as Class).prototype instanceof base;
  });
}

/** The value transforms that may apply to a member of type `to`. */
export function transformCases(rules: readonly ValueTransformRule[], to: TypeInfo): TypeCase[] {
  const open = to.kind === 'unknown' || to.kind === 'union';
  return rules
    .filter(({ type }) => open || isSame(resolveType(type), to))
    .flatMap(({ type, fn }) => caseFor(type, to, fn));
}
