import { isObject } from '../convert/objects.js';
import { isDecimal } from '../convert/scalars/decimal.js';
import type { Class } from './class-records.js';

/** Whether it is a Decimal or of a BSON type, such as an ObjectId. Its keys are only the way in which it is stored. */
export function isDatabaseValue(instance: object): boolean {
  const prototype = (Object.getPrototypeOf(instance) ?? {}) as object;
  return '_bsontype' in prototype || isDecimal(prototype);
}

/** The classes of which one instance could be copied. The others are not asked. */
const copied = new WeakSet<object>();

/** Whether its JSON is one scalar, which a new instance with the same keys could not hold, as for a URL. */
export function cannotBeRebuilt(instance: object, type: Class): boolean {
  if (copied.has(type)) return false;
  // This comes first because a `toJSON` may copy its object, which asks again.
  copied.add(type);
  if (hasScalarJson(instance) && (Object.keys(instance).length === 0 || needsArguments(type))) copied.delete(type);
  return !copied.has(type);
}

function hasScalarJson(instance: object): boolean {
  try {
    const json = (Object.getPrototypeOf(instance) as { toJSON?: () => unknown }).toJSON?.call(instance);
    return json !== undefined && !isObject(json);
  } catch {
    return false;
  }
}

function needsArguments(type: Class): boolean {
  try {
    new type();
    return false;
  } catch {
    return true;
  }
}
