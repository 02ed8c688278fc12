import type { EntityMetadata } from 'typeorm';
import type { Queue, ReadContext, Row } from '../../../compile/row-reader.js';
import { remember } from '../cache/remember.js';
import type { Prepared } from '../prepare.js';
import { columnSql, isToMany, type Builder, type Column, type Relation } from '../metadata.js';
import { distinctRows, keyOf, keySql, selectKey, type Keys } from '../query/keys.js';
import { keysOfPage, pagedTemplate, type Range } from '../query/paging.js';
import { relationQuery, selectedRelationQuery } from '../query/relation-query.js';
import type { RootQuery } from '../query/root-query.js';
import type { Session } from '../query/session.js';
import { KEYS, templateOf, type KeyTemplate, type Template } from '../query/template.js';
import type { Bindings } from '../sql/bindings.js';
import { Expressions, TOTAL } from '../sql/expressions.js';
import type { GuardFollowUp, RelationFollowUp, TotalFollowUp } from '../statement/follow-up.js';
import type { Statement } from '../statement/statement.js';
import type { VersionCheck } from './optimistic-lock.js';
import { distribute, ownersOf, type Owner } from './owners.js';
import { guardRelations } from './relation-guards.js';
import { loadRelationIds } from './relation-ids.js';

/** The aliases of a statement's tables, by their index. */
interface WithTables {
  readonly tables: readonly string[];
}

interface RelationTemplate extends KeyTemplate, WithTables {
  /** The cells of the related entity's own key, where the caller's other joins may repeat its row. */
  readonly own: readonly string[];
}

const VERSION = '_version';

/** Runs the statements of one call, and gives the objects that the map is to read. */
export class Loader {
  private readonly guards: [GuardFollowUp, Queue][] = [];
  /** The entities that listeners are told of, with all that is beneath them. */
  private readonly roots: [EntityMetadata, object[]][] = [];
  private readonly expressions: Expressions;

  constructor(
    private readonly root: RootQuery,
    private readonly session: Session,
    bindings: Bindings,
    /** Keeps the statements that do not depend on `root`. */
    private readonly followUps: Map<unknown, Template> | undefined,
  ) {
    this.expressions = new Expressions(root, bindings);
  }

  async load(prepared: Prepared, range: Range, versionCheck: VersionCheck | undefined): Promise<object[]> {
    const { root, session } = this;
    if (range.take === 0) return [];
    const statement = this.besideCaller(prepared.statement);
    const { rows, tables } = await this.page(statement, range, versionCheck);
    if (rows[0]) versionCheck?.check(rows[0][VERSION]);
    const context = this.contextFor(statement);
    const objects = rows.map((row) => statement.read(row, context));
    await this.runFollowUps(statement, context, tables);
    for (const [metadata, entities] of prepared.hasListeners ? [...this.roots, [root.metadata, objects] as const] : [])
      if (entities.length > 0) await session.runner.broadcaster.broadcast('Load', metadata, entities);
    // Guards come last, since TypeORM reads every relation while it looks for entities with listeners.
    for (const [followUp, queued] of this.guards) guardRelations(followUp, queued, prepared.hasListeners);
    return objects;
  }

  /** The statement in a form that can be added to the caller's own SQL. */
  private besideCaller(statement: Statement): Statement {
    return statement.joins.every(({ relation }) => this.root.mayJoin(relation)) ? statement : statement.withoutJoins;
  }

  private async page(
    statement: Statement,
    range: Range,
    versionCheck?: VersionCheck,
  ): Promise<{ rows: Row[] } & WithTables> {
    const { root, session } = this;
    const { alias, metadata } = root;
    const columns = metadata.primaryColumns;
    const name = `page ${versionCheck?.column.databaseName}`;
    const select = (query: Builder): string[] => {
      if (versionCheck) query.addSelect(columnSql(root.driver, alias, versionCheck.column), VERSION);
      return this.select(query, statement, alias);
    };
    if (!(root.repeatsEntities || root.isGrouped) || columns.length === 0) {
      const template = pagedTemplate(root, name, range, () => {
        const query = root.query();
        return [query, { tables: select(query) }];
      });
      return { tables: template.tables, rows: await session.rows(template, true) };
    }

    const isOfCaller = root.selectsJoins || root.isLocking;
    const template = remember(root.templates, name, () => {
      const query = (isOfCaller ? root.joins() : root.emptyQuery().from(metadata.target, alias)).andWhere(KEYS);
      const [tables, cells] = [select(query), selectKey(query, alias, columns)];
      return { ...templateOf(query), tables, cells, link: { alias, columns } };
    }) as KeyTemplate & WithTables;
    // Only this second statement locks, so that no row beyond the page is locked. It may skip rows that others hold.
    let rows: Row[] = [];
    for (let { skip, take } = range; take > 0; take = range.take - rows.length) {
      const keys: Keys = await keysOfPage(root, session, { skip, take });
      const found = await session.rowsFor(template, isOfCaller, keys);
      const byKey = new Map(found.map((row) => [keyOf(row, template.cells), row] as const).reverse());
      // A row may also have been deleted between the two.
      rows = [...rows, ...keys.rows.map((row) => byKey.get(keyOf(row, keys.cells))).filter((row) => row !== undefined)];
      if (!root.isLocking || keys.rows.length < take) break;
      skip += take;
    }
    return { tables: template.tables, rows };
  }

  /** Adds a statement's joins and cells to a query, and gives the aliases of its tables. */
  private select(query: Builder, { joins, cells }: Statement, first: string): string[] {
    const { root } = this;
    const tables = [first];
    for (const { table, relation } of joins) tables.push(root.join(query, tables[table] as string, relation));
    const isNameable = (alias: string, { propertyPath }: Column): boolean =>
      query.expressionMap.findAliasByName(alias).metadata.hasColumnWithPropertyPath(propertyPath);
    for (const { name, table, source, isKey } of cells) {
      const alias = tables[table] as string;
      if ('relation' in source) query.addSelect(this.expressions.total(alias, source), name);
      else if (isKey) query.addSelect(keySql(root.driver, alias, source), name);
      else if (source.isVirtual || source.isVirtualProperty || !isNameable(alias, source))
        query.addSelect(columnSql(root.driver, alias, source), name);
      // Given a property, TypeORM adds what its type needs, such as a function that turns a geometry into text.
      else query.addSelect(`${alias}.${source.propertyPath}`, name);
    }
    // With nothing selected, TypeORM would select everything.
    if (query.expressionMap.selects.length === 0) query.addSelect('1', 'one');
    return tables;
  }

  private contextFor({ followUps }: Statement): ReadContext {
    return { queryRunner: this.session.callerRunner, queued: followUps.map(() => []) };
  }

  private async runFollowUps(statement: Statement, { queued }: ReadContext, tables: readonly string[]): Promise<void> {
    for (const [index, followUp] of statement.followUps.entries()) {
      const objects = queued[index] as Queue;
      if (objects.length === 0) continue;
      if (followUp.kind === 'guard') this.guards.push([followUp, objects]);
      else if (followUp.kind === 'ids') await loadRelationIds(this.root, this.session, followUp, objects);
      else if (followUp.kind === 'total') await this.loadTotals(followUp, objects);
      else await this.loadRelation(statement, followUp, objects, tables[followUp.table] as string);
    }
  }

  private async loadRelation(
    from: Statement,
    followUp: RelationFollowUp,
    queued: Queue,
    parent: string,
  ): Promise<void> {
    const { root } = this;
    const { related, list, key } = followUp;
    const selected = root.selectedAlias(parent, related.relation as Relation);
    const statement = selected ? this.besideCaller(from.statementFor(related)) : from.statementFor(related);
    const template = remember(selected ? root.templates : this.followUps, followUp, () => {
      const { query, alias, link, cells } = selected
        ? selectedRelationQuery(root, followUp, parent, selected)
        : relationQuery(root, followUp, this.expressions);
      const tables = this.select(query, statement, alias);
      const own = selected ? selectKey(query, alias, related.metadata.primaryColumns, 'r') : [];
      return { ...templateOf(query), link, cells, tables, own };
    }) as RelationTemplate;
    const owners = ownersOf(queued, followUp.cells);
    const found = await this.session.rowsFor(template, selected !== undefined, {
      rows: owners.rows,
      cells: followUp.cells,
    });

    const context = this.contextFor(statement);
    const rows = template.own.length > 0 ? distinctRows(found, [...template.cells, ...template.own]) : found;
    distribute(rows, template.cells, owners, (row) => statement.read(row, context));
    const isList = isToMany(related.relation as Relation);
    for (const first of owners.byKey.values()) {
      for (let owner: Owner | undefined = first; owner; owner = owner.next) {
        owner.object[key] = isList ? owner.related : (owner.related[0] ?? null);
        if (list) this.roots.push([related.metadata, owner.related]);
      }
    }
    await this.runFollowUps(statement, context, template.tables);
  }

  private async loadTotals(followUp: TotalFollowUp, queued: Queue): Promise<void> {
    const { list, convert } = followUp;
    const { driver } = this.root;
    const template = remember(this.followUps, followUp, () => {
      const columns = list.relation.entityMetadata.primaryColumns;
      const cells = columns.map((_column, at) => `_k${at}`);
      const select = (owner: string): string[] =>
        columns.map((column, at) => `${keySql(driver, owner, column)} AS _k${at}`);
      const { sql, owner } = this.expressions.totals(list, select, KEYS);
      return { sql, parameters: {}, cells, link: { alias: owner, columns } };
    }) as KeyTemplate;
    const { byKey, rows } = ownersOf(queued, followUp.cells);
    const found = await this.session.rowsFor(template, false, { rows, cells: followUp.cells });
    const totals = new Map(found.map((row) => [keyOf(row, template.cells), row[TOTAL]]));
    for (const [key, first] of byKey) {
      for (let owner: Owner | undefined = first; owner; owner = owner.next)
        owner.object[list.query.totalKey] = convert(totals.get(key) ?? null);
    }
  }
}
