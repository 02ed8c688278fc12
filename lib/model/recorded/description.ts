import type { TransformRecord } from '../model-info.js';
import type { MemberDescription, ModelDescription } from '../strategy.js';

// What `classes()` tells beyond the options that are open to every strategy.

export interface RecordedMember extends MemberDescription {
  readonly validated?: boolean;
}

export interface RecordedModel extends ModelDescription {
  readonly members: readonly RecordedMember[];
  /** Apart from `members`, since a `@Transform` declares none. */
  readonly transforms?: ReadonlyMap<string, readonly TransformRecord[]>;
}
