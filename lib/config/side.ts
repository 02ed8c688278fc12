import { isObject, isPlainObject } from '../convert/objects.js';
import { kindOf } from '../errors/kind-of.js';
import { definitionOf } from '../model/model-definition.js';

/** Whether it can be a side of a map: a class, a model, or an object that a strategy may know, such as an EntitySchema. */
export function isSide(given: unknown): given is object {
  if (typeof given === 'function') return given.prototype !== undefined;
  return isObject(given) && !Array.isArray(given) && (definitionOf(given) !== undefined || !isPlainObject(given));
}

/** Why the argument cannot be a side, as the rest of a sentence such as "The source ...". */
export function whyNoSide(given: unknown): string {
  if (given === undefined) return 'is undefined. A circular import, or an interface used as a value, can cause that.';
  if (Array.isArray(given)) return 'is an array. Name the type of one element; lists need no map of their own.';
  return `is ${kindOf(given)}, not a class or a model. For a type without a class use defineModel().`;
}
