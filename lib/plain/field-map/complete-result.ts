import { isObject, isPlainObject, writeKey, type AnyObject } from '../../convert/objects.js';
import { locate } from '../../errors/failure.js';
import { MappingError } from '../../errors/mapping.error.js';
import { copyData } from '../rebuild.js';
import { valueAt } from './check-row.js';
import type { Direction, Field, KeyTree } from './table.js';
import type { FieldMapOptions } from './types.js';

/** The mapper creates no parent for `null`. Here it must, or a nested field could never be cleared. */
export function prepareForNull(nested: readonly Field[], row: AnyObject, result: AnyObject): void {
  for (const { from, to, convert } of nested) {
    const value = valueAt(row, from);
    if (value === null || (convert && value !== undefined)) parentOf(result, to);
  }
}

/** Writes `undefined` for each field that got no value. */
export function keepUndefined({ fields }: Direction, result: AnyObject): void {
  for (const { to } of fields) {
    const key = to.at(-1) as string;
    const parent = parentOf(result, to);
    if (!Object.hasOwn(parent, key)) writeKey(parent, key, undefined);
  }
}

/** Copies what the table does not list to the same place in the result. */
export function keepUnknown(
  { from, to }: Direction,
  row: AnyObject,
  result: AnyObject,
  options: FieldMapOptions,
): void {
  // `read` and `written` are what the table's two sides have beneath the path.
  function visit(source: AnyObject, above: string[], read?: KeyTree, written?: KeyTree): void {
    for (const [key, value] of Object.entries(source)) {
      const path = [...above, key];
      if (read?.has(key)) {
        const below = read.get(key);
        if (below && isObject(value))
          visit(value, path, below, written?.get(key) ?? (written?.has(key) ? TAKEN : undefined));
      } else if (value === undefined && !options.keepUndefined) {
        continue;
      } else if (written !== TAKEN && !written?.has(key)) {
        writeKey(parentOf(result, path), key, copyAt(value, path, options));
      } else if (written.get(key) && isPlainObject(value)) {
        visit(value, path, undefined, written.get(key));
      } else {
        const reason =
          'the table does not list this key, and keeping it would take the place of a field that it lists.';
        throw new MappingError('KEY_COLLISION', reason, { path });
      }
    }
  }
  visit(row, [], from, to);
}

/** Marks a place inside a field of the result, where no unlisted key may be written. */
const TAKEN: KeyTree = new Map();

function copyAt(value: unknown, path: readonly string[], options: FieldMapOptions): unknown {
  try {
    return copyData(value, options, path.length);
  } catch (thrown) {
    throw locate(thrown, path.join('.'));
  }
}

function parentOf(result: AnyObject, path: readonly string[]): AnyObject {
  return path.slice(0, -1).reduce((parent, key) => {
    if (!Object.hasOwn(parent, key)) writeKey(parent, key, {});
    return parent[key] as AnyObject;
  }, result);
}
