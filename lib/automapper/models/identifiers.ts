import { isAbsent } from '../../convert/objects.js';
import type { Scalar } from '../../convert/scalars/conversions.js';
import { kindOf } from '../../errors/kind-of.js';

const SCALARS = new Map<unknown, Scalar>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [Date, 'date'],
]);

/** Turns a name into its `Symbol.for`, since @automapper treats the two as one identifier. */
export function normalized<T>(identifier: T): Exclude<T, string> | symbol {
  return typeof identifier === 'string' ? Symbol.for(identifier) : (identifier as Exclude<T, string>);
}

export function isIdentifier(given: unknown): boolean {
  return typeof given === 'function' || typeof given === 'string' || typeof given === 'symbol';
}

export function nameOf(identifier: unknown): string {
  const id = normalized(identifier);
  if (typeof id === 'symbol') return id.description ?? '(symbol)';
  return typeof id === 'function' ? id.name || '(anonymous class)' : kindOf(id);
}

export function scalarOf(type: unknown): Scalar | undefined {
  return SCALARS.get(type) ?? (typeof type === 'function' ? SCALARS.get(Object.getPrototypeOf(type)) : undefined);
}

/** Whether a member of this type can hold objects that take a mapping. */
export function isModel(type: unknown): boolean {
  return !isAbsent(type) && scalarOf(type) === undefined;
}
