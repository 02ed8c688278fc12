import type { MapperProblem } from '../errors/mapper-config.error.js';
import type { MappingError } from '../errors/mapping.error.js';

export interface PlannerOptions {
  readonly depthLimit: number;
  readonly strict: boolean;
  readonly runTransforms: boolean;
  readonly warn: (warning: MapperProblem) => void;
  /** The error to throw where a request is at fault, in a call of the map with this name. */
  readonly toRequestError: (error: MappingError, map: string | undefined) => Error;
}
