import type { Queue, ReadContext, Row, RowReader } from '../../../compile/row-reader.js';
import { broadcastLoad } from '../fetch-tree/listeners.js';
import { columnSql, isToMany, type Builder, type Relation } from '../metadata.js';
import { distinctRows, keyOf, keySql, rowsFor, selectKey } from '../query/keys.js';
import { keysOfPage, withPaging } from '../query/paging.js';
import { relationQuery } from '../query/relation-query.js';
import type { RootQuery, Table } from '../query/root-query.js';
import type { GuardFollowUp, RelationFollowUp } from '../statement/follow-up.js';
import type { Statement } from '../statement/statement.js';
import { ownersOf, type Owner, type Owners } from './owners.js';
import { guardRelations } from './relation-guards.js';
import { loadRelationIds } from './relation-ids.js';

/** Runs the statements of one call, and gives the objects that the map is to read. */
export class Loader {
  private readonly guards: [GuardFollowUp, Queue][] = [];

  constructor(private readonly root: RootQuery) {}

  async load(statement: Statement, hasListeners: boolean): Promise<object[]> {
    const { root } = this;
    if (root.take === 0) return [];
    const { rows, tables } = await this.page(statement);
    const context = this.contextFor(statement);
    const objects = rows.map((row) => statement.read(row, context));
    await this.runFollowUps(statement, context, tables);
    if (hasListeners && objects.length > 0) await broadcastLoad(root.metadata, objects, root.runner);
    // Guards come last, since TypeORM reads every relation while it looks for entities with listeners.
    for (const [followUp, queued] of this.guards) guardRelations(followUp, queued, hasListeners);
    return objects;
  }

  private async page(statement: Statement): Promise<{ rows: Row[]; tables: Table[] }> {
    const { root } = this;
    const { alias, metadata } = root;
    const columns = metadata.primaryColumns;
    if (!(root.repeatsEntities || root.isGrouped) || columns.length === 0) {
      const query = withPaging(root.query(), root.skip, root.take);
      const tables = this.select(query, statement, { alias, isFromCaller: true });
      return { tables, rows: await query.getRawMany<Row>() };
    }

    const keys = await keysOfPage(root);
    const query = root.selectsJoins ? root.joins() : root.emptyQuery().from(metadata.target, alias);
    const tables = this.select(query, statement, { alias, isFromCaller: true });
    const cells = selectKey(query, alias, columns);
    const found = await rowsFor(query, { alias, columns, ...keys });
    const byKey = new Map(found.map((row) => [keyOf(row, cells), row]));
    // A row may have been deleted between the two queries.
    const rows = keys.rows.map((row) => byKey.get(keyOf(row, keys.cells))).filter((row) => row !== undefined);
    return { tables, rows };
  }

  /** Adds a statement's joins and cells to a query. */
  private select(query: Builder, { joins, cells }: Statement, first: Table): Table[] {
    const { driver } = query.connection;
    const tables = [first];
    for (const { table, relation } of joins) {
      const parent = tables[table] as Table;
      const callerAlias = this.root.selectedAlias(parent, relation);
      const alias = callerAlias ?? `projected_${tables.length}`;
      if (!callerAlias) query.leftJoin(`${parent.alias}.${relation.propertyPath}`, alias);
      tables.push({ alias, isFromCaller: callerAlias !== undefined });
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

  private contextFor({ followUps }: Statement): ReadContext {
    return { queryRunner: this.root.runner, queued: followUps.map(() => []) };
  }

  private async runFollowUps(statement: Statement, { queued }: ReadContext, tables: readonly Table[]): Promise<void> {
    for (const [index, followUp] of statement.followUps.entries()) {
      const objects = queued[index] as Queue;
      if (objects.length === 0) continue;
      if (followUp.kind === 'guard') this.guards.push([followUp, objects]);
      else if (followUp.kind === 'ids') await loadRelationIds(this.root, followUp, objects);
      else await this.loadRelation(statement, followUp, objects, tables[followUp.table] as Table);
    }
  }

  private async loadRelation(from: Statement, followUp: RelationFollowUp, queued: Queue, parent: Table): Promise<void> {
    const statement = from.statementFor(followUp.related);
    const owners = ownersOf(queued, followUp.cells);
    const { query, table, link } = relationQuery(this.root, followUp, parent);
    const cells = selectKey(query, link.alias, link.columns);
    const tables = this.select(query, statement, table);
    // The caller's other joins may repeat a row.
    const own = table.isFromCaller ? selectKey(query, table.alias, followUp.related.metadata.primaryColumns, 'r') : [];
    const found = await rowsFor(query, { ...link, rows: owners.rows, cells: followUp.cells });

    const context = this.contextFor(statement);
    const rows = own.length > 0 ? distinctRows(found, [...cells, ...own]) : found;
    distribute(rows, cells, owners, statement.read, context);
    const isList = isToMany(followUp.related.relation as Relation);
    for (const first of owners.byKey.values()) {
      for (let owner: Owner | undefined = first; owner; owner = owner.next)
        owner.object[followUp.key] = isList ? owner.related : (owner.related[0] ?? null);
    }
    await this.runFollowUps(statement, context, tables);
  }
}

/** Reads the related rows into their owners. Each owner gets objects of its own, as it would from `find`. */
function distribute(rows: Row[], cells: string[], { byKey }: Owners, read: RowReader, context: ReadContext): void {
  let lastKey: unknown;
  let first: Owner | undefined;
  for (const row of rows) {
    const key = keyOf(row, cells);
    // The rows of one owner mostly come together, which saves look-ups.
    if (key !== lastKey) first = byKey.get((lastKey = key));
    for (let owner = first; owner; owner = owner.next) owner.related.push(read(row, context));
  }
}
