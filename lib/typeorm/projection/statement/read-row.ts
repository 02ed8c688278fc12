import type { Layout, ReadContext, Row } from '../../../compile/row-layout.js';
import type { AnyObject } from '../../../convert/objects.js';

/** Makes a value from a row by reading its layout, for where no code may be generated. */
export function readRow(layout: Layout, row: Row, context: ReadContext, existing?: unknown): unknown {
  switch (layout.kind) {
    case 'cell':
      return layout.convert(row[layout.cell]);
    case 'optional':
      return row[layout.cell] === null ? null : readRow(layout.of, row, context);
    case 'choice':
      return readRow(layout.cases.get(row[layout.cell]) ?? layout.otherwise, row, context);
    case 'object': {
      const object = (existing || (layout.create?.(context.queryRunner) ?? {})) as AnyObject;
      for (const [key, field] of layout.fields) {
        object[key] = readRow(
          field,
          row,
          context,
          field.kind === 'object' && field.reusesExisting ? object[key] : undefined,
        );
      }
      for (const queue of layout.queues) context.queued[queue]?.push(object, row);
      return object;
    }
  }
}
