import type { EntityMetadata } from 'typeorm';
import type { Criteria } from '../criteria.js';
import { columnSql, type Builder, type Driver, type Relation } from '../metadata.js';
import type { FindSettings } from '../options.js';
import type { Bindings } from '../sql/bindings.js';
import { dialectOf } from '../sql/dialect.js';
import { Expressions } from '../sql/expressions.js';
import { isSingle } from '../sql/relation-facts.js';
import type { Scope, SqlContext } from '../sql/subquery.js';
import { bareNamesOf, namedSelections, selectedJoinsOf, type Join } from './caller-sql.js';
import { ascending, setOrder, termsOf, type OrderTerm } from './order.js';
import type { Template } from './template.js';

const OWN_JOIN = 'projected_join_';

/**
 * The conditions and the order that choose the root entities. A `Statement` adds the columns. It holds nothing of one
 * call but the values of its parameters, so calls of the same form share it.
 */
export class RootQuery implements SqlContext {
  readonly alias: string;
  readonly metadata: EntityMetadata;
  readonly driver: Driver;
  readonly withDeleted: boolean;
  readonly order: readonly OrderTerm[];
  /** It has GROUP BY, HAVING or DISTINCT ON, so the DTO's columns must be read by a second query. */
  readonly isGrouped: boolean;
  readonly isLocking: boolean;
  /** A join may give several rows for one entity. */
  readonly repeatsEntities: boolean;
  /** The order uses only values of which each entity has one. */
  readonly ordersEntities: boolean;
  /** The statements that were written for it. */
  readonly templates = new Map<unknown, Template>();
  /** The query before the DTO's filter and sort, if it has DISTINCT ON. */
  private readonly distinctOn: Builder | undefined;
  private readonly selectedJoins: readonly Join[];
  private readonly bareNames: ReadonlySet<string>;
  private joinsBeforeSort = 0;
  private aliases = 0;

  constructor(
    private readonly builder: Builder,
    settings: FindSettings,
    criteria: Criteria,
    bindings: Bindings,
  ) {
    const map = builder.expressionMap;
    ({ name: this.alias, metadata: this.metadata } = map.mainAlias as NonNullable<typeof map.mainAlias>);
    this.driver = builder.connection.driver;
    this.selectedJoins = [...selectedJoinsOf(map).values()];
    bracketConditions(builder);
    builder.setFindOptions({ ...settings, loadEagerRelations: false });
    if (map.lockMode === 'optimistic') map.lockMode = undefined;
    this.withDeleted = map.withDeleted;
    this.isLocking = map.lockMode !== undefined;

    const order = this.callerOrder();
    map.selects = namedSelections(map);
    this.bareNames = bareNamesOf(map, map.selects);
    map.skip = map.take = map.offset = map.limit = map.comment = undefined;
    map.selectDistinct = false;
    const single = this.singleTables();
    const tables = [
      ...map.aliases.filter(({ type }) => type === 'from'),
      ...map.joinAttributes.map(({ alias }) => alias),
    ];
    this.repeatsEntities = tables.some(({ name }) => !single.has(name));
    if (this.isLocking && dialectOf(this.driver) === 'postgres') {
      // PostgreSQL cannot lock the rows of an outer join.
      const outer = map.joinAttributes.filter(({ direction }) => direction !== 'INNER').map(({ alias }) => alias.name);
      map.lockTables ??= tables.filter(({ name }) => !outer.includes(name)).map(({ name }) => builder.escape(name));
    }

    if (map.selectDistinctOn.length > 0) this.distinctOn = this.withoutLock(setOrder(builder.clone(), order));
    if (this.distinctOn && criteria.filter.length + criteria.sort.length > 0) {
      // The filter and the sort come after DISTINCT ON has chosen its rows.
      this.keepDistinctRows(builder, []);
      map.selectDistinctOn = [];
    }
    this.isGrouped = map.selectDistinctOn.length + map.groupBys.length + map.havings.length > 0;
    this.order = [...this.apply(criteria, new Expressions(this, bindings)), ...order];
    this.ordersEntities = this.order.every(({ alias }) => alias !== undefined && single.has(alias));
  }

  get selectsJoins(): boolean {
    return this.selectedJoins.length > 0;
  }

  /** It keeps selections of the caller's, to which the other clauses may refer. */
  get hasSelections(): boolean {
    return this.builder.expressionMap.selects.length > 0;
  }

  nextAlias(): string {
    return `projected_${++this.aliases}`;
  }

  /** The alias under which the caller joins and selects a relation. Its conditions then decide what the DTO holds. */
  selectedAlias(parent: string, { propertyPath, inverseEntityMetadata }: Relation): string | undefined {
    return this.selectedJoins.find(
      (join) =>
        join.parentAlias === parent &&
        join.relation?.propertyPath === propertyPath &&
        join.metadata === inverseEntityMetadata,
    )?.alias.name;
  }

  /** Whether the relation can be joined to the caller's own SQL, with no name made ambiguous and no more rows locked. */
  mayJoin({ inverseEntityMetadata: { columns } }: Relation): boolean {
    if (this.isLocking && dialectOf(this.driver) !== 'postgres') return false;
    return !columns.some(({ databaseName }) => this.bareNames.has(databaseName.toLowerCase()));
  }

  /** The alias of a to-one relation in `query`. It is joined unless it is there already. */
  join(query: Builder, parent: string, relation: Relation): string {
    const path = `${parent}.${relation.propertyPath}`;
    const { joinAttributes } = query.expressionMap;
    const own = joinAttributes.find((join) => join.entityOrProperty === path && join.alias.name.startsWith(OWN_JOIN));
    const known = this.selectedAlias(parent, relation) ?? own?.alias.name;
    const alias = known ?? OWN_JOIN + joinAttributes.length;
    if (!known) query.leftJoin(path, alias);
    return alias;
  }

  /** A copy of the query, ordered but not paged. */
  query(order = this.order): Builder {
    return setOrder(this.builder.clone(), order);
  }

  /** A copy with no order, and without the joins that only the sort needs. */
  unsorted(): Builder {
    const query = setOrder(this.builder.clone(), []);
    query.expressionMap.joinAttributes.length = this.joinsBeforeSort;
    return query;
  }

  /** A copy with only the joins and conditions, to load more of the entities on the page. */
  joins(): Builder {
    const query = setOrder(this.builder.clone(), ascending(this.driver, this.alias, this.metadata.primaryColumns));
    if (this.isGrouped)
      Object.assign(query.expressionMap, { selects: [], groupBys: [], havings: [], selectDistinctOn: [] });
    return query;
  }

  /** A new query, with those settings of the caller's that hold for every statement. */
  emptyQuery(): Builder {
    const { withDeleted, maxExecutionTime, timeTravel } = this.builder.expressionMap;
    const query = this.builder.createQueryBuilder().select([]);
    Object.assign(query.expressionMap, { withDeleted, maxExecutionTime, timeTravel });
    return query;
  }

  withoutLock(query: Builder): Builder {
    query.expressionMap.lockMode = query.expressionMap.lockTables = query.expressionMap.onLocked = undefined;
    return query;
  }

  /** Under DISTINCT ON, limits `query` to the rows that it keeps, told apart by the entity and by these joins. */
  keepDistinctRows(query: Builder, joins: readonly { alias: string; metadata: EntityMetadata }[]): void {
    if (!this.distinctOn) return;
    const keys = [this, ...joins].flatMap(({ alias, metadata }) =>
      metadata.primaryColumns.map((column) => columnSql(this.driver, alias, column)),
    );
    const kept = this.distinctOn.clone();
    keys.forEach((sql, at) => kept.addSelect(sql, `_d${at}`));
    query.andWhere(
      `(${keys.join(', ')}) IN (SELECT ${keys.map((_sql, at) => `_d${at}`).join(', ')} FROM (${kept.getQuery()}) kept)`,
    );
  }

  /** The caller's order, with its ties settled. */
  private callerOrder(): OrderTerm[] {
    const { builder, driver, alias, metadata } = this;
    const { allOrderBys, selectDistinctOn } = builder.expressionMap;
    // An order must begin with all the expressions of DISTINCT ON.
    const distinct = Object.fromEntries(selectDistinctOn.map((sql) => [sql, 'ASC' as const]));
    return [
      ...termsOf(builder, allOrderBys),
      ...termsOf(builder, distinct),
      ...ascending(driver, alias, metadata.primaryColumns),
    ];
  }

  /** The tables that have one row for each entity. */
  private singleTables(): Set<string> {
    const single = new Set([this.alias]);
    for (const { relation, parentAlias, alias } of this.builder.expressionMap.joinAttributes)
      if (relation && isSingle(relation) && single.has(parentAlias ?? '')) single.add(alias.name);
    return single;
  }

  /** Adds the DTO's filter, and gives the terms of its sort. */
  private apply({ filter, sort }: Criteria, expressions: Expressions): OrderTerm[] {
    const { builder, alias } = this;
    const { wheres, joinAttributes } = builder.expressionMap;
    const mayAdd = !this.isGrouped;
    const scope: Scope = {
      readsAll: filter.length + wheres.length + joinAttributes.length === 0,
      join: (parent, relation) =>
        this.selectedAlias(parent, relation) ??
        (mayAdd && this.mayJoin(relation) ? this.join(builder, parent, relation) : undefined),
      joinTable: (sql, on) => {
        if (!mayAdd || this.isLocking) return undefined;
        const name = this.nextAlias();
        builder.leftJoin(`(${sql})`, name, on(name));
        return name;
      },
    };
    const tests = expressions.conditions(scope, alias, filter);
    if (tests.length > 0) bracketConditions(builder).andWhere(`(${tests.join(' AND ')})`);
    this.joinsBeforeSort = builder.expressionMap.joinAttributes.length;
    return sort.map(({ route, direction }) => {
      const total = route.hops.length === 0 && 'relation' in route.end ? route.end.query : undefined;
      return { sql: expressions.value(scope, alias, route), direction, alias, total };
    });
  }
}

/** Without brackets, a further condition would bind to the last side of an OR alone. */
function bracketConditions(builder: Builder): Builder {
  const map = builder.expressionMap;
  if (map.wheres.length > 0)
    map.wheres = [{ type: 'simple', condition: { operator: 'brackets', condition: map.wheres } }];
  return builder;
}
