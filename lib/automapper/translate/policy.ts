import { DEFAULT_POLICY, type Policy } from '../../config/policy.js';

/** @automapper checks nothing at start-up, knows no ORM, and takes a list or a scalar wherever it takes an object. */
export const AUTOMAPPER_POLICY: Policy = { ...DEFAULT_POLICY, checked: false, followsStorage: false, accepts: 'any' };
