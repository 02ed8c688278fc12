import type { OnUnmapped, Settings, TypeConverterRule, ValueTransformRule } from '../config/map-config.js';
import { invertConverter } from '../config/member-rule.js';
import { resolveConvention, type CustomNamingConvention } from '../convert/naming.js';

/** The settings in force for a map: its own, over its profile's, over the mapper's. Maps derived from it share them. */
export interface Scope {
  readonly source: CustomNamingConvention;
  readonly destination: CustomNamingConvention;
  readonly flatten: boolean;
  readonly onUnmapped: OnUnmapped;
  /** The most specific first. */
  readonly typeConverters: readonly TypeConverterRule[];
  readonly valueTransforms: readonly ValueTransformRule[];
}

export const DEFAULT_SCOPE: Scope = {
  source: resolveConvention('camelCase'),
  destination: resolveConvention('camelCase'),
  flatten: true,
  onUnmapped: 'error',
  typeConverters: [],
  valueTransforms: [],
};

/** The same scope if the settings say nothing, so that its derived maps are shared. */
export function narrow(outer: Scope, settings: Settings): Scope {
  const { naming, flatten, onUnmapped, typeConverters, valueTransforms } = settings;
  if ((naming ?? flatten ?? onUnmapped ?? typeConverters[0] ?? valueTransforms[0]) === undefined) return outer;
  return {
    source: naming ? resolveConvention(naming.source ?? 'camelCase') : outer.source,
    destination: naming ? resolveConvention(naming.destination ?? 'camelCase') : outer.destination,
    flatten: flatten ?? outer.flatten,
    onUnmapped: onUnmapped ?? outer.onUnmapped,
    typeConverters: [...typeConverters, ...outer.typeConverters],
    valueTransforms: [...valueTransforms, ...outer.valueTransforms],
  };
}

/** The scope of the way back. Value transforms cannot be undone, so only those `around` the map stay. */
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
  };
}
