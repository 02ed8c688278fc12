import { isPaged } from '../../../steps/list/list-query.js';
import { columnSql, type Column, type Relation } from '../metadata.js';
import { defaultOrder, orderSql, type OrderTerm } from '../query/order.js';
import type { Bindings, BoundCondition } from './bindings.js';
import { dialectOf } from './dialect.js';
import { isIndexed, isSingle } from './relation-facts.js';
import { isList, type Hop, type List, type Route } from './routes.js';
import { Subquery, type Scope, type SqlContext } from './subquery.js';
import { VALUE } from './test-sql.js';

/** The columns of `ranked()`, beside the owner's key. */
export const RANK = 'projected_rank';
export const KEY = 'projected_key_';
/** The column of `totals()`. */
export const TOTAL = 'projected_total';

/** A SELECT over many owners, with the alias of their table. */
interface OwnersQuery {
  readonly sql: string;
  readonly owner: string;
}

/** Writes the SQL of values, conditions and totals that are reached through relations. */
export class Expressions {
  constructor(
    private readonly context: SqlContext,
    private readonly bindings: Bindings,
  ) {}

  /** The value at the end of a route that meets no list. */
  value(scope: Scope, alias: string, route: Route, isOptional = false): string {
    const [hop, ...hops] = route.hops;
    const { end } = route;
    if (hop) {
      const joined = isSingle(hop.relation) ? scope.join(alias, hop.relation) : undefined;
      if (joined) return this.value(scope, joined, { ...route, hops }, true);
      const rows = this.rows(alias, hop);
      const value = this.value(rows, rows.alias, { ...route, hops });
      return `(${rows.select(value, isSingle(hop.relation) ? '' : this.page(rows, hop, 1))})`;
    }
    const isTotal = 'relation' in end;
    const value = isTotal ? (this.joinedTotal(scope, alias, end) ?? this.total(alias, end)) : this.column(alias, end);
    const [key] = (isTotal ? end.relation : end).entityMetadata.primaryColumns;
    if (!isOptional || !key || !(isTotal || end.isVirtualProperty)) return value;
    // A subquery gives a value even where the join has found no row.
    return `CASE WHEN ${this.column(alias, key)} IS NULL THEN NULL ELSE ${value} END`;
  }

  /** The tests for all the conditions. Those that go through the same list must hold for the same row of it. */
  conditions(scope: Scope, alias: string, conditions: readonly BoundCondition[]): string[] {
    const tests: string[] = [];
    const byHop: [Hop, BoundCondition[]][] = [];
    for (const { route, sql } of conditions) {
      const [hop, ...hops] = route.hops;
      if (!hop || !route.hops.some(isList)) {
        const value = this.value(scope, alias, route);
        tests.push(sql.replaceAll(VALUE, () => value));
        continue;
      }
      const group = byHop.find(([{ relation, query }]) => relation === hop.relation && query === hop.query);
      const inner = { route: { ...route, hops }, sql };
      if (group) group[1].push(inner);
      else byHop.push([hop, [inner]]);
    }
    return [...tests, ...byHop.flatMap(([hop, inner]) => this.through(scope, alias, hop, inner))];
  }

  /** The total of one owner's list, as a subquery. */
  total(owner: string, list: List): string {
    const rows = this.rows(owner, list);
    return `(${rows.select(this.aggregate(rows, list))})`;
  }

  /** The totals of many owners' lists. Each row has the owner's key, as `select` writes it, and its `TOTAL`. */
  totals(list: List, select: (owner: string) => string[], restriction: string): OwnersQuery {
    const { rows, owner, key } = this.rowsOfOwners(list, restriction);
    const total = `${this.aggregate(rows, list)} AS ${this.escape(TOTAL)}`;
    return { owner, sql: rows.select([...select(owner), total].join(', '), `GROUP BY ${key.join(', ')}`) };
  }

  /** The rows of many owners' lists, numbered within each list: the owner's key, the row's own, and its `RANK`. */
  ranked(list: List, restriction?: string): OwnersQuery {
    const { rows, owner, key } = this.rowsOfOwners(list, restriction);
    const own = this.key(rows.alias, list.relation).map((sql, at) => `${sql} AS ${this.escape(KEY + at)}`);
    const window = `PARTITION BY ${key.join(', ')} ORDER BY ${orderSql(this.order(rows, rows.alias, list))}`;
    return {
      owner,
      sql: rows.select([...key, ...own, `ROW_NUMBER() OVER (${window}) AS ${this.escape(RANK)}`].join(', ')),
    };
  }

  /** The test that keeps the rows of `ranked()` which the list's `skip` and `take` leave. */
  isOnPage(alias: string, { query: { skip, take } }: List): string {
    const rank = `${this.escape(alias)}.${this.escape(RANK)}`;
    return take === Infinity ? `${rank} > ${skip}` : `${rank} BETWEEN ${skip + 1} AND ${skip + take}`;
  }

  /** The test that the row of `alias` is on one owner's page of the list. It has a LIMIT, at which the database can stop. */
  isWithinLimit(alias: string, owner: string, list: Hop, most = Infinity): string {
    const rows = this.rows(owner, list);
    const kept = rows.select(this.key(rows.alias, list.relation).join(', '), this.page(rows, list, most));
    const [key] = this.key(alias, list.relation);
    return dialectOf(this.context.driver) === 'postgres' ? `${key} = ANY(ARRAY(${kept}))` : `${key} IN (${kept})`;
  }

  /** The tests of a list's `where` steps, for its table `alias`. */
  where(scope: Scope, alias: string, list: List): string[] {
    const conditions = this.bindings.conditionsOf(list);
    return Array.isArray(conditions) ? this.conditions(scope, alias, conditions) : ['0 = 1'];
  }

  /** That of the list's `orderBy`, or else the entity's own. */
  order(scope: Scope, alias: string, { relation, query }: Hop): OrderTerm[] {
    const { inverseEntityMetadata: related } = relation;
    const { driver } = this.context;
    const terms = (query?.order ?? []).flatMap(({ path, direction }): OrderTerm[] => {
      const route = this.bindings.routes.ofPath(related, path) as Route;
      const sql = this.value(scope, alias, route);
      const { isNullable, isVirtualProperty } = route.end as Column;
      if (!isNullable && !isVirtualProperty && route.hops.length === 0) return [{ sql, direction }];
      if (dialectOf(driver) === 'postgres') return [{ sql, direction: { order: direction, nulls: 'NULLS LAST' } }];
      // The others put null before every value.
      return [...(direction === 'ASC' ? [{ sql: `(${sql} IS NULL)`, direction }] : []), { sql, direction }];
    });
    const rest = defaultOrder(driver, alias, related, terms.length > 0);
    return [...terms, ...rest.filter(({ sql }) => !terms.some((term) => term.sql === sql))];
  }

  private through(scope: Scope, alias: string, hop: Hop, conditions: readonly BoundCondition[]): string[] {
    const { relation, query } = hop;
    const joined = isSingle(relation) ? scope.join(alias, relation) : undefined;
    if (joined) return this.conditions(scope, joined, conditions);
    const rows = this.rows(alias, hop);
    rows.conditions.push(...this.conditions(rows, rows.alias, conditions));
    if (query && isPaged(query)) {
      const ranked = this.context.nextAlias();
      const ownerKey = relation.entityMetadata.primaryColumns;
      const own = this.key(rows.alias, relation);
      const wanted = [...ownerKey.map((column) => this.column(alias, column)), ...own];
      const names = [...ownerKey.map(({ databaseName }) => databaseName), ...own.map((_sql, at) => KEY + at)];
      const from = `(${this.ranked({ relation, query }).sql}) ${this.escape(ranked)}`;
      const shown = `SELECT ${names.map((name) => this.escape(name)).join(', ')} FROM ${from}`;
      rows.conditions.push(`(${wanted.join(', ')}) IN (${shown} WHERE ${this.isOnPage(ranked, { relation, query })})`);
    }
    return [`EXISTS (${rows.select('1')})`];
  }

  /**
   * Works the totals of all owners out in one pass. A subquery for each would read the whole table each time if there is
   * no index. Where all are needed one pass is quicker anyway, except in SQLite.
   */
  private joinedTotal(scope: Scope, owner: string, list: List): string | undefined {
    const isQuicker = !isIndexed(list.relation) || (scope.readsAll && dialectOf(this.context.driver) !== 'sqlite');
    if (!isQuicker || !scope.joinTable) return undefined;
    const rows = this.rows(owner, list);
    const links = rows.unlink().map(([key, ownerKey], at) => ({ key, ownerKey, name: this.escape(KEY + at) }));
    const columns = [
      ...links.map(({ key, name }) => `${key} AS ${name}`),
      `${this.aggregate(rows, list)} AS ${this.escape(TOTAL)}`,
    ];
    const alias = scope.joinTable(
      rows.select(columns.join(', '), `GROUP BY ${links.map(({ key }) => key).join(', ')}`),
      (table) => links.map(({ ownerKey, name }) => `${this.escape(table)}.${name} = ${ownerKey}`).join(' AND '),
    );
    if (alias === undefined) return undefined;
    const total = `${this.escape(alias)}.${this.escape(TOTAL)}`;
    const aggregate = list.query.aggregation?.name;
    return aggregate === 'count' || aggregate === 'sum' ? `COALESCE(${total}, 0)` : total;
  }

  private rows(owner: string, { relation, query }: Hop): Subquery {
    const rows = new Subquery(this.context, owner, relation);
    if (query) rows.conditions.push(...this.where(rows, rows.alias, { relation, query }));
    return rows;
  }

  private rowsOfOwners(list: List, restriction?: string): { rows: Subquery; owner: string; key: string[] } {
    const owner = this.context.nextAlias();
    const { entityMetadata } = list.relation;
    const rows = this.rows(owner, list);
    rows.addOwner(entityMetadata, owner);
    if (restriction) rows.conditions.push(restriction);
    return { rows, owner, key: entityMetadata.primaryColumns.map((column) => this.column(owner, column)) };
  }

  private page(rows: Subquery, hop: Hop, take: number): string {
    const order = orderSql(this.order(rows, rows.alias, hop));
    const { skip = 0, take: most = take } = hop.query ?? {};
    const limit = `LIMIT ${Math.min(take, most, Number.MAX_SAFE_INTEGER)}${skip > 0 ? ` OFFSET ${skip}` : ''}`;
    return order ? `ORDER BY ${order} ${limit}` : limit;
  }

  private aggregate(rows: Subquery, { relation, query }: List): string {
    const { name, path } = query.aggregation ?? {};
    if (path === undefined) return 'COUNT(*)';
    const route = this.bindings.routes.ofPath(relation.inverseEntityMetadata, path) as Route;
    const value = this.value(rows, rows.alias, route);
    if (name !== 'sum' && name !== 'average') return `${name?.toUpperCase()}(${value})`;
    const sum = this.sum(value, route);
    if (name === 'sum') return `COALESCE(${sum}, 0)`;
    // MySQL's AVG keeps only four decimals.
    const asFloat = dialectOf(this.context.driver) === 'postgres' ? `CAST(${sum} AS double precision)` : `${sum} * 1e0`;
    return `${asFloat} / NULLIF(COUNT(${value}), 0)`;
  }

  private sum(value: string, { kind, end }: Route): string {
    const dialect = dialectOf(this.context.driver);
    // SQLite keeps a fraction in an integer column, and TypeORM drops it on reading.
    if (dialect === 'sqlite') return `TOTAL(${(end as Column).type === Number ? `CAST(${value} AS integer)` : value})`;
    if (kind === 'exact') return `SUM(${value})`;
    // Added as the decimals that the driver shows, so that no rounding error builds up.
    const [text, decimal] = dialect === 'postgres' ? ['text', 'numeric'] : ['char', 'decimal(65, 30)'];
    return `SUM(CAST(CAST(${value} AS ${text}) AS ${decimal}))`;
  }

  private key(alias: string, { inverseEntityMetadata }: Relation): string[] {
    return inverseEntityMetadata.primaryColumns.map((column) => this.column(alias, column));
  }

  private column(alias: string, column: Column): string {
    return columnSql(this.context.driver, alias, column);
  }

  private escape(name: string): string {
    return this.context.driver.escape(name);
  }
}
