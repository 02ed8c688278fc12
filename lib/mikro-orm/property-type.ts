import type { EnumLike } from '../convert/enum-entries.js';
import { isObject } from '../convert/objects.js';
import { UNKNOWN_TYPE } from '../model/types/type-info.js';
import type { TypeRef } from '../model/types/type-ref.js';
import { enumOf } from '../model/types/vocabulary.js';
import type { Property } from './mikro-types.js';

const NAMES: readonly [TypeRef, string][] = [
  [String, 'string,text,uuid,character,char,varchar,date,time,interval'],
  [Number, 'number,integer,int,smallint,tinyint,mediumint,float'],
  [Boolean, 'boolean,bool'],
  [Date, 'Date,datetime,timestamp,timestamptz'],
  [Object, 'json,jsonb'],
];

const BY_NAME = new Map(NAMES.flatMap(([type, names]) => names.split(',').map((name) => [name, type] as const)));

/** The name of a column's type. `Date` is an instant and `date` a calendar day, as `DateType` is. */
export function typeNameOf({ type, customType }: Property): string {
  const given = customType ?? type;
  const named: unknown = isObject(given) ? given.constructor : given;
  const name = typeof named === 'function' ? named.name : typeof named === 'string' ? named : '';
  return name === 'Date' ? name : name.replace(/Type$|\(.*/, '').toLowerCase();
}

/** Whether a setting of the ORM's type decides between text, a number and a bigint. */
export function isDriverTyped(property: Property): boolean {
  return ['decimal', 'numeric', 'bigint', 'double'].includes(typeNameOf(property));
}

/** `undefined` where the metadata does not tell, as for a custom type. The class's own decorators are then asked. */
export function columnType(property: Property): TypeRef | undefined {
  const { items, array } = property;
  const values: unknown = typeof items === 'function' ? (items as () => unknown)() : items;
  const name = typeNameOf(property);
  const isList = array === true || name.endsWith('[]') || name.endsWith('array');
  const hasValues = isObject(values) && Object.keys(values).length > 0;
  const type = hasValues ? enumOf(values as EnumLike) : BY_NAME.get(name.replace('[]', ''));
  return isList && type !== Object ? [type ?? UNKNOWN_TYPE] : type;
}
