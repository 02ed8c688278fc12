import { refuse } from '../refuse.js';
import { isDecimal, plainDigits, type Decimal } from './decimal.js';

const DECIMAL = /^[+-]?(?:(\d+)(?:\.(\d*))?|\.(\d+))(?:e[+-]?\d+)?$/i;
const INTEGER = /^([+-]?\d+)(?:\.0*)?$/;
/** A double holds any decimal of this many digits. */
const EXACT_DIGITS = 15;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;

export function toNumber(value: unknown): number {
  if (typeof value === 'string') {
    return shortDecimal(value) ?? parseDecimal(value.trim());
  }
  if (typeof value === 'number') return value;
  if (isDecimal(value)) return toNumber(plainDigits(value));
  if (typeof value !== 'bigint') throw refuse(value, 'a number');
  if (Number.isSafeInteger(Number(value))) return Number(value);
  throw refuse(value, 'a number', 'it is beyond 2^53, so digits would be lost');
}

/** The usual case, without a regular expression: up to 15 digits with a sign and a point. */
function shortDecimal(text: string): number | undefined {
  const sign = text.charCodeAt(0) === MINUS ? -1 : 1;
  const first = sign < 0 ? 1 : 0;
  if (text.length === first || text.length > EXACT_DIGITS) return undefined;
  let digits = 0;
  let scale = 0;
  for (let at = first; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) {
      digits = digits * 10 + (code - ZERO);
      scale *= 10;
    } else if (code === POINT && scale === 0 && at > first) scale = 1;
    else return undefined;
  }
  // Both are exact, so the one division rounds as Number(text) does.
  return (sign * digits) / (scale || 1);
}

/** The text, if it is a decimal number. */
export function decimalText(text: string): string {
  if (text === '') throw refuse(text, 'a number', 'it is empty');
  if (!DECIMAL.test(text))
    throw refuse(text, 'a number', "it is not a decimal number with '.' as its point and no other marks");
  return text;
}

function parseDecimal(text: string): number {
  const number = Number(decimalText(text));
  if (Math.abs(number) > Number.MAX_SAFE_INTEGER)
    throw refuse(text, 'a number', 'it is beyond 2^53, so digits would be lost');
  if (significantDigits(text) !== significantDigits(String(number))) {
    throw refuse(text, 'a number', 'it has more digits than a number can hold');
  }
  return number;
}

function significantDigits(text: string): string {
  const [, whole = '', fraction = '', onlyFraction = ''] = DECIMAL.exec(text) ?? [];
  const digits = whole + fraction + onlyFraction;
  let [start, end] = [0, digits.length];
  while (digits[start] === '0') start++;
  while (end > start && digits[end - 1] === '0') end--;
  return digits.slice(start, end);
}

export function toBigInt(value: unknown): bigint {
  if (typeof value === 'bigint') return value;
  if (typeof value === 'number') {
    if (Number.isSafeInteger(value)) return BigInt(value);
    throw refuse(
      value,
      'a bigint',
      Number.isInteger(value) ? 'it is beyond 2^53, so it may have lost digits' : 'it is not an integer',
    );
  }
  if (isDecimal(value)) return toBigInt(plainDigits(value));
  if (typeof value !== 'string') throw refuse(value, 'a bigint');
  const digits = INTEGER.exec(value.trim())?.[1];
  if (digits === undefined)
    throw refuse(value, 'a bigint', value.trim() === '' ? 'it is empty' : 'it is not an integer in plain digits');
  return BigInt(digits);
}

/** Whether it is a number in any of the forms that drivers give. */
export function isNumeric(value: unknown): value is string | number | bigint | Decimal {
  if (isDecimal(value)) return isNumeric(plainDigits(value));
  if (typeof value === 'string') return DECIMAL.test(value.trim());
  return typeof value === 'bigint' || (typeof value === 'number' && !Number.isNaN(value));
}

/** A numeric value in a form that `<` compares. A long integer keeps its digits. */
export function numericRank(value: string | number | bigint | Decimal): number | bigint {
  if (isDecimal(value)) return numericRank(plainDigits(value));
  if (typeof value !== 'string') return value;
  return /^[+-]?\d{16,}$/.test(value.trim()) ? BigInt(value) : Number(value);
}
