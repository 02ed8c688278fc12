import { isAbsent, isObject, readKey, type AnyObject } from '../../convert/objects.js';
import { refuse } from '../../convert/refuse.js';
import { didYouMean } from '../../errors/did-you-mean.js';
import { failure, locate } from '../../errors/failure.js';
import { MappingError } from '../../errors/mapping.error.js';
import type { Direction, KeyTree } from './table.js';
import type { FieldMapOptions } from './types.js';

/** Checks a row before it is read. The paths of its errors are those of the row, where the mistake is. */
export function rowCheck({ fields, from }: Direction, options: FieldMapOptions): (row: unknown) => void {
  const checkShape = shapeCheck(from, options.unknownKeys === 'error');
  if (!options.requireAll) return checkShape;
  return (row) => {
    checkShape(row);
    for (const { from: path } of fields) {
      if (valueAt(row, path) === undefined)
        throw new MappingError('MISSING_MEMBER', 'the field is required.', { path });
    }
  };
}

function shapeCheck(tree: KeyTree, closed: boolean): (value: unknown) => void {
  const branches = [...tree].flatMap(([key, below]) => (below ? [{ key, check: shapeCheck(below, closed) }] : []));
  return (value) => {
    if (isAbsent(value)) return;
    if (!isObject(value) || Array.isArray(value)) throw refuse(value, 'an object with the listed fields');
    if (typeof value.then === 'function')
      throw failure('UNEXPECTED_PROMISE', 'the value is a promise. Await it first.');
    if (closed) refuseUnknown(value, tree);
    for (const { key, check } of branches) {
      try {
        check(readKey(value, key));
      } catch (thrown) {
        throw locate(thrown, key);
      }
    }
  };
}

function refuseUnknown(value: AnyObject, tree: KeyTree): void {
  const unknown = Object.keys(value).find((key) => !tree.has(key));
  if (unknown === undefined) return;
  // The search takes time in proportion to the key, which the sender chooses.
  const hint = unknown.length <= 100 ? didYouMean(unknown, tree.keys()) : '';
  throw locate(failure('UNKNOWN_KEY', `the table has no such field.${hint}`), unknown);
}

export function valueAt(row: unknown, path: readonly string[]): unknown {
  return path.reduce((value, key) => (isAbsent(value) ? value : readKey(value, key)), row);
}
