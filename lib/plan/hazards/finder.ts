import type { ModelInfo } from '../../model/model-info.js';
import type { Call } from '../../steps/step.js';
import type { Spec } from '../maps/spec.js';
import type { Matching } from '../matching/match.js';
import type { PlanContext } from '../plan-context.js';
import type { Write } from '../writes.js';
import type { Hazard, HazardReporter } from './hazard-reporter.js';

/**
 * Events that the engine notices anyway, away from its usual path, so watching for them costs nothing: `uncut`, an
 * object passes through an unknown type; `absent`, a stored member of the source is `undefined`; `absentColumn`, so is
 * one that an aggregate reads; `null`, the value is `null`; `partial`, a related entity is built with a key, other
 * members and initial values.
 */
export type Trigger = 'uncut' | 'absent' | 'absentColumn' | 'null' | 'partial';

/** A hazard of one member. With none of these three, the set-up alone shows it. */
export interface MemberFinding extends Hazard {
  readonly trigger?: Trigger;
  /** Whether it happens as this value is written. */
  readonly onWrite?: (write: Write) => boolean;
  /** The same, asked only under `mapInto`. */
  readonly onUpdate?: (write: Write) => boolean;
}

export type ObjectCheck = (source: object, destination: object, call: Call, merging: boolean) => boolean;

/** A hazard of a whole map. With neither of these two, the set-up alone shows it. */
export interface MapFinding extends Hazard {
  /** Whether it happens for this object, once its destination is made. */
  readonly onObject?: ObjectCheck;
  /** The same, asked last, and only if a user's function has built the destination or was given it. */
  readonly onResult?: ObjectCheck;
}

/** The map that is being planned. */
export interface MapContext extends Matching {
  readonly spec: Spec;
  readonly planning: PlanContext;
  readonly hazards: HazardReporter;
}

/** Whether its objects are what the ORM stores, rather than those of a DTO that extends an entity. */
export function isStored({ entity, extendsEntity }: ModelInfo): boolean {
  return entity && !extendsEntity;
}

/** Whether the map writes a request into an entity. A copy from one entity to another does not. */
export function isWrite({ source, destination, spec }: MapContext): boolean {
  return isStored(destination) && !isStored(source) && spec.config.policy.followsStorage;
}
