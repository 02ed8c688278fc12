import type { Queue, Row } from '../../../compile/row-reader.js';
import { keyOf } from '../query/keys.js';

/** An object that waits for a relation or for relation ids. */
export interface Owner {
  readonly object: Record<string | symbol, unknown>;
  readonly related: object[];
  /** Another owner with the same key: an entity that is joined to several rows is read once for each. */
  readonly next: Owner | undefined;
}

/** The owners of one follow-up. */
export interface Owners {
  readonly byKey: ReadonlyMap<unknown, Owner>;
  /** One row for each distinct key. */
  readonly rows: readonly Row[];
}

export function ownersOf(queued: Queue, cells: readonly string[]): Owners {
  const byKey = new Map<unknown, Owner>();
  const rows: Row[] = [];
  for (let at = 0; at < queued.length; at += 2) {
    const row = queued[at + 1] as Row;
    const key = keyOf(row, cells);
    const next = byKey.get(key);
    if (!next) rows.push(row);
    byKey.set(key, { object: queued[at] as Owner['object'], related: [], next });
  }
  return { byKey, rows };
}

/** Reads the related rows into their owners. Each owner gets objects of its own, as it would from `find`. */
export function distribute(
  rows: readonly Row[],
  cells: readonly string[],
  { byKey }: Owners,
  read: (row: Row) => object,
): void {
  let lastKey: unknown;
  let first: Owner | undefined;
  for (const row of rows) {
    const key = keyOf(row, cells);
    // The rows of one owner mostly come together, which saves look-ups.
    if (key !== lastKey) first = byKey.get((lastKey = key));
    for (let owner = first; owner; owner = owner.next) owner.related.push(read(row));
  }
}
