import { isPaged } from '../../../steps/list/list-query.js';
import { columnSql, type Builder, type Column, type Relation } from '../metadata.js';
import { dialectOf } from '../sql/dialect.js';
import { RANK, RANKED_KEY, type Expressions } from '../sql/expressions.js';
import { isIndexed } from '../sql/relation-facts.js';
import type { List } from '../sql/routes.js';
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
  const { target, primaryColumns } = related.metadata;
  const query = root.emptyQuery();
  const scope: Scope = { join: (parent, next) => root.join(query, parent, next) };
  const isCut = list !== undefined && isPaged(list.query);
  const dialect = dialectOf(root.driver);
  if (isCut && (dialect === 'mysql' || primaryColumns.length > 1 || !isIndexed(relation)))
    return rankedQuery(root, followUp, list, expressions);

  const foreignKey = isCut ? undefined : exactForeignKey(relation);
  if (foreignKey) query.from(target, RELATED);
  else if (!isCut) query.from(owner.target, OWNER).innerJoin(`${OWNER}.${relation.propertyPath}`, RELATED);
  else {
    // Each owner has a LIMIT of its own, at which the database can stop.
    const [key, kept] = [
      columnSql(root.driver, RELATED, primaryColumns[0] as Column),
      expressions.keysOnPage(OWNER, list),
    ];
    query
      .from(owner.target, OWNER)
      .innerJoin(target, RELATED, dialect === 'postgres' ? `${key} = ANY(ARRAY(${kept}))` : `${key} IN (${kept})`);
  }
  query.where([KEYS, ...(list && !isCut ? expressions.where(scope, RELATED, list) : [])].join(' AND '));
  const link = foreignKey ? { alias: RELATED, columns: foreignKey } : { alias: OWNER, columns };
  // Ordering by the owner first lets the database use an index on the foreign key.
  setOrder(query, [
    ...ascending(root.driver, link.alias, link.columns),
    ...expressions.order(scope, RELATED, list ?? { relation }),
  ]);
  return { query, alias: RELATED, link, cells: selectKey(query, link.alias, link.columns) };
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
  const on = primaryColumns.map(
    (column, at) => `${columnSql(root.driver, RELATED, column)} = ${cell(RANKED_KEY + at)}`,
  );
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
