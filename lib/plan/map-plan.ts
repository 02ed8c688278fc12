import type { Callback, StepRule } from '../config/member-rule.js';
import type { MapperProblem } from '../errors/mapper-config.error.js';
import type { ModelInfo } from '../model/model-info.js';
import type { Visibility } from '../model/strategy.js';
import type { Class } from '../model/types/type-ref.js';
import type { Alarm, HazardReporter } from './hazards/hazard-reporter.js';
import type { LeakGuard, RelatedEntity, Shape } from './shape.js';

export type Path = readonly string[];

/** What a plan's own functions may know of the call. */
export interface Call {
  readonly groups: readonly string[] | undefined;
  readonly version: number | undefined;
  /** Only `mapInto` has one. */
  readonly journal: unknown;
  admits(visibility: readonly Visibility[]): boolean;
}

/** The values, by their place among a rule's paths, that are `undefined` only if they were not loaded. */
export interface Expectation {
  readonly at: readonly number[];
  readonly onAbsent: Alarm;
}

/** Where a member's value comes from. */
export type Read =
  /** `otherKey` is read where the data, of unknown shape, lacks the path's one key. */
  | { readonly kind: 'path'; readonly path: Path; readonly otherKey?: string }
  | { readonly kind: 'paths'; readonly paths: readonly Path[]; readonly fn: Callback; readonly expects?: Expectation }
  | { readonly kind: 'function' | 'listFunction'; readonly fn: Callback }
  | { readonly kind: 'constant'; readonly value: unknown };

/** One move on the way from the source to a member's value. Any of them may have to be awaited. */
export type Step =
  | { readonly kind: 'preCondition'; readonly fn: Callback }
  | { readonly kind: 'get'; readonly key: string; readonly otherKey?: string; readonly onAbsent?: Alarm }
  | { readonly kind: 'builtIn'; readonly fn: (value: unknown, source: unknown, call: Call) => unknown }
  | Exclude<Read, { kind: 'path' }>
  | StepRule;

/** How a member found its source. */
export type Reason =
  | 'rule'
  | 'inherited rule'
  | 'decorator'
  | 'same name'
  | 'naming convention'
  | 'included member'
  | 'flattened'
  | 'reversed';

export type SkipReason = 'ignored' | 'hidden' | 'read-only' | 'unmapped';

/** An object on the way to a nested member. */
export interface Parent {
  /** The same for all the members that share this parent. */
  readonly id: string;
  readonly key: string;
  readonly class?: Class<object>;
  /** It may be the source's own object, so it is copied before it is written to. */
  readonly shared: boolean;
  readonly related?: RelatedEntity;
}

/** A value that is about to be written to a member of an entity. */
export interface Write {
  readonly value: unknown;
  /** What the member holds now, as far as that is loaded. */
  readonly stored: unknown;
  /** The map's source and destination. */
  readonly source: unknown;
  readonly target: object;
  readonly merging: boolean;
}

export interface WriteCheck {
  /** It can happen only under `mapInto`. */
  readonly onlyMerging: boolean;
  readonly happens: (write: Write) => boolean;
  readonly alarm: Alarm;
}

/** How `link()` makes the entity that stands for a key. */
export interface Link {
  readonly class?: Class<object>;
  readonly isList: boolean;
  readonly keys: readonly { readonly name: string; readonly shape: Shape }[];
}

export interface MemberPlan {
  readonly kind: 'member';
  readonly key: string;
  readonly parents: readonly Parent[];
  /** The key, after those of its parents. */
  readonly label: string;
  readonly reason: Reason;
  /** All of them must admit the call. */
  readonly visibility: readonly Visibility[];
  /** The included member that stands in for the source. */
  readonly within: Path;
  readonly read: Read;
  /** The pre-conditions, the read and the rule's chain, in order. */
  readonly steps: readonly Step[];
  readonly shape: Shape;
  readonly mergeBy?: string;
  readonly link?: Link;
  readonly checks: readonly WriteCheck[];
  /** Where the destination holds the member's present value. Empty unless there is a link or a check. */
  readonly storedAt: Path;
  /** It is part of the key of the record that holds it. */
  readonly primary: boolean;
  /** It holds mapped objects, so `maxDepth` may leave it out. */
  readonly holdsObjects: boolean;
  /** A callback takes the destination, so the members before it must have been written. */
  readonly seesDestination: boolean;
  /** `undefined` is written too, except under `mapInto`, and `null` creates its parents. */
  readonly verbatim: boolean;
  /** Under `mapInto`, a stored object is replaced rather than updated. */
  readonly replaces: boolean;
}

/** The work of a map for one object is a list of these. The first one makes the destination. */
export type Task =
  | { readonly kind: 'new'; readonly class?: Class<object> }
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
      /** What must admit the call for the key to pass; `undefined` for a key that never does. */
      readonly visibilityOf: (source: object, key: string) => readonly Visibility[] | undefined;
      readonly guard: LeakGuard;
    }
  | { readonly kind: 'refuseUnknown'; readonly known: ReadonlySet<string> };

export interface Subtype {
  readonly plan: MapPlan;
  readonly class?: Class;
  readonly when?: Callback;
}

/**
 * - `registered`: by `createMap`.
 * - `reverse`: by `reverseMap`, or beneath such a map.
 * - `derived`: for a nested pair that has no map.
 * - `copy`, `instanceCopy`: cuts what a function returned to the destination's members.
 * - `parse`: checks untrusted data.
 */
export type Origin = 'registered' | 'reverse' | 'derived' | 'copy' | 'instanceCopy' | 'parse';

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
  /** It takes one object or a list, whichever comes, and lets a Date and what is no object pass. */
  readonly verbatim: boolean;
  /** In the order in which they are tried. */
  readonly subtypes: readonly Subtype[];
  readonly tasks: readonly Task[];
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

/** The shapes of a plan's own tasks. */
export function shapesOf(plan: MapPlan): Shape[] {
  const shapes = plan.members.map((member) => member.shape);
  for (const task of plan.tasks) if (task.kind === 'convert' || task.kind === 'result') shapes.push(task.shape);
  return shapes;
}
