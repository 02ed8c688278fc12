import type { Layout } from '../../../compile/row-reader.js';
import { foreignKeyOf, type Column, type Driver, type RelationId } from '../metadata.js';
import type { List, Routes } from '../sql/routes.js';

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
  const column = foreignKeyOf(id);
  const target = column?.referencedColumn;
  if (!column || !target) return undefined;
  const { driver } = column.entityMetadata.connection;
  const convert = (raw: unknown): unknown =>
    target.createValueMap(driver.prepareHydratedValue(raw, target))[target.propertyName];
  return { kind: 'cell', cell: cellOf(column), convert };
}

/** Turns the raw total of a list into what its aggregate gives. An owner without rows may have `null` for any total. */
export function totalConverter({ relation, query }: List, routes: Routes): (raw: unknown) => unknown {
  const { name, path = '' } = query.aggregation ?? {};
  if (name === 'count' || name === 'sum') return Number;
  if (name === 'average') return (raw) => (raw === null ? null : Number(raw));
  const column = routes.ofPath(relation.inverseEntityMetadata, path)?.end as Column;
  return (raw): unknown => column.entityMetadata.connection.driver.prepareHydratedValue(raw, column);
}
