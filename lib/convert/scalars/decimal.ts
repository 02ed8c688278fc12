/** No database stores more digits, and writing out a greater exponent could use up the memory. */
const MAX_EXPONENT = 200_000;

/** A number of decimal.js, big.js or bignumber.js. Prisma's `Decimal` is one. */
export interface Decimal {
  /** Its exponent. */
  readonly e: number | null;
  toString(): string;
  toFixed(): string;
}

/** It holds for the prototype of such numbers too. */
export function isDecimal(value: unknown): value is Decimal {
  if (typeof value !== 'object' || value === null) return false;
  const { toFixed, toExponential } = value as Record<string, unknown>;
  return typeof toFixed === 'function' && typeof toExponential === 'function';
}

/** Its `toString` would give a small or large number with an exponent, as in `5e-8`. */
export function plainDigits(decimal: Decimal): string {
  return Math.abs(decimal.e ?? NaN) <= MAX_EXPONENT ? decimal.toFixed() : decimal.toString();
}
