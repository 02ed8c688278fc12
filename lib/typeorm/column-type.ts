import type { EnumLike } from '../convert/enum-entries.js';
import { fitsScalar } from '../model/types/reflected-type.js';
import type { TypeRef } from '../model/types/type-ref.js';
import { enumOf } from '../model/types/vocabulary.js';
import type { DeclaredColumn } from './entity-declaration.js';

// Left out on purpose, since the driver or the user decides what the property holds:
// bigint, decimal, numeric, money, tinyint, bit, date, time, interval, and binary and spatial types.
const NAMES: readonly [TypeRef, string][] = [
  [String, 'varchar,nvarchar,varchar2,nvarchar2,char,nchar,character,character varying,varying character,string'],
  [String, 'national char,national varchar,native character,text,ntext,tinytext,mediumtext,longtext,citext'],
  [String, 'shorttext,alphanum,clob,nclob,uuid,uniqueidentifier,inet,inet4,inet6,cidr,macaddr,macaddr8,xml,ltree'],
  [Number, 'int,integer,int2,int4,smallint,mediumint,float,float4,float8,float64,double,double precision,real'],
  [Boolean, 'boolean,bool'],
  [Date, 'datetime,datetime2,smalldatetime,datetimeoffset,seconddate,timestamp,timestamptz'],
  [Date, 'timestamp with time zone,timestamp without time zone,timestamp with local time zone'],
  [Object, 'json,jsonb,simple-json'],
  [[String], 'simple-array,set'],
];

const DRIVER_TYPED = new Set<unknown>(
  [
    'decimal,numeric,dec,fixed,number,smalldecimal,money,smallmoney,bigint,int8,int64,unsigned big int,tinyint,bit',
    'date,time,timetz,time with time zone,time without time zone,year',
  ].flatMap((names) => names.split(',')),
);

/** Whether one driver gives text for the column where another gives a number, a boolean or a Date. */
export function isDriverTyped({ type, transformer }: DeclaredColumn): boolean {
  return !transformer && DRIVER_TYPED.has(type);
}

const BY_COLUMN_TYPE = new Map<unknown, TypeRef>([
  ...[String, Number, Boolean, Date].map((type) => [type, type] as const),
  ...NAMES.flatMap(([type, names]) => names.split(',').map((name) => [name, type] as const)),
]);

const BY_MODE = new Map<unknown, TypeRef>([
  ['createDate', Date],
  ['updateDate', Date],
  ['deleteDate', Date],
  ['version', Number],
  ['treeLevel', Number],
]);

/**
 * The type of a column's property, or `undefined` if it is not certain. It is not if `declared`, the type that the
 * compiler recorded, disagrees with the column, as in `@Column('int') on: boolean`.
 */
export function columnType(column: DeclaredColumn, declared: TypeRef | undefined): TypeRef | undefined {
  if (column.transformer) return undefined;
  const value = valueType(column);
  if (column.array) return value ? [value] : Array;
  if (value === undefined || declared === undefined || value === Object) return value;
  return (Array.isArray(value) ? declared === Array : fitsScalar(value, declared)) ? value : undefined;
}

function valueType({ type, mode, enum: values }: DeclaredColumn): TypeRef | undefined {
  if (values && (type === 'enum' || type === 'simple-enum')) return enumOf(values as EnumLike);
  return type === undefined ? BY_MODE.get(mode) : BY_COLUMN_TYPE.get(type);
}
