import { js } from '../code/js.js';
import { isMap, isPlainObject, writeKey } from '../convert/objects.js';
import { failure, locate } from '../errors/failure.js';
import { gather, mapEach } from '../runtime/gather.js';
import { after } from '../runtime/pending.js';
import type { Run } from '../runtime/run.js';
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
  code(shape, w, inList) {
    if (shape.kind !== 'record') return undefined;
    const mapRecord = js`(entries) => {
      const results = {};
      for (const key of ${w.ref(Object.keys, js`keysOf`)}(entries)) {
        let v;
        try {
          v = entries[key];
          v = ${w.shaped(shape.element)};
        } catch (thrown) {
          throw ${w.ref(locate, js`locate`)}(thrown, key);
        }
        if (v === undefined) continue;
        if (key === "__proto__") ${w.ref(writeKey, js`writeKey`)}(results, key, v);
        else results[key] = v;
      }
      return run.waiting === true ? ${w.ref(whenGathered, js`whenGathered`)}(run, results) : results;
    }`;
    const isUsual = js`${w.ref(isPlainObject, js`isPlainObject`)}(v) && v.then === undefined`;
    return js`(${isUsual} ? (${mapRecord})(v) : ${w.conform(shape, js`v`, inList)})`;
  },
});

/** The record, once the values that are pending in it are there. */
function whenGathered(run: Run, record: object): unknown {
  const keys = Object.keys(record);
  const values = gather(run, Object.values(record), (index) => keys[index]);
  return after(values, (all) => toRecord(keys, all as unknown[]));
}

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
