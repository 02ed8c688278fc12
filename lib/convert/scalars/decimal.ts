const EXPONENT = /\de[+-]\d{1,5}$/;

/** A number of decimal.js, big.js or bignumber.js. Prisma's `Decimal` is one. */
export interface Decimal {
  toString(): string;
  toFixed(): string;
}

/** It holds for the prototype of such numbers too. */
export function isDecimal(value: unknown): value is Decimal {
  const { toFixed, toExponential } = (typeof value === 'object' && value ? value : {}) as Record<string, unknown>;
  return typeof toFixed === 'function' && typeof toExponential === 'function';
}

/** Its own text has an exponent when it is small or large, as in `5e-8`. */
export function plainDigits(decimal: Decimal): string {
  const text = decimal.toString();
  return text.includes('e') && EXPONENT.test(text) ? decimal.toFixed() : text;
}
