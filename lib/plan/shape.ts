import type { Callback } from '../config/member-rule.js';
import type { Scalar } from '../convert/scalars/conversions.js';
import type { Container } from '../model/types/type-info.js';
import type { Class, Literal } from '../model/types/type-ref.js';
import type { Alarm } from './hazards/hazard-reporter.js';
import type { MapPlan } from './map-plan.js';

/** A user's function for the values of one type. With neither `scalar` nor `class`, it takes any object. */
export interface TypeCase {
  readonly scalar?: Scalar;
  readonly class?: Class;
  readonly fn: Callback;
}

/**
 * What an instance is to a member of unknown type: one that must not pass, a value that is not
 * looked into, or a holder of further values.
 */
export type InstanceKind = 'model' | 'value' | 'holder';
export type LeakGuard = (instance: object) => InstanceKind;

/** A relation whose entities are built from a request. One that gets nothing but its key stands for a stored row. */
export interface RelatedEntity {
  /** Each set of members that names a row: the primary key, and what the foreign key refers to if that differs. */
  readonly keys: readonly (readonly string[])[];
  /** The generated key of a list's entities. `null` in it says that one is new, but the ORM would take two such for one. */
  readonly unsetIfNull: readonly string[];
  /** The members that the ORM stores. */
  readonly columns: readonly string[];
  /** A rule may give `new Entity()` with a key assigned. The initial values in that are not the request's either. */
  readonly takesNewInstances: boolean;
  /** It has `mergeBy`, so under `mapInto` a key that is not stored is a hazard of its own. */
  readonly isMerged: boolean;
  readonly onPartial?: Alarm;
}

/** What a value must become before it is written. `null` and `undefined` pass all but `present`. */
export type Shape =
  /** Free-form data, by reference. With a guard it is searched for entities first. */
  | {
      readonly kind: 'free';
      readonly guard?: LeakGuard;
      readonly copiesContainer: boolean;
      readonly expected?: Scalar;
      /** Is raised if the value is, or holds, an object with members. */
      readonly onUncut?: Alarm;
      /** Gives what is written in place of an object. A Date may pass it by. */
      readonly onObject?: (value: object) => unknown;
    }
  | { readonly kind: 'scalar'; readonly scalar: Scalar; readonly expected?: Scalar; readonly exact: boolean }
  | { readonly kind: 'enum'; readonly values: readonly Literal[]; readonly acceptsText: boolean }
  /** A value object, by reference. */
  | { readonly kind: 'value'; readonly class: Class; readonly name: string; readonly guard: LeakGuard }
  | { readonly kind: 'object'; readonly plan: MapPlan; readonly related?: RelatedEntity }
  /** An object whose map depends on the value. Without a map it is already what it should be. */
  | {
      readonly kind: 'dynamic';
      readonly name: string;
      readonly pick: (value: object) => MapPlan | undefined;
      readonly related?: RelatedEntity;
      /** In a union, whether it leaves an object to a later part. */
      readonly declines?: (value: object) => boolean;
    }
  | { readonly kind: Container; readonly element: Shape }
  | { readonly kind: 'tuple' | 'union'; readonly parts: readonly Shape[] }
  /** The first type converter that takes the value goes first. */
  | {
      readonly kind: 'converted';
      readonly cases: readonly TypeCase[];
      readonly result: Shape;
      readonly otherwise: Shape;
    }
  /** Each value transform that takes the value goes after `of`. */
  | { readonly kind: 'transformed'; readonly of: Shape; readonly cases: readonly TypeCase[] }
  | {
      readonly kind: 'present';
      readonly of: Shape;
      readonly nullable: boolean;
      readonly optional: boolean;
      /** Gives what is written in place of `null`. */
      readonly forNull?: (merging: boolean) => unknown;
    };

export type ShapeOf<Kind extends Shape['kind']> = Shape & { readonly kind: Kind };

/** The shapes directly within a shape; it does not enter nested maps. */
export function shapesWithin(shape: Shape): readonly Shape[] {
  if ('element' in shape) return [shape.element];
  if ('of' in shape) return [shape.of];
  if (shape.kind === 'converted') return [shape.result, shape.otherwise];
  return 'parts' in shape ? shape.parts : [];
}

/** Whether a value of this shape is, or holds, a mapped object. */
export function holdsObjects(shape: Shape): boolean {
  return shape.kind === 'object' || shape.kind === 'dynamic' || shapesWithin(shape).some(holdsObjects);
}
