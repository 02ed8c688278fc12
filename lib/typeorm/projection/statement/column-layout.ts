import type { Layout } from '../../../compile/row-layout.js';
import type { Column, Driver } from '../metadata.js';

// Every driver leaves the usual values of these types alone, though only after a long row of tests.
const TEXT = new Set<unknown>([String, 'varchar', 'character varying', 'text']);
const INTEGER = new Set<unknown>([Number, 'int', 'integer', 'smallint']);

/** Reads a cell as TypeORM reads the column: by the driver's conversion, and then the column's transformer. */
export function columnLayout(driver: Driver, column: Column, cell: string): Layout {
  const convert = (raw: unknown): unknown => driver.prepareHydratedValue(raw, column);
  const unconverted = TEXT.has(column.type) ? 'text' : INTEGER.has(column.type) ? 'int32' : undefined;
  return { kind: 'cell', cell, convert, unconverted: column.transformer || column.isArray ? undefined : unconverted };
}
