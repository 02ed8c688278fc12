import type { Reading, Row, RowReader } from '../../../compile/row-layout.js';
import type { GuardErrand, RelationErrand } from '../statement/follow-up.js';
import type { Filter } from '../query/root-query.js';
import { guard } from './relation-guards.js';
import { holdersOf, type Holder, type Holders } from './owners.js';
import { distinctRows, keyOf, keySql, rowsFor, selectKey } from '../query/keys.js';
import { announce } from '../fetch-tree/listeners.js';
import { columnSql, isToMany, type Builder, type Relation } from '../metadata.js';
import { keysOfPage, limited } from '../query/paging.js';
import { loadRelationIds } from './relation-ids.js';
import { relationQuery, type Table } from '../query/relation-query.js';
import type { Statement } from '../statement/statement.js';

/** Runs the statements of one call, and gives the objects that the map is to read. */
export class Loader {
  private readonly guards: [GuardErrand, readonly unknown[]][] = [];

  constructor(private readonly filter: Filter) {}

  async load(statement: Statement, isListenedTo: boolean): Promise<object[]> {
    const { filter } = this;
    if (filter.take === 0) return [];
    const { rows, tables } = await this.page(statement);
    const reading = this.readingFor(statement);
    const objects = rows.map((row) => statement.read(row, reading));
    await this.runErrands(statement, reading, tables);
    if (isListenedTo && objects.length > 0) await announce(filter.metadata, objects, filter.runner);
    // Last, since TypeORM looks at every relation to find the entities to announce.
    for (const [errand, noted] of this.guards) guard(errand, noted, isListenedTo);
    return objects;
  }

  private async page(statement: Statement): Promise<{ rows: Row[]; tables: Table[] }> {
    const { filter } = this;
    const { alias, metadata } = filter;
    const columns = metadata.primaryColumns;
    if (!(filter.multiplies || filter.isGrouped) || columns.length === 0) {
      const query = limited(filter.query(), filter.skip, filter.take);
      const tables = this.select(query, statement, { alias, isCallers: true });
      return { tables, rows: await query.getRawMany<Row>() };
    }

    const keys = await keysOfPage(filter);
    const query = filter.selectsJoins ? filter.joins() : filter.blank().from(metadata.target, alias);
    const tables = this.select(query, statement, { alias, isCallers: true });
    const cells = selectKey(query, alias, columns);
    const found = await rowsFor(query, { alias, columns, ...keys });
    const byKey = new Map(found.map((row) => [keyOf(row, cells), row]));
    // A row may have been deleted in between.
    return {
      tables,
      rows: keys.rows.map((row) => byKey.get(keyOf(row, keys.cells))).filter((row) => row !== undefined),
    };
  }

  /** Adds a statement's joins and cells to a query. */
  private select(query: Builder, { joins, cells }: Statement, first: Table): Table[] {
    const { driver } = query.connection;
    const tables = [first];
    for (const { table, relation } of joins) {
      const parent = tables[table] as Table;
      const callers = parent.isCallers ? this.filter.selectedAlias(parent.alias, relation) : undefined;
      const alias = callers ?? `projected_${tables.length}`;
      if (!callers) query.leftJoin(`${parent.alias}.${relation.propertyPath}`, alias);
      tables.push({ alias, isCallers: callers !== undefined });
    }
    for (const { name, table, column, isKey } of cells) {
      const { alias } = tables[table] as Table;
      // Given a property, TypeORM adds what its type needs, such as a function that turns a geometry into text.
      const value = column.isVirtual ? columnSql(driver, alias, column) : `${alias}.${column.propertyPath}`;
      query.addSelect(isKey ? keySql(driver, alias, column) : value, name);
    }
    // With nothing selected, TypeORM would select everything.
    if (query.expressionMap.selects.length === 0) query.addSelect('1', 'one');
    return tables;
  }

  private readingFor({ errands }: Statement): Reading {
    return { scope: this.filter.runner, noted: errands.map(() => []) };
  }

  private async runErrands(statement: Statement, { noted }: Reading, tables: readonly Table[]): Promise<void> {
    for (const [index, errand] of statement.errands.entries()) {
      const objects = noted[index] as unknown[];
      if (objects.length === 0) continue;
      if (errand.kind === 'guard') this.guards.push([errand, objects]);
      else if (errand.kind === 'ids') await loadRelationIds(this.filter, errand, objects);
      else await this.relation(statement.next(errand.related), errand, objects, tables[errand.table] as Table);
    }
  }

  private async relation(
    statement: Statement,
    errand: RelationErrand,
    noted: readonly unknown[],
    parent: Table,
  ): Promise<void> {
    const holders = holdersOf(noted, errand.cells);
    const { query, table, link } = relationQuery(this.filter, errand, parent);
    const cells = selectKey(query, link.alias, link.columns);
    const tables = this.select(query, statement, table);
    // The caller's other joins may repeat a row.
    const own = table.isCallers ? selectKey(query, table.alias, errand.related.metadata.primaryColumns, 'r') : [];
    const found = await rowsFor(query, { ...link, rows: holders.rows, cells: errand.cells });

    const reading = this.readingFor(statement);
    handOut(own.length > 0 ? distinctRows(found, [...cells, ...own]) : found, cells, holders, statement.read, reading);
    const isList = isToMany(errand.related.relation as Relation);
    for (const first of holders.byKey.values()) {
      for (let holder: Holder | undefined = first; holder; holder = holder.twin)
        holder.object[errand.key] = isList ? holder.related : (holder.related[0] ?? null);
    }
    await this.runErrands(statement, reading, tables);
  }
}

/** Each holder gets an object of its own for each of its rows, as it would from `find`. */
function handOut(
  rows: readonly Row[],
  cells: readonly string[],
  { byKey }: Holders,
  read: RowReader,
  reading: Reading,
): void {
  let lastKey: unknown;
  let first: Holder | undefined;
  for (const row of rows) {
    const key = keyOf(row, cells);
    // The rows of one holder mostly come together.
    if (key !== lastKey) first = byKey.get((lastKey = key));
    for (let holder = first; holder; holder = holder.twin) holder.related.push(read(row, reading));
  }
}
