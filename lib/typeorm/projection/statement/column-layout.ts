import type { Layout } from '../../../compile/row-reader.js';
import type { Column, Driver, RelationId } from '../metadata.js';

// Every driver returns the usual values of these types unchanged, but is slow to find that out.
const TEXT = new Set<unknown>([String, 'varchar', 'character varying', 'text']);
const INTEGER = new Set<unknown>([Number, 'int', 'integer', 'smallint']);

/** Reads a cell as TypeORM reads the column: by the driver's conversion, and then the column's transformer. */
export function columnLayout(driver: Driver, column: Column, cell: string): Layout {
  const convert = (raw: unknown): unknown => driver.prepareHydratedValue(raw, column);
  const unconverted = TEXT.has(column.type) ? 'text' : INTEGER.has(column.type) ? 'int32' : undefined;
  return { kind: 'cell', cell, convert, unconverted: column.transformer || column.isArray ? undefined : unconverted };
}

/** Reads a `@RelationId` from the entity's own row, if it is just a foreign key there. `cellOf` selects that column. */
export function foreignKeyLayout(id: RelationId | undefined, cellOf: (column: Column) => string): Layout | undefined {
  if (!id || id.queryBuilderFactory || !id.relation.isWithJoinColumn) return undefined;
  const [column, second] = id.relation.joinColumns;
  const target = column?.referencedColumn;
  if (!column || !target || second || target.referencedColumn || target.embeddedMetadata) return undefined;
  const { driver } = id.entityMetadata.connection;
  const convert = (raw: unknown): unknown =>
    target.createValueMap(driver.prepareHydratedValue(raw, target))[target.propertyName];
  return { kind: 'cell', cell: cellOf(column), convert };
}
