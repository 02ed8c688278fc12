import { assertOptions, LIMIT, type OptionTable } from '../errors/option-checks.js';

export interface DepthOptions {
  /** How many levels of objects and lists the data may have. The default is 256. */
  readonly depthLimit?: number;
}

const OPTIONS: OptionTable<DepthOptions> = { depthLimit: LIMIT };

export function depthLimitOf({ depthLimit = 256 }: DepthOptions = {}): number {
  assertOptions('depthLimit', { depthLimit }, OPTIONS);
  return depthLimit;
}
