// What the keys and indexes of the schema say about a relation.
import type { EntityMetadata } from 'typeorm';
import { isToMany, type Column, type Relation } from '../metadata.js';
import { dialectOf } from './dialect.js';

/** Whether a join through the relation is sure to find one row at most. */
export function isSingle(relation: Relation): boolean {
  if (isToMany(relation)) return false;
  const matched = relation.isOwning
    ? relation.joinColumns.map((column) => column.referencedColumn)
    : (relation.inverseRelation?.joinColumns ?? []);
  const names = matched.map((column) => column?.databaseName);
  return indexesOf(relation.inverseEntityMetadata, true).some((key) => key.every((name) => names.includes(name)));
}

/** Whether an index is known to find the rows of a list by their owner. Without one, each look-up may read the table. */
export function isIndexed({ isManyToMany, inverseRelation, inverseEntityMetadata: related }: Relation): boolean {
  if (isManyToMany) return true;
  // MySQL indexes every foreign key.
  if (dialectOf(related.connection.driver) === 'mysql' && inverseRelation?.createForeignKeyConstraints) return true;
  const names = inverseRelation?.joinColumns.map(({ databaseName }) => databaseName) ?? [];
  return indexesOf(related, false).some((key) => names.every((name) => key.slice(0, names.length).includes(name)));
}

function indexesOf(metadata: EntityMetadata, onlyUnique: boolean): string[][] {
  const { primaryColumns, uniques, indices, parentEntityMetadata: base } = metadata;
  const whole = indices.filter(({ where, isUnique }) => !where && (isUnique || !onlyUnique));
  const keys: Column[][] = [primaryColumns, ...[...uniques, ...whole].map(({ columns }) => columns)];
  const own = keys.filter((key) => key.length > 0).map((key) => key.map(({ databaseName }) => databaseName));
  return base ? [...own, ...indexesOf(base, onlyUnique)] : own;
}
