import type { EntityMetadata } from 'typeorm';
import type { Queue, ReadContext } from '../../../compile/row-reader.js';
import { remember } from '../cache/remember.js';
import { isToMany, type Relation } from '../metadata.js';
import type { Prepared } from '../prepare.js';
import { distinctRows, keyOf, keySql, selectKey } from '../query/keys.js';
import type { Range } from '../query/paging.js';
import { relationQuery, selectedRelationQuery } from '../query/relation-query.js';
import type { RootQuery } from '../query/root-query.js';
import { select, type Tables } from '../query/selection.js';
import type { Session } from '../query/session.js';
import { KEYS, templateOf, type KeyTemplate, type Template } from '../query/template.js';
import type { Bindings } from '../sql/bindings.js';
import { Expressions, TOTAL } from '../sql/expressions.js';
import type { GuardFollowUp, RelationFollowUp, TotalFollowUp } from '../statement/follow-up.js';
import type { Statement } from '../statement/statement.js';
import type { VersionCheck } from './optimistic-lock.js';
import { distribute, ownersOf, type Owner, type Owners } from './owners.js';
import { guardRelations } from './relation-guards.js';
import { loadRelationIds } from './relation-ids.js';
import { RootReader, type RootRows, type Rows } from './root-rows.js';

interface RelationTemplate extends KeyTemplate {
  readonly tables: Tables;
  /** The cells of the related entity's own key, where the caller's other joins may repeat its row. */
  readonly own: readonly string[];
}

/** Runs the statements of one call, and gives the objects that the map is to read. */
export class Loader {
  private readonly guards: [GuardFollowUp, Queue][] = [];
  /** The rows of answered lists, which listeners cannot reach from the root. */
  private readonly answers: [EntityMetadata, object[]][] = [];
  private readonly expressions: Expressions;
  private joined: RootRows['joined'];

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
    const { rows, tables, joined } = await new RootReader(
      root,
      session,
      this.expressions,
      statement,
      versionCheck,
    ).read(range);
    this.joined = joined;
    const context = this.contextFor(statement);
    const objects = rows.map((row) => statement.read(row, context));
    await this.runFollowUps(statement, context, tables);
    for (const [metadata, entities] of prepared.hasListeners
      ? [...this.answers, [root.metadata, objects] as const]
      : [])
      if (entities.length > 0) await session.runner.broadcaster.broadcast('Load', metadata, entities);
    // Guards come last, since TypeORM reads every relation while it looks for entities with listeners.
    for (const [followUp, queued] of this.guards) guardRelations(followUp, queued, prepared.hasListeners);
    return objects;
  }

  /** The statement in a form that can be added to the caller's own SQL. */
  private besideCaller(statement: Statement): Statement {
    return statement.joins.every(({ relation }) => this.root.mayJoin(relation)) ? statement : statement.withoutJoins;
  }

  private contextFor({ followUps }: Statement): ReadContext {
    return { queryRunner: this.session.callerRunner, queued: followUps.map(() => []) };
  }

  private async runFollowUps(statement: Statement, { queued }: ReadContext, tables: Tables): Promise<void> {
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
    const { related, list, key } = followUp;
    const selected = this.root.selectedAlias(parent, related.relation as Relation);
    const statement = selected ? this.besideCaller(from.statementFor(related)) : from.statementFor(related);
    const owners = ownersOf(queued, followUp.cells);
    const { rows, tables, cells } =
      this.joined?.followUp === followUp
        ? { ...this.joined, cells: followUp.cells }
        : await this.relatedRows(statement, followUp, owners, parent, selected);

    const context = this.contextFor(statement);
    distribute(rows, cells, owners, (row) => statement.read(row, context));
    const isList = isToMany(related.relation as Relation);
    for (const first of owners.byKey.values()) {
      for (let owner: Owner | undefined = first; owner; owner = owner.next) {
        owner.object[key] = isList ? owner.related : (owner.related[0] ?? null);
        if (list) this.answers.push([related.metadata, owner.related]);
      }
    }
    await this.runFollowUps(statement, context, tables);
  }

  /** `selected` is the alias under which the caller's builder joins the relation, if it does. `cells` hold the owner's key. */
  private async relatedRows(
    statement: Statement,
    followUp: RelationFollowUp,
    owners: Owners,
    parent: string,
    selected: string | undefined,
  ): Promise<Rows & { cells: readonly string[] }> {
    const { root, expressions } = this;
    const template = remember(selected ? root.templates : this.followUps, followUp, () => {
      const { query, alias, link, cells } = selected
        ? selectedRelationQuery(root, followUp, parent, selected)
        : relationQuery(root, followUp, expressions);
      const tables = select(root, expressions, query, statement, alias);
      const own = selected ? selectKey(query, alias, followUp.related.metadata.primaryColumns, 'r') : [];
      return { ...templateOf(query), link, cells, tables, own };
    }) as RelationTemplate;
    const { tables, cells, own } = template;
    const found = await this.session.rowsFor(template, selected !== undefined, {
      rows: owners.rows,
      cells: followUp.cells,
    });
    return { tables, cells, rows: own.length > 0 ? distinctRows(found, [...cells, ...own]) : found };
  }

  private async loadTotals(followUp: TotalFollowUp, queued: Queue): Promise<void> {
    const { list, convert } = followUp;
    const { driver } = this.root;
    const template = remember(this.followUps, followUp, () => {
      const columns = list.relation.entityMetadata.primaryColumns;
      const cells = columns.map((_column, at) => `_k${at}`);
      const keys = (owner: string): string[] =>
        columns.map((column, at) => `${keySql(driver, owner, column)} AS ${cells[at]}`);
      const { sql, owner } = this.expressions.totals(list, keys, KEYS);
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
