import type { Row } from '../../../compile/row-layout.js';
import type { AnyObject } from '../../../convert/objects.js';
import { keyOf } from '../query/keys.js';

/** An object that waits for something. One row of a table may have become several, which are then linked. */
export interface Holder {
  readonly object: AnyObject;
  readonly related: object[];
  readonly twin: Holder | undefined;
}

/** The objects that an errand is for. */
export interface Holders {
  readonly byKey: ReadonlyMap<unknown, Holder>;
  /** One for each key. */
  readonly rows: readonly Row[];
}

/** `noted` is an object, then its row, and so on. */
export function holdersOf(noted: readonly unknown[], cells: readonly string[]): Holders {
  const byKey = new Map<unknown, Holder>();
  const rows: Row[] = [];
  for (let at = 0; at < noted.length; at += 2) {
    const row = noted[at + 1] as Row;
    const key = keyOf(row, cells);
    const twin = byKey.get(key);
    if (!twin) rows.push(row);
    byKey.set(key, { object: noted[at] as AnyObject, related: [], twin });
  }
  return { byKey, rows };
}
