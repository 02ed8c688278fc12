import type { Policy } from '../config/policy.js';
import type { Callback } from '../convert/converter.js';
import type { LeakGuard } from '../convert/free-form-search.js';
import type { Scalar } from '../convert/scalars/conversions.js';
import type { MapperProblem } from '../errors/mapper-config.error.js';
import type { ModelInfo } from '../model/model-info.js';
import type { MemberAccess, Visibility } from '../model/strategy.js';
import type { Container } from '../model/types/type-info.js';
import type { Class, Literal } from '../model/types/type-ref.js';
import type { Call, Step } from '../steps/step.js';
import type { Alarm, HazardReporter } from './hazards/hazard-reporter.js';
import type { Origin } from './maps/spec.js';
import type { Path, Read, ReadStep, Reason, GetterPath, SkipReason } from './reads.js';
import type { Parent, RelatedEntity, WriteCheck } from './writes.js';

// Shapes and plans refer to each other, so their types share this file.

/** A user's function for the values of one type. With neither `scalar` nor `class`, it takes any object. */
export interface TypeCase {
  readonly scalar?: Scalar;
  readonly class?: Class;
  readonly fn: Callback;
}

/** What a value must become before it is written. `null` and `undefined` pass all but `present`. */
export type Shape =
  /** Free-form data, by reference. With a guard it is searched for entities first. */
  | {
      readonly kind: 'free';
      readonly guard?: LeakGuard;
      readonly copiesContainer: boolean;
      readonly expected?: Scalar;
      /** Called if the value is, or holds, an object with members. */
      readonly onUncut?: Alarm;
      /** Gives what is written in place of an object. Generated code may skip it for a Date. */
      readonly onObject?: (value: object) => unknown;
    }
  | {
      readonly kind: 'scalar';
      readonly scalar: Scalar;
      readonly expected?: Scalar | 'decimal';
      readonly exact: boolean;
    }
  | { readonly kind: 'enum'; readonly values: readonly Literal[]; readonly acceptsText: boolean }
  /** A value object, by reference. */
  | { readonly kind: 'value'; readonly class: Class; readonly name: string; readonly guard: LeakGuard }
  | { readonly kind: 'object'; readonly plan: MapPlan; readonly related?: RelatedEntity }
  /** An object whose map depends on the value. If `pick` gives none, the value stays as it is. */
  | {
      readonly kind: 'dynamic';
      readonly name: string;
      readonly pick: (value: object) => MapPlan | undefined;
      readonly related?: RelatedEntity;
      /** In a union, `true` leaves the object to a later part. */
      readonly declines?: (value: object) => boolean;
    }
  | { readonly kind: Container; readonly element: Shape }
  | { readonly kind: 'tuple' | 'union'; readonly parts: readonly Shape[] }
  /** The first type converter that applies gives a value of the shape `result`. */
  | {
      readonly kind: 'converted';
      readonly cases: readonly TypeCase[];
      readonly result: Shape;
      readonly otherwise: Shape;
    }
  /** The value gets the shape `of`, and then each value transform that applies. */
  | { readonly kind: 'transformed'; readonly of: Shape; readonly cases: readonly TypeCase[] }
  | {
      readonly kind: 'present';
      readonly of: Shape;
      readonly nullable: boolean;
      readonly optional: boolean;
      /** Gives what is written in place of `null`. */
      readonly forNull?: (merging: boolean) => unknown;
    };

/** Passes by reference, unchecked. */
export const AS_IT_IS: Shape = { kind: 'free', copiesContainer: false };

export type ShapeOf<Kind extends Shape['kind']> = Shape & { readonly kind: Kind };

/** How `link()` makes the entity that stands for a key. */
export interface Link {
  readonly class?: Class<object>;
  readonly isList: boolean;
  readonly keys: readonly { readonly name: string; readonly shape: Shape }[];
}

export interface MemberPlan {
  readonly kind: 'member';
  readonly key: string;
  readonly access?: MemberAccess;
  readonly parents: readonly Parent[];
  /** The full path, as in `address.city`. */
  readonly label: string;
  readonly reason: Reason;
  /** The groups and versions of the member and of those that it reads. The call must satisfy them all. */
  readonly visibility: readonly Visibility[];
  /** The included member that stands in for the source. */
  readonly within: Path;
  readonly withinGetters: GetterPath;
  readonly read: Read;
  /** The pre-conditions, the read and the rule's chain, in order. */
  readonly steps: readonly (ReadStep | Step)[];
  readonly shape: Shape;
  readonly mergeBy?: string;
  readonly link?: Link;
  readonly checks: readonly WriteCheck[];
  /** Where the destination holds the member's present value. Empty unless there is a link or a check. */
  readonly storedAt: GetterPath;
  /** It is part of its entity's primary key. */
  readonly primary: boolean;
  /** It holds mapped objects, so `maxDepth` may leave it out. */
  readonly holdsObjects: boolean;
  /** A callback takes the destination, so the members before it must have been written. */
  readonly seesDestination: boolean;
  /** `undefined` is written too, except under `mapInto`, and `null` creates its parents. */
  readonly writesUndefined: boolean;
  /** The loaded relations that go stale when `mapInto` changes this member, their join column. */
  readonly invalidates?: readonly string[];
  /** Under `mapInto`, a stored object is replaced rather than updated. */
  readonly replaces: boolean;
}

/** The work of a map for one object is a list of these. The first one makes the destination. */
export type Task =
  | { readonly kind: 'new'; readonly class?: Class<object>; readonly create?: () => object }
  | { readonly kind: 'factory' | 'hook'; readonly fn: Callback }
  /** The function's result, in the given shape, takes the place of the destination. */
  | { readonly kind: 'convert' | 'result'; readonly fn: Callback; readonly shape: Shape }
  | {
      readonly kind: 'builtIn';
      readonly fn: (source: unknown, destination: unknown, call: Call, merging: boolean) => void;
    }
  | MemberPlan
  | { readonly kind: 'nestedMembers'; readonly members: readonly MemberPlan[] }
  | {
      readonly kind: 'passThrough';
      /** The groups and versions that limit a key; `undefined` for a key that never passes. */
      readonly visibilityOf: (source: object, key: string) => readonly Visibility[] | undefined;
      readonly guard: LeakGuard;
    }
  | { readonly kind: 'refuseUnknown'; readonly known: ReadonlySet<string> };

export interface Subtype {
  readonly plan: MapPlan;
  readonly class?: Class;
  readonly when?: Callback;
}

/** Every decision about one map. Checking, compiling, walking, `explain` and `projectTo` all read it. */
export interface MapPlan {
  /** Stays the same in a copy that has a call's hooks added. */
  readonly id: number;
  /** `User -> UserDto` */
  readonly name: string;
  readonly profile?: string;
  readonly origin: Origin;
  readonly source: ModelInfo;
  readonly destination: ModelInfo;
  /** The source is a string, a number or the like. */
  readonly scalarSource: boolean;
  readonly accepts: Policy['accepts'];
  /** In the order in which they are tried. */
  readonly subtypes: readonly Subtype[];
  readonly tasks: readonly Task[];
  /** They look at what a user's function left in the destination, so they end the tasks of a map that has one. */
  readonly resultChecks: readonly Task[];
  readonly members: readonly MemberPlan[];
  readonly skipped: readonly { readonly member: string; readonly reason: SkipReason }[];
  readonly unusedSource: readonly string[];
  readonly maxDepth?: number;
  readonly preserveReferences: boolean;
  readonly problems: readonly MapperProblem[];
  readonly warnings: readonly MapperProblem[];
  /** For the hazards that adapters find, in a route or a query that uses this map. */
  readonly hazards: HazardReporter;
}
