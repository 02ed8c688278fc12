import { isMap, isPlainObject, isSet, writeKey } from '../convert/objects.js';
import { failure } from '../errors/failure.js';
import type { Shape } from '../plan/shape.js';
import { fit } from './fit.js';
import { mapEach } from './gather.js';
import { mismatch } from './leaves.js';
import { mergeList, type Existing } from '../walker/merge.js';
import { after } from './pending.js';
import type { Run } from './run.js';
import type { Trail } from './trail.js';

type Holding = Shape & { readonly element: Shape };

function listOf(shape: Shape, value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  if (isSet(value)) return [...value];
  throw mismatch(shape, value);
}

export function fitList(
  shape: Holding,
  value: unknown,
  run: Run,
  trail: Trail | undefined,
  stored?: Existing,
): unknown {
  const list = listOf(shape, value);
  const elements =
    stored?.mergeBy === undefined
      ? mapEach(run, list.length, (index) => fit(shape.element, list[index], run, trail, list, index))
      : mergeList(shape.element, list, stored, stored.mergeBy, run, trail);
  return shape.kind === 'set' ? after(elements, (all) => new Set(all as unknown[])) : elements;
}

export function fitTuple(
  shape: Shape & { readonly parts: readonly Shape[] },
  value: unknown,
  run: Run,
  trail: Trail | undefined,
): unknown {
  const { parts } = shape;
  const list = listOf(shape, value);
  const mayBeAbsent = (part: Shape): boolean => part.kind === 'present' && part.optional;
  if (list.length > parts.length || !parts.slice(list.length).every(mayBeAbsent)) {
    throw failure('CONVERSION_FAILED', `expected a list of ${parts.length}, but found one of ${list.length}.`);
  }
  return mapEach(run, list.length, (index) => fit(parts[index] as Shape, list[index], run, trail, list, index));
}

/** A Map or a record. An instance is not taken for a record, which would show all that it has. */
export function fitEntries(shape: Holding, value: unknown, run: Run, trail: Trail | undefined): unknown {
  if (!isMap(value) && !isPlainObject(value)) throw mismatch(shape, value);
  const entries = isMap(value) ? [...value] : Object.entries(value);
  const keys = entries.map(([key]) => key);
  const segmentOf = (index: number): string | number => (isText(keys[index]) ? String(keys[index]) : index);
  const values = mapEach(
    run,
    entries.length,
    (index) => fit(shape.element, entries[index]?.[1], run, trail),
    segmentOf,
  );
  return after(values, (all) => (shape.kind === 'map' ? toMap : toRecord)(keys, all as unknown[]));
}

function isText(key: unknown): boolean {
  return typeof key === 'string' || typeof key === 'number';
}

function toMap(keys: readonly unknown[], values: readonly unknown[]): unknown {
  return new Map(keys.map((key, index) => [key, values[index]]));
}

function toRecord(keys: readonly unknown[], values: readonly unknown[]): unknown {
  const record = {};
  for (const [index, key] of keys.entries()) {
    if (!isText(key))
      throw failure('CONVERSION_FAILED', 'a Map becomes a record only if its keys are strings or numbers.');
    if (Object.hasOwn(record, String(key))) throw failure('KEY_COLLISION', 'two keys of the Map are the same as text.');
    if (values[index] !== undefined) writeKey(record, String(key), values[index]);
  }
  return record;
}
