import { configError } from '../errors/mapper-config.error.js';

export interface DepthOptions {
  /** How many levels of objects and lists the data may have. The default is 256. */
  readonly depthLimit?: number;
}

export function depthLimitOf({ depthLimit = 256 }: DepthOptions = {}): number {
  if (depthLimit >= 1 && (Number.isInteger(depthLimit) || depthLimit === Infinity)) return depthLimit;
  throw configError('INVALID_OPTION', 'depthLimit', 'It must be a whole number of at least 1.');
}
