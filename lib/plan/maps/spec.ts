import type { MapConfig } from '../../config/map-config.js';
import type { Scope } from './scope.js';

/**
 * - `registered`: by `createMap`.
 * - `reverse`: by `reverseMap`, or beneath such a map.
 * - `derived`: for a nested pair that has no map.
 * - `copy`: cuts data that is shaped like the destination already to its members, as a function's result is.
 * - `instanceCopy`: the same for an instance of the destination.
 */
export type Origin = 'registered' | 'reverse' | 'derived' | 'copy' | 'instanceCopy';

/** A map that can be planned, whether somebody registered it or not. */
export interface Spec {
  readonly origin: Origin;
  /** Its configuration, merged with that of its bases. */
  readonly config: MapConfig;
  /** The map and its bases, the nearest first. */
  readonly lineage: readonly MapConfig[];
  readonly scope: Scope;
  /** The map that this one inverts. */
  readonly forward?: Spec;
  /** For a map that nobody registered: the member that first needed it. */
  readonly neededBy?: string;
}
