import { isAbsent, isObject, isPlainObject, isSet, readKey } from '../../convert/objects.js';
import { isScalar } from '../../convert/scalars/conversions.js';
import type { ModelInfo } from '../../model/model-info.js';
import type { TypeInfo } from '../../model/types/type-info.js';
import type { Literal } from '../../model/types/type-ref.js';

/**
 * Among the models whose literal members agree with the value: fewest missing or mistyped members, then most shared
 * ones.
 */
export function closestModel(value: object, models: readonly ModelInfo[]): ModelInfo | undefined {
  const misses = (model: ModelInfo): number => countMissing(value, model) + countMistyped(value, model);
  return models
    .filter((model) => literalsAgree(value, model) && (countShared(value, model) > 0 || hasExactly(value, model)))
    .sort((a, b) => misses(a) - misses(b) || countShared(value, b) - countShared(value, a))[0];
}

function has(value: object, key: string): boolean {
  return readKey(value, key) !== undefined;
}

export function countMissing(value: object, { members }: ModelInfo): number {
  return [...members.values()].filter(({ name, required }) => required && !has(value, name)).length;
}

/** How many of the value's members are not of the kind that the model declares. */
function countMistyped(value: object, { members }: ModelInfo): number {
  return [...members.values()].filter(({ name, type, required }) => {
    const given = readKey(value, name);
    return !isOfKind(given, type) || (given === null && required && !type.nullable && type.kind !== 'json');
  }).length;
}

/** It looks at the first element of an array, and not into objects. */
function isOfKind(given: unknown, type: TypeInfo): boolean {
  if (isAbsent(given)) return true;
  switch (type.kind) {
    case 'enum':
      return type.values.includes(given as Literal);
    case 'scalar':
      return isScalar(given, type.scalar) || (type.scalar === 'date' && typeof given === 'string');
    case 'array':
    case 'set':
      return Array.isArray(given) ? isOfKind(given[0], type.element) : isObject(given) && isSet(given);
    case 'tuple':
      return Array.isArray(given);
    case 'object':
    case 'record':
    case 'map':
      return isObject(given) && !Array.isArray(given);
    case 'union':
      return type.parts.some((part) => isOfKind(given, part));
    default:
      return true;
  }
}

export function countShared(value: object, { members }: ModelInfo): number {
  return [...members.keys()].filter((name) => has(value, name)).length;
}

export function hasExactly(value: object, model: ModelInfo): boolean {
  return (
    isPlainObject(value) &&
    countMissing(value, model) === 0 &&
    Object.keys(value).every((key) => model.members.has(key))
  );
}

export function literalsAgree(value: object, { members }: ModelInfo): boolean {
  return [...members.values()].every(({ name, type }) => {
    // No other member is read, since a relation's getter may start a query or throw.
    if (type.kind !== 'enum' || type.values.length > 1) return true;
    const given = readKey(value, name);
    return isAbsent(given) || given === type.values[0];
  });
}
