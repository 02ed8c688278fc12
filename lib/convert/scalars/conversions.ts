import { isDate } from '../objects.js';
import { toBoolean } from './boolean.js';
import { toDate } from './date.js';
import { toBigInt, toNumber } from './number.js';
import { toText } from './string.js';

export type Scalar = 'string' | 'number' | 'boolean' | 'bigint' | 'date';

/** For each scalar, the function that converts to it if nothing is lost, and throws otherwise. */
export const CONVERT_TO: Readonly<Record<Scalar, (value: unknown) => unknown>> = {
  string: toText,
  number: toNumber,
  boolean: toBoolean,
  bigint: toBigInt,
  date: toDate,
};

/** For each scalar, those of which at least some values convert to it. */
export const CONVERTS_FROM: Readonly<Record<Scalar, readonly Scalar[]>> = {
  string: ['string', 'number', 'boolean', 'bigint', 'date'],
  number: ['number', 'string', 'bigint'],
  boolean: ['boolean', 'number', 'string'],
  bigint: ['bigint', 'number', 'string'],
  date: ['date', 'string', 'number'],
};

export function isScalar(value: unknown, scalar: Scalar): boolean {
  return scalar === 'date' ? isDate(value) : typeof value === scalar;
}
