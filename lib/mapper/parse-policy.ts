import { PairTable } from '../config/pair-table.js';
import type { Policy } from '../config/policy.js';
import type { ParseOptions } from './options.js';

const policies = new PairTable<Policy>();

/** The same object for the same options, since plans are cached by it. */
export function parsePolicy(options: ParseOptions | undefined): Policy {
  const [coerce, refusesUnknownKeys] = [options?.coerce === true, options?.unknownKeys === 'error'];
  return policies.obtain(coerce, refusesUnknownKeys, () => ({
    checked: true,
    followsStorage: false,
    usesMaps: false,
    conversion: coerce ? 'fromText' : 'none',
    enforcesTypes: true,
    refusesUnknownKeys,
    isInput: true,
    accepts: 'data',
  }));
}
