import { isObject } from '../convert/objects.js';

const byClass = new WeakMap<object, boolean>();

/**
 * Whether the instance is one value, as a Decimal or an ObjectId is: its JSON is a scalar, or it is of a BSON type.
 * A copy of its keys would be another value, or none. The first instance answers for its class.
 */
export function isValueObject(instance: { toJSON?: () => unknown }, type: object): boolean {
  if (!byClass.has(type)) {
    // A `toJSON` often calls `instanceToPlain(this)`, which asks again.
    byClass.set(type, false);
    const prototype = Object.getPrototypeOf(instance) as typeof instance | null;
    try {
      if (prototype && ('_bsontype' in prototype || (prototype.toJSON && isScalar(prototype.toJSON.call(instance)))))
        byClass.set(type, true);
    } catch {
      // Then it has no JSON of its own, and its keys are all there is to copy.
    }
  }
  return byClass.get(type) === true;
}

function isScalar(json: unknown): boolean {
  return json !== undefined && !isObject(json);
}
