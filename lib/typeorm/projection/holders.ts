import type { Row } from '../../compile/projection-layout.js';
import type { AnyObject } from '../../convert/objects.js';
import { keyOf } from './keys.js';

/** The objects that an errand is for, by their key. One row of a table may have become several objects. */
export interface Holders {
  readonly byKey: ReadonlyMap<unknown, readonly AnyObject[]>;
  /** One for each key. */
  readonly rows: readonly Row[];
}

/** `noted` is an object, then its row, and so on. */
export function holdersOf(noted: readonly unknown[], cells: readonly string[]): Holders {
  const byKey = new Map<unknown, AnyObject[]>();
  const rows: Row[] = [];
  for (let at = 0; at < noted.length; at += 2) {
    const row = noted[at + 1] as Row;
    const key = keyOf(row, cells);
    const known = byKey.get(key);
    if (known) known.push(noted[at] as AnyObject);
    else {
      byKey.set(key, [noted[at] as AnyObject]);
      rows.push(row);
    }
  }
  return { byKey, rows };
}
