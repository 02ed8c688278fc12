import { isPaged } from '../../../steps/list/list-query.js';
import { columnSql, type Builder, type Column, type Relation } from '../metadata.js';
import { dialectOf } from '../sql/dialect.js';
import { RANK, KEY, type Expressions } from '../sql/expressions.js';
import { isIndexed } from '../sql/relation-facts.js';
import type { Hop, List } from '../sql/routes.js';
import type { Scope } from '../sql/subquery.js';
import type { RelationFollowUp } from '../statement/follow-up.js';
import { selectKey, type KeyColumns } from './keys.js';
import { ascending, defaultOrder, setOrder } from './order.js';
import type { RootQuery } from './root-query.js';
import { KEYS } from './template.js';

const OWNER = 'projected_owner';
const RELATED = 'projected';

/** The FROM, WHERE and ORDER BY that load a relation for many owners. The loader adds the columns. */
export interface RelationQuery {
  readonly query: Builder;
  /** The related entity's table. */
  readonly alias: string;
  /** Where the owners' keys are looked up. */
  readonly link: KeyColumns;
  /** The cells that hold the owner's key. */
  readonly cells: string[];
}

/** Loads a relation that the caller's builder joins and selects under `alias`, with all of the builder's conditions. */
export function selectedRelationQuery(
  root: RootQuery,
  followUp: RelationFollowUp,
  parent: string,
  alias: string,
): RelationQuery {
  const { metadata } = followUp.related;
  const query = root.joins();
  const [marker] = [...metadata.primaryColumns, ...metadata.columns] as [Column];
  query.andWhere(`${columnSql(root.driver, alias, marker)} IS NOT NULL`).andWhere(KEYS);
  root.keepDistinctRows(query, [{ alias, metadata }]);
  // In a grouped query an expression is one of the group, not of a row.
  const order = root.order.filter((term) => term.alias ?? !root.isGrouped);
  setOrder(query, [...order, ...defaultOrder(root.driver, alias, metadata)]);
  return {
    query,
    alias,
    link: { alias: parent, columns: followUp.columns },
    cells: selectKey(query, parent, followUp.columns),
  };
}

export function relationQuery(root: RootQuery, followUp: RelationFollowUp, expressions: Expressions): RelationQuery {
  const { owner, related, columns, list } = followUp;
  const relation = related.relation as Relation;
  const { target } = related.metadata;
  const query = root.emptyQuery();
  const scope: Scope = { join: (parent, next) => root.join(query, parent, next) };
  const isCut = list !== undefined && isPaged(list.query);
  if (isCut && !takesLimit(list)) return rankedQuery(root, followUp, list, expressions);

  const foreignKey = isCut ? undefined : exactForeignKey(relation);
  if (foreignKey) query.from(target, RELATED);
  else if (!isCut) query.from(owner.target, OWNER).innerJoin(`${OWNER}.${relation.propertyPath}`, RELATED);
  else query.from(owner.target, OWNER).innerJoin(target, RELATED, expressions.isWithinLimit(RELATED, OWNER, list));
  query.where([KEYS, ...(list && !isCut ? expressions.where(scope, RELATED, list) : [])].join(' AND '));
  const link = foreignKey ? { alias: RELATED, columns: foreignKey } : { alias: OWNER, columns };
  // Ordering by the owner first lets the database use an index on the foreign key.
  setOrder(query, [
    ...ascending(root.driver, link.alias, link.columns),
    ...expressions.order(scope, RELATED, list ?? { relation }),
  ]);
  return {
    query,
    alias: RELATED,
    link: { ...link, isIndexed: isIndexed(relation) },
    cells: selectKey(query, link.alias, link.columns),
  };
}

/** Whether each owner's page can be found by a subquery with a LIMIT. MySQL allows none in IN. */
export function takesLimit({ relation }: Hop): boolean {
  const { primaryColumns, connection } = relation.inverseEntityMetadata;
  return dialectOf(connection.driver) !== 'mysql' && primaryColumns.length === 1 && isIndexed(relation);
}

/**
 * Joins the first rows of a list, `most` for each owner, to `page`, a finished query for its owners, which saves a statement. The owners' cells are passed
 * on, and the loader adds those of the list.
 */
export function pageWithList(
  root: RootQuery,
  page: Builder,
  list: Hop,
  most: number,
  expressions: Expressions,
): { query: Builder; alias: string } {
  const { driver, alias, metadata } = root;
  const cell = (name: string): string => `${driver.escape(OWNER)}.${driver.escape(name)}`;
  const cells = page.expressionMap.selects.map(({ aliasName }) => aliasName as string);
  const order = Object.entries(page.expressionMap.orderBys).map(([sql, direction], at) => {
    if (!cells.includes(sql)) page.addSelect(sql, `_o${at}`);
    return { sql: cell(cells.includes(sql) ? sql : `_o${at}`), direction };
  });
  // Under their own names, the keys make the page look like the owner's table.
  const keys = new Set(
    [...metadata.primaryColumns, ...referencedBy(list.relation)].map(({ databaseName }) => databaseName),
  );
  for (const name of keys) page.addSelect(`${driver.escape(alias)}.${driver.escape(name)}`, name);

  const query = root.emptyQuery().from(`(${page.getQuery()})`, OWNER).setParameters(page.getParameters());
  for (const name of cells) query.addSelect(cell(name), name);
  query.leftJoin(
    list.relation.inverseEntityMetadata.target,
    RELATED,
    expressions.isWithinLimit(RELATED, OWNER, list, most),
  );
  const scope: Scope = { join: (parent, next) => root.join(query, parent, next) };
  return { query: setOrder(query, [...order, ...expressions.order(scope, RELATED, list)]), alias: RELATED };
}

/** The owner's columns that the rows of a list, or of its junction, refer to. */
function referencedBy({ isOwning, isManyToMany, joinColumns, inverseRelation }: Relation): Column[] {
  const foreignKey = isOwning ? joinColumns : inverseRelation?.[isManyToMany ? 'inverseJoinColumns' : 'joinColumns'];
  return (foreignKey ?? []).map((column) => column.referencedColumn as Column);
}

/** Numbers the rows of each owner, and keeps those on its page. */
function rankedQuery(
  root: RootQuery,
  { related, columns }: RelationFollowUp,
  list: List,
  expressions: Expressions,
): RelationQuery {
  const query = root.emptyQuery();
  const { sql: ranked, owner } = expressions.ranked(list, KEYS);
  const cell = (name: string): string => `${query.escape(OWNER)}.${query.escape(name)}`;
  const { target, primaryColumns } = related.metadata;
  const on = primaryColumns.map((column, at) => `${columnSql(root.driver, RELATED, column)} = ${cell(KEY + at)}`);
  query
    .from(`(${ranked})`, OWNER)
    .innerJoin(target, RELATED, on.join(' AND '))
    .where(expressions.isOnPage(OWNER, list));
  setOrder(query, [{ sql: cell(RANK), direction: 'ASC' }]);
  return { query, alias: RELATED, link: { alias: owner, columns }, cells: selectKey(query, OWNER, columns) };
}

/**
 * The foreign key, if its values are sure to equal the owner's key exactly, which saves joining the owner's table. That
 * is not sure for text: under most of MySQL's collations, 'a' may refer to 'A'.
 */
function exactForeignKey({ isOneToMany, inverseRelation, inverseEntityMetadata }: Relation): Column[] | undefined {
  if (!isOneToMany || !inverseRelation || inverseEntityMetadata.parentEntityMetadata) return undefined;
  const { driver } = inverseEntityMetadata.connection;
  const isExact = (column: Column): boolean => {
    const type = driver.normalizeType(column);
    return (
      /^((tiny|small|medium|big)?int(eger)?|uuid)$/.test(type) &&
      type === driver.normalizeType(column.referencedColumn as Column)
    );
  };
  return inverseRelation.joinColumns.every(isExact) ? inverseRelation.joinColumns : undefined;
}
