import { columnSql, type Builder, type Column, type Relation } from '../metadata.js';
import type { RelationFollowUp } from '../statement/follow-up.js';
import { ascending, defaultOrder, setOrder } from './order.js';
import type { RootQuery, Table } from './root-query.js';

const OWNER = 'projected_owner';
const RELATED = 'projected';

interface RelationQuery {
  readonly query: Builder;
  /** The related entity's table. */
  readonly table: Table;
  /** The columns that hold the owner's key. */
  readonly link: { readonly alias: string; readonly columns: readonly Column[] };
}

/** Builds the FROM and the ORDER BY that load a relation. The loader adds the columns and the owners' keys. */
export function relationQuery(root: RootQuery, followUp: RelationFollowUp, parent: Table): RelationQuery {
  const { owner, related, columns } = followUp;
  const { metadata } = related;
  const relation = related.relation as Relation;
  const callerAlias = root.selectedAlias(parent, relation);
  if (callerAlias) {
    const query = root.joins();
    const [marker] = [...metadata.primaryColumns, ...metadata.columns] as [Column];
    query.andWhere(`${columnSql(query.connection.driver, callerAlias, marker)} IS NOT NULL`);
    setOrder(query, [...root.order.filter(({ alias }) => alias), ...defaultOrder(query, callerAlias, metadata)]);
    return { query, table: { alias: callerAlias, isFromCaller: true }, link: { alias: parent.alias, columns } };
  }

  const query = root.emptyQuery();
  const foreignKey = exactForeignKey(relation);
  if (foreignKey) query.from(metadata.target, RELATED);
  else query.from(owner.target, OWNER).innerJoin(`${OWNER}.${relation.propertyPath}`, RELATED);
  const link = foreignKey ? { alias: RELATED, columns: foreignKey } : { alias: OWNER, columns };
  // Ordering by the owner first lets the database use an index on the foreign key.
  setOrder(query, [...ascending(query, link.alias, link.columns), ...defaultOrder(query, RELATED, metadata)]);
  return { query, table: { alias: RELATED, isFromCaller: false }, link };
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
