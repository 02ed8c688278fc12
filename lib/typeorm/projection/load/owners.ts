import type { Queue, Row } from '../../../compile/row-reader.js';
import type { AnyObject } from '../../../convert/objects.js';
import { keyOf } from '../query/keys.js';

/** An object that waits for a relation or for relation ids. */
export interface Owner {
  readonly object: AnyObject;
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
    byKey.set(key, { object: queued[at] as AnyObject, related: [], next });
  }
  return { byKey, rows };
}
