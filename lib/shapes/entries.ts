import { isMap, isPlainObject, writeKey } from '../convert/objects.js';
import { failure } from '../errors/failure.js';
import { mapEach } from '../runtime/gather.js';
import { after } from '../runtime/pending.js';
import type { ShapeKind } from './shape-kind.js';

export const entriesShape: ShapeKind<'map' | 'record'> = (shapes) => ({
  conform(shape, value, run, { trail }) {
    const entries = entriesOf(value);
    if (!entries) throw shapes.mismatch(shape, value);
    const keys = entries.map(([key]) => key);
    const segmentOf = (index: number): string | number => (isText(keys[index]) ? String(keys[index]) : index);
    const conformAt = (index: number): unknown => run.conform(shape.element, entries[index]?.[1], { trail });
    const values = mapEach(run, entries.length, conformAt, segmentOf);
    return after(values, (all) => (shape.kind === 'map' ? toMap : toRecord)(keys, all as unknown[]));
  },
  accepts: ({ element }, value, asItIs) =>
    entriesOf(value)?.every(([, one]) => !asItIs || shapes.accepts(element, one, true)) === true,
  describe: () => 'an object',
});

/** An instance of a class is not taken for a record, which would show all that it has. */
function entriesOf(value: unknown): [unknown, unknown][] | undefined {
  return isMap(value) ? [...value] : isPlainObject(value) ? Object.entries(value) : undefined;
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
