import type { EntityMetadata, QueryRunner } from 'typeorm';
import { isToMany, type Builder, type Relation } from '../metadata.js';
import type { ProjectOptions } from '../options.js';
import { isPostgres } from './keys.js';
import { ascending, setOrder, termsOf, type OrderTerm } from './order.js';

type Join = Builder['expressionMap']['joinAttributes'][number];

/** A table of a query. If it comes from the caller's builder, the joins that the caller selects on it are reused. */
export interface Table {
  readonly alias: string;
  readonly isFromCaller: boolean;
}

/** The conditions, order and page that choose the root entities of a call. A `Statement` adds the columns. */
export class RootQuery {
  readonly alias: string;
  readonly metadata: EntityMetadata;
  readonly order: readonly OrderTerm[];
  readonly skip: number;
  readonly take: number | undefined;
  /** It has GROUP BY, HAVING or DISTINCT ON, so the DTO's columns must be read by a second query. */
  readonly isGrouped: boolean;
  /** The builder as the caller made it. It is kept only if it has a named selection, which might shadow a column. */
  readonly callerQuery: Builder['expressionMap'] | undefined;
  /** The tables that have one row for each entity. */
  private readonly toOneAliases: Set<string>;
  private readonly selectedJoins: readonly Join[];

  constructor(
    private readonly builder: Builder,
    { where, order, withDeleted, skip, take }: ProjectOptions,
  ) {
    const map = builder.expressionMap;
    ({ name: this.alias, metadata: this.metadata } = map.mainAlias as NonNullable<typeof map.mainAlias>);
    const isNamed = map.selects.some(({ selection, aliasName }) => aliasName ?? /\s/.test(selection));
    this.callerQuery = isNamed ? map.clone() : undefined;
    this.selectedJoins = map.joinAttributes.filter(({ alias: { name } }) =>
      map.selects.some(({ selection, aliasName }) => !aliasName && `${selection}.`.startsWith(`${name}.`)),
    );
    // Without brackets, a further condition would bind to the last side of an OR alone.
    if (map.wheres.length > 0)
      map.wheres = [{ type: 'simple', condition: { operator: 'brackets', condition: map.wheres } }];
    builder.setFindOptions({ where, order, withDeleted, loadEagerRelations: false });

    const terms = termsOf(builder, map.allOrderBys);
    const isDistinctOn = map.selectDistinctOn.length > 0;
    const byKey = ascending(builder, this.alias, this.metadata.primaryColumns);
    this.order = isDistinctOn && terms.length === 0 ? [] : [...terms, ...byKey];
    this.skip = skip ?? map.skip ?? map.offset ?? 0;
    this.take = take ?? map.take ?? map.limit;
    this.isGrouped = isDistinctOn || map.groupBys.length + map.havings.length > 0;
    this.toOneAliases = new Set([this.alias]);
    for (const { relation, parentAlias, alias } of map.joinAttributes) {
      if (relation && !isToMany(relation) && this.toOneAliases.has(parentAlias ?? ''))
        this.toOneAliases.add(alias.name);
    }

    // A named selection stays, since the order or a condition may refer to it.
    map.selects = map.selects.filter(({ aliasName }) => aliasName);
    map.skip = map.take = map.offset = map.limit = undefined;
    map.selectDistinct = false;
    // Rows that are cached under the caller's cache id have other columns than ours.
    builder.cache(false);
    // PostgreSQL cannot lock the outer joins that are added for the DTO.
    if (map.lockMode && isPostgres(builder.connection.driver))
      map.lockTables ??= this.tables.map((name) => builder.escape(name));
  }

  /** The transaction, if the call is in one. */
  get runner(): QueryRunner | undefined {
    return (this.builder as unknown as { queryRunner?: QueryRunner }).queryRunner;
  }

  get callsListeners(): boolean {
    return this.builder.expressionMap.callListeners;
  }

  /** Whether a join may give several rows for one entity. */
  get repeatsEntities(): boolean {
    return this.tables.some((name) => !this.toOneAliases.has(name));
  }

  /** Whether the order uses only columns that have one value for each entity. */
  get ordersEntities(): boolean {
    return this.order.every(({ alias }) => alias !== undefined && this.toOneAliases.has(alias));
  }

  get selectsJoins(): boolean {
    return this.selectedJoins.length > 0;
  }

  /** The alias under which the caller joins and selects a relation. Its conditions then decide what the DTO holds. */
  selectedAlias({ alias, isFromCaller }: Table, { propertyPath }: Relation): string | undefined {
    return this.selectedJoins.find(
      (join) => isFromCaller && join.parentAlias === alias && join.relation?.propertyPath === propertyPath,
    )?.alias.name;
  }

  /** A copy of the query, ordered but not paged. */
  query(): Builder {
    return setOrder(this.builder.clone(), this.order);
  }

  /** A copy with only the joins and conditions, to load more of the entities on the page. */
  joins(): Builder {
    const query = setOrder(this.builder.clone(), ascending(this.builder, this.alias, this.metadata.primaryColumns));
    Object.assign(query.expressionMap, { selects: [], groupBys: [], havings: [], selectDistinctOn: [] });
    return query;
  }

  /** A new query in the same transaction, with the same `withDeleted`. */
  emptyQuery(): Builder {
    const query = this.builder.createQueryBuilder().select([]).cache(false);
    return this.builder.expressionMap.withDeleted ? query.withDeleted() : query;
  }

  private get tables(): string[] {
    const { aliases, joinAttributes } = this.builder.expressionMap;
    const from = aliases.filter(({ type }) => type === 'from');
    return [...from, ...joinAttributes.map(({ alias }) => alias)].map(({ name }) => name);
  }
}
