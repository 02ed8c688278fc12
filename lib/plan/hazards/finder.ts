import type { ModelInfo } from '../../model/model-info.js';
import type { Matching } from '../match.js';
import type { Planning } from '../planning.js';
import type { Spec } from '../specs.js';
import type { Alarm, Hazard, HazardReporter } from './hazard-reporter.js';

/**
 * What must happen in a call for a hazard to be raised.
 * - `uncut`: an object passes through a type that is not known.
 * - `absent`: a stored member of the source is `undefined`.
 * - `copied`: a user's function has built the destination, with all of the source in it.
 */
export type Trigger = 'uncut' | 'absent' | 'copied';

export interface Finding extends Hazard {
  /** Absent where the set-up alone shows the hazard. */
  readonly trigger?: Trigger;
}

export type Alarms = Readonly<Partial<Record<Trigger, Alarm>>>;

/** The map that is being planned. */
export interface MapContext extends Matching {
  readonly spec: Spec;
  readonly planning: Planning;
  readonly hazards: HazardReporter;
}

/** Whether its objects are what the ORM stores, rather than those of a DTO that extends an entity. */
export function isStored({ entity, extendsEntity }: ModelInfo): boolean {
  return entity && !extendsEntity;
}
