import type {
  Allowance,
  OnUnmapped,
  Settings,
  TypeConverterRule,
  ValueTransformRule,
} from '../../config/map-config.js';
import { invertConverter } from '../../convert/converter.js';
import { resolveConvention, type CustomNamingConvention } from '../../convert/naming.js';

/** The settings in force for a map: its own, over its profile's, over the mapper's. Maps derived from it share them. */
export interface Scope {
  readonly source: CustomNamingConvention;
  readonly destination: CustomNamingConvention;
  readonly flatten: boolean;
  readonly onUnmapped: OnUnmapped;
  /** The most specific first. */
  readonly typeConverters: readonly TypeConverterRule[];
  readonly valueTransforms: readonly ValueTransformRule[];
  readonly allowances: readonly Allowance[];
}

export const DEFAULT_SCOPE: Scope = {
  source: resolveConvention('camelCase'),
  destination: resolveConvention('camelCase'),
  flatten: true,
  onUnmapped: 'error',
  typeConverters: [],
  valueTransforms: [],
  allowances: [],
};

/** The same scope if the settings say nothing, so that its derived maps are shared. */
export function narrow(outer: Scope, settings: Settings): Scope {
  const { naming, flatten, onUnmapped, typeConverters, valueTransforms, allowances } = settings;
  const first = naming ?? flatten ?? onUnmapped ?? typeConverters[0] ?? valueTransforms[0] ?? allowances[0];
  if (first === undefined) return outer;
  return {
    source: naming ? resolveConvention(naming.source ?? 'camelCase') : outer.source,
    destination: naming ? resolveConvention(naming.destination ?? 'camelCase') : outer.destination,
    flatten: flatten ?? outer.flatten,
    onUnmapped: onUnmapped ?? outer.onUnmapped,
    typeConverters: [...typeConverters, ...outer.typeConverters],
    valueTransforms: [...valueTransforms, ...outer.valueTransforms],
    allowances: [...allowances, ...outer.allowances],
  };
}

/** The scope of the maps beneath one member. In it, an allowance for `lines.price` becomes one for `price`. */
export function scopeBeneath(scope: Scope, label: string): Scope {
  if (scope.allowances.every(({ member }) => member === undefined)) return scope;
  const allowances = scope.allowances.flatMap(({ code, member }): Allowance[] => {
    if (member === undefined || member === label) return [{ code }];
    return member.startsWith(`${label}.`) ? [{ code, member: member.slice(label.length + 1) }] : [];
  });
  return { ...scope, allowances };
}

/**
 * The scope of a reverse map. The forward map's value transforms cannot be undone, so only those of the profile and the
 * mapper stay.
 */
export function reversed(forward: Scope, around: Scope): Scope {
  const typeConverters = forward.typeConverters.flatMap(({ source, destination, converter }) => {
    const inverse = invertConverter(converter);
    return inverse ? [{ source: destination, destination: source, converter: inverse }] : [];
  });
  const { source, destination } = forward;
  return {
    ...forward,
    source: destination,
    destination: source,
    typeConverters,
    valueTransforms: around.valueTransforms,
    allowances: around.allowances,
  };
}
