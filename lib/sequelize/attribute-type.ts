import type { TypeRef } from '../model/types/type-ref.js';
import { enumOf } from '../model/types/vocabulary.js';
import type { Attribute, DataType } from './orm.js';

const KEYS: readonly [TypeRef, string][] = [
  [String, 'STRING,CHAR,TEXT,CITEXT,UUID,TIME,DATEONLY,INET,CIDR,MACADDR,TSVECTOR'],
  [Number, 'INTEGER,TINYINT,SMALLINT,MEDIUMINT,FLOAT,REAL,DOUBLE PRECISION'],
  [Boolean, 'BOOLEAN'],
  [Date, 'DATE'],
  [Object, 'JSON,JSONB,HSTORE,GEOMETRY,GEOGRAPHY'],
];

const BY_KEY = new Map<unknown, TypeRef>(KEYS.flatMap(([type, keys]) => keys.split(',').map((key) => [key, type])));

/** The type of an attribute's value, or `undefined` where the driver, a getter or a setter decides it. */
export function attributeType({ type, values, get, set }: Attribute): TypeRef | undefined {
  if (type.key === 'VIRTUAL') return type.returnType && valueType(type.returnType);
  return (get ?? set) ? undefined : valueType(type, values);
}

/** One driver gives text for it, and another a number. */
export function isDriverTyped({ type, get }: Attribute): boolean {
  return !get && (type.key === 'DECIMAL' || type.key === 'BIGINT');
}

function valueType({ key, type: element, values: own }: DataType, values = own): TypeRef | undefined {
  if (key === 'ENUM' && values) return enumOf(values);
  if (key !== 'ARRAY') return BY_KEY.get(key);
  const type = element && valueType(element);
  return type ? [type] : Array;
}
