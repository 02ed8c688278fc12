import { assertConverter, ELEMENTS, readersOf, readsOf, withReaders } from '../../convert/converter.js';
import { Failure, locate, toError } from '../../errors/failure.js';
import type { Column } from './column.js';
import type { Aggregate } from './types.js';

interface SubsetReducer {
  readonly reads: readonly string[] | undefined;
  reduce(items: readonly unknown[], indexes: readonly number[]): unknown;
}

/** Runs `then` on the items that `column` chose. Without `then` the items are the result, so they are read in full. */
export function subsetReducer(
  column: Column,
  then: Aggregate<never, unknown> | undefined,
  user: string,
): SubsetReducer {
  if (then !== undefined) assertConverter(then, user);
  const inner = then && readsOf(then);
  const paths = new Set([column.reads, inner].flatMap((reads) => reads ?? ELEMENTS));
  return {
    // Whole items do not bring the relations that a path leads through, so the paths are listed beside them.
    reads: (column.reads ?? inner?.[0]) ? [...paths] : undefined,
    reduce(items, indexes) {
      const subset = indexes.map((index) => items[index]);
      try {
        return then ? then.convert(withReaders(subset, readersOf(items))) : subset;
      } catch (thrown) {
        // The error's index is into the subset. The caller needs the one into the whole list.
        const relocate = (path: string): string =>
          path.replace(/^\[(\d+)]/, (_, index: string) => `[${indexes[Number(index)] ?? index}]`);
        throw toError(new Failure(locate(thrown).faults.map((fault) => ({ ...fault, path: relocate(fault.path) }))));
      }
    },
  };
}
