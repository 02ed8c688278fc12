import { isObject } from '../convert/objects.js';

/** The classes whose JSON has once been more than a scalar. Their instances are not asked again. */
const withMembers = new WeakSet<object>();

/**
 * Whether the instance is one value, as a Decimal or an ObjectId is: its JSON is a scalar, or it is of a BSON type.
 * A copy of its keys would be another value, or none.
 */
export function isValueObject(instance: object, type: object): boolean {
  if (withMembers.has(type)) return false;
  // This comes first because a `toJSON` often calls `instanceToPlain(this)`, which asks again.
  withMembers.add(type);
  const prototype = (Object.getPrototypeOf(instance) ?? {}) as { toJSON?: () => unknown };
  try {
    const json = '_bsontype' in prototype ? null : prototype.toJSON?.call(instance);
    if (json !== undefined && !isObject(json)) withMembers.delete(type);
  } catch {
    // Then it has no JSON of its own, and its keys are all there is to copy.
  }
  return !withMembers.has(type);
}
