import type { Scalar } from '../convert/scalars/conversions.js';
import type { MapConfig } from './map-config.js';
import type { MemberRule } from './member-rule.js';

/** What becomes of a value in a verbatim map, where declared types decide nothing. Only objects are ever mapped. */
export type ValueHandling =
  /** `expected` is only a hint for speed. `onObject` may refuse an object, or give another in its place. */
  | { readonly kind: 'asIs'; readonly expected?: Scalar; readonly onObject?: (value: object) => unknown }
  /** An object takes the map, and so does each one in a list. `list` says which of the two is usual. */
  | { readonly kind: 'mapped'; readonly map: MapConfig; readonly list: boolean }
  /** An object takes the map that is picked for it, if any. */
  | { readonly kind: 'picked'; readonly pick: (value: object) => MapConfig | undefined };

/**
 * One member of a verbatim map. Such a map writes the members that it lists and no others, in that order. It matches
 * nothing by convention, checks no path, converts no value, and writes `undefined` too, except under `mapInto`.
 */
export type ListedMember = { readonly path: readonly string[] } & (
  | {
      readonly rule: MemberRule & Required<Pick<MemberRule, 'read'>>;
      readonly handling: ValueHandling;
      /** Under `mapInto`, a stored object is replaced rather than updated. */
      readonly replaces?: boolean;
      readonly borrowFrom?: undefined;
    }
  /** It is mapped as this ordinary map does it. */
  | { readonly borrowFrom: MapConfig }
);
