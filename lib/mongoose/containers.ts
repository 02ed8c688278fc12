import { isAbsent, isMap, isPlainObject, writeKey, type AnyObject } from '../convert/objects.js';
import type { TypeRef } from '../model/types/type-ref.js';
import { recordOf } from '../model/types/vocabulary.js';
import type { SchemaPath } from './schema-path.js';

type Containers = SchemaPath['containers'];
export type Convert = (value: unknown, record: object) => unknown;

export const asItIs: Convert = (value) => value;

/** A Map is described as a record, which is what a lean row holds and what JSON can carry. */
export function typeWithin(containers: Containers, element: TypeRef): TypeRef {
  return containers.reduceRight<TypeRef>((inner, kind) => (kind === 'array' ? [inner] : recordOf(inner)), element);
}

/**
 * Applies `convert` to each value within the containers, and gives `undefined` if it does so for any. A Map becomes a
 * plain object or, with `keepsMaps`, a lean row's plain object becomes a Map.
 */
export function eachWithin(
  containers: Containers,
  convert: Convert | undefined,
  keepsMaps = false,
): Convert | undefined {
  const [outer, ...rest] = containers;
  if (!outer) return convert;
  const inner = eachWithin(rest, convert, keepsMaps);
  if (outer === 'array') return inner && ((list, record) => converted([...(list as unknown[])], inner, record));
  if (!inner && !keepsMaps) return asRecord;
  return (map, record) => {
    const entries = Object.entries(asRecord(map));
    const values = converted(
      entries.map(([, value]) => value),
      inner ?? asItIs,
      record,
    );
    const pairs = values?.map((value, at) => [entries[at]?.[0] as string, value] as const);
    return pairs && (keepsMaps ? new Map(pairs) : Object.fromEntries(pairs));
  };
}

function asRecord(map: unknown): AnyObject {
  if (isPlainObject(map) || !isMap(map)) return map as AnyObject;
  const record = {};
  map.forEach((value, key) => writeKey(record, key as string, value));
  return record;
}

function converted(values: unknown[], convert: Convert, record: object): unknown[] | undefined {
  for (let at = 0; at < values.length; at++) {
    if (!isAbsent(values[at]) && (values[at] = convert(values[at], record)) === undefined) return undefined;
  }
  return values;
}
