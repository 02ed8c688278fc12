import { isDate, isObject, isObjectPrototype } from '../objects.js';
import { refuse } from '../refuse.js';
import { isDecimal, plainDigits } from './decimal.js';

export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') return String(value);
  if (isDecimal(value)) return plainDigits(value);
  if (isDate(value)) {
    if (Number.isNaN(value.getTime())) throw refuse(value, 'a string', 'it is an invalid date');
    return value.toISOString();
  }
  if (ArrayBuffer.isView(value)) throw refuse(value, 'a string', 'bytes need an encoding, so use transform()');
  if (
    isObject(value) &&
    !Array.isArray(value) &&
    definesMethod(Object.getPrototypeOf(value) as object | null, 'toString')
  ) {
    return (value as { toString(): string }).toString();
  }
  throw refuse(value, 'a string');
}

/** Whether a class in the chain defines the method, rather than inheriting that of `Object`. */
export function definesMethod(prototype: object | null, name: string): boolean {
  for (let level = prototype; level && !isObjectPrototype(level); level = Object.getPrototypeOf(level) as object) {
    if (Object.hasOwn(level, name)) return true;
  }
  return false;
}
