// A path with `ref` holds a key or, once it is populated, the document that the key names.

import { isAbsent, isObject, type AnyObject } from '../convert/objects.js';
import { MappingError } from '../errors/mapping.error.js';
import { isDocument } from './mongoose-types.js';

export function isPopulated(held: unknown): held is AnyObject {
  return isObject(held) && held._bsontype === undefined && !ArrayBuffer.isView(held) && !(held instanceof Date);
}

export function populatedOf(held: unknown): unknown {
  return isPopulated(held) ? held : undefined;
}

export function keyOf(held: unknown): unknown {
  return isPopulated(held) ? held._id : held;
}

export function withKey(held: unknown): unknown {
  return isPopulated(held) ? held : { _id: held };
}

/** Whether it is a stored document or a key, as a rule may give one. */
export function isStoredOrKey(value: object): boolean {
  return isDocument(value) || !isPopulated(value);
}

/** What a reference stores for a related record. Mongoose saves no document through a reference to it. */
export function storedFor(related: unknown, toKey: (key: unknown) => unknown): unknown {
  if (!isPopulated(related)) return toKey(related);
  const isNew = isDocument(related) ? related.$isNew && related.$isDefault('_id') : isAbsent(related._id);
  if (!isNew) return isDocument(related) && !related.$isNew ? related : toKey(related._id);
  const fix = 'Save that document first, and set the reference with link()';
  throw new MappingError('CONVERSION_FAILED', `a reference stores only a key, and this object has none. ${fix}.`);
}
