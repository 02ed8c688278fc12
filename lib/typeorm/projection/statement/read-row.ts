import type { Layout, Reading, Row } from '../../../compile/row-layout.js';
import type { AnyObject } from '../../../convert/objects.js';

/** Makes a value from a row by reading its layout, for where no code may be generated. */
export function readRow(layout: Layout, row: Row, reading: Reading, present?: unknown): unknown {
  switch (layout.kind) {
    case 'cell':
      return layout.convert(row[layout.cell]);
    case 'optional':
      return row[layout.cell] === null ? null : readRow(layout.of, row, reading);
    case 'choice':
      return readRow(layout.cases.get(row[layout.cell]) ?? layout.otherwise, row, reading);
    case 'object': {
      const object = (present || (layout.create?.(reading.scope) ?? {})) as AnyObject;
      for (const [key, field] of layout.fields) {
        object[key] = readRow(field, row, reading, field.kind === 'object' && field.adopts ? object[key] : undefined);
      }
      for (const note of layout.notes) reading.noted[note]?.push(object, row);
      return object;
    }
  }
}
