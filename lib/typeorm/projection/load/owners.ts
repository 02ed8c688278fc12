import type { Queue, Row } from '../../../compile/row-reader.js';
import type { AnyObject } from '../../../convert/objects.js';
import { keyOf } from '../query/keys.js';

/** An object that waits for something. One row of a table may have become several, which are then linked. */
export interface Owner {
  readonly object: AnyObject;
  readonly related: object[];
  readonly next: Owner | undefined;
}

/** The objects that an errand is for. */
export interface Owners {
  readonly byKey: ReadonlyMap<unknown, Owner>;
  /** One for each key. */
  readonly rows: readonly Row[];
}

/** `noted` is an object, then its row, and so on. */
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
