// A document and a lean row hold some values in different forms. Each is read here into one.

import { isObject } from '../convert/objects.js';
import { refuse } from '../convert/refuse.js';
import type { TypeRef } from '../model/types/type-ref.js';
import type { ObjectIdClass } from './mongoose-types.js';

export interface ValueType {
  readonly type?: TypeRef;
  readonly read?: (value: unknown) => unknown;
  /** TypeScript shows it as an object of BSON's, so a function gets that object. */
  readonly isBson?: boolean;
}

interface Binary {
  readonly _bsontype?: string;
  value(): Uint8Array;
}

export const asText = (value: unknown): unknown => (typeof value === 'string' ? value : (value as bigint).toString());

const OBJECT_ID: ValueType = { type: String, read: asText, isBson: true };

const VALUE_TYPES = new Map<string | undefined, ValueType>([
  ['string', { type: String }],
  ['number', { type: Number }],
  ['int32', { type: Number }],
  ['double', { type: Number, read: Number }],
  ['boolean', { type: Boolean }],
  ['date', { type: Date }],
  ['bigint', { type: BigInt, read: (value) => BigInt(asText(value) as string) }],
  ['objectid', OBJECT_ID],
  ['decimal128', { type: String, read: (value) => withoutExponent(asText(value) as string), isBson: true }],
  ['uuid', { type: String, read: uuidOf }],
  ['buffer', { read: bytesOf }],
  ['mixed', { type: Object }],
]);

export function valueType(name: string | undefined): ValueType {
  return VALUE_TYPES.get(name) ?? {};
}

/** BSON prints 0.00000005 as `5E-8`. */
function withoutExponent(text: string): string {
  const parts = text.includes('E') ? /^(-?)(\d)\.?(\d*)E([+-]\d+)$/.exec(text) : null;
  if (!parts) return text;
  const [, sign = '', first = '', rest = '', exponent] = parts;
  const [digits, point] = [first + rest, Number(exponent) + 1];
  if (point <= 0) return `${sign}0.${'0'.repeat(-point)}${digits}`;
  return digits === '0' ? digits : sign + digits.padEnd(point, '0');
}

function bytesOf(value: unknown): unknown {
  return (value as Binary)._bsontype === 'Binary' ? (value as Binary).value() : value;
}

function uuidOf(value: unknown): unknown {
  if (!isObject(value)) return value;
  const hex = Array.from(bytesOf(value) as Uint8Array, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** Mongoose would keep a wrong id to itself until `save`. Without the class, the text is left for Mongoose to cast. */
export function toObjectId(value: unknown, type: ObjectIdClass | undefined): unknown {
  if (isObject(value) && value._bsontype !== undefined) return value;
  if (typeof value !== 'string' || !/^[\da-f]{24}$/i.test(value))
    throw refuse(value, 'an ObjectId', 'it must be 24 hexadecimal digits');
  return type ? new type(value) : value;
}
