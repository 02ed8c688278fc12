import type { AnyConverter, Callback } from '../convert/converter.js';
import type { NamingConvention } from '../convert/naming.js';
import { isObject } from '../convert/objects.js';
import type { Scalar } from '../convert/scalars/conversions.js';
import type { HazardCode, ProblemCode } from '../errors/codes.js';
import type { MemberRule } from './member-rule.js';
import { DEFAULT_POLICY, type Policy } from './policy.js';

/** How each side spells its members. A side that is left out is in camelCase. */
export interface Naming {
  readonly source?: NamingConvention;
  readonly destination?: NamingConvention;
}

export type CheckedSide = 'destination' | 'source' | 'both' | 'none';
export type OnUnmapped = 'error' | 'warn' | 'ignore';

export interface Pair {
  readonly source: object;
  readonly destination: object;
}

export interface TypeConverterRule extends Pair {
  readonly converter: AnyConverter;
}

export interface ValueTransformRule {
  readonly type: unknown;
  readonly fn: Callback;
}

/** A hazard that `allow()` accepts: for one member, or for all. */
export interface Allowance {
  readonly code: HazardCode;
  readonly member?: string;
}

/** What a mapper, a profile or a map says for all the members beneath it. */
export interface Settings {
  naming?: Naming;
  flatten?: boolean;
  onUnmapped?: OnUnmapped;
  readonly typeConverters: TypeConverterRule[];
  readonly valueTransforms: ValueTransformRule[];
  readonly allowances: Allowance[];
}

export function newSettings(): Settings {
  return { typeConverters: [], valueTransforms: [], allowances: [] };
}

export interface ProfileConfig {
  readonly name: string;
  readonly settings: Settings;
}

/** Something that a builder could not record. It is reported with the map's other problems. */
export interface Mistake {
  readonly code: ProblemCode;
  readonly member?: string;
  readonly message: string;
}

export interface PathRule {
  readonly path: readonly string[];
  readonly rule: MemberRule;
}

/** All that was said about one map. */
export interface MapConfig extends Pair {
  readonly profile?: ProfileConfig;
  readonly reverseOf?: MapConfig;
  readonly settings: Settings;
  readonly rules: Map<string, MemberRule>;
  readonly pathRules: PathRule[];
  otherMembers?: MemberRule;
  readonly ignoredSources: string[];
  passThrough?: { readonly except: readonly string[] };
  readonly bases: Pair[];
  readonly subtypes: (Pair & { readonly when?: Callback })[];
  readonly includedMembers: string[];
  factory?: Callback;
  converter?: AnyConverter;
  readonly beforeMap: Callback[];
  readonly afterMap: Callback[];
  readonly transformResult: Callback[];
  check?: CheckedSide;
  maxDepth?: number;
  preserveReferences?: boolean;
  policy: Policy;
  /** These replace convention and `rules`, which then serve only maps that inherit. Called once all maps are there. */
  listedMembers?: () => readonly ListedMember[];
  readonly mistakes: Mistake[];
}

/** What becomes of the value of a listed member. Declared types play no part, and only objects are mapped. */
export type ValueHandling =
  /** `expected` is only a hint for speed. `onObject` may refuse an object, or give another in its place. */
  | { readonly kind: 'asIs'; readonly expected?: Scalar; readonly onObject?: (value: object) => unknown }
  /** An object takes the map, and so does each one in a list. `list` says which of the two is usual. */
  | { readonly kind: 'mapped'; readonly map: MapConfig; readonly list: boolean }
  /** An object takes the map that is picked for it, if any. */
  | { readonly kind: 'picked'; readonly pick: (value: object) => MapConfig | undefined };

/**
 * A member that an adapter has worked out itself. Its path is not checked and its value is not converted. `undefined`
 * is written too, except under `mapInto`.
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

export function newMapConfig({ source, destination }: Pair, profile?: ProfileConfig, reverseOf?: MapConfig): MapConfig {
  return {
    source,
    destination,
    profile,
    reverseOf,
    policy: DEFAULT_POLICY,
    settings: newSettings(),
    rules: new Map(),
    pathRules: [],
    ignoredSources: [],
    bases: [],
    subtypes: [],
    includedMembers: [],
    beforeMap: [],
    afterMap: [],
    transformResult: [],
    mistakes: [],
  };
}

export function isNaming(given: unknown): given is Naming {
  return isObject(given) && Object.keys(given).every((key) => key === 'source' || key === 'destination');
}
