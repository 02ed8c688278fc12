import type { EntityMetadata, ObjectLiteral, SelectQueryBuilder } from 'typeorm';

export type Builder = SelectQueryBuilder<ObjectLiteral>;
export type Column = EntityMetadata['columns'][number];
export type Relation = EntityMetadata['relations'][number];
export type Embedded = EntityMetadata['embeddeds'][number];
export type RelationId = EntityMetadata['relationIds'][number];
export type Driver = EntityMetadata['connection']['driver'];

/** The properties of an entity, or of one type embedded in it. */
export interface Properties {
  readonly columns: readonly Column[];
  readonly relations: readonly Relation[];
  readonly embeddeds: readonly Embedded[];
  /** The names of the `@RelationId` and `@RelationCount` properties. */
  readonly relationIds: readonly string[];
}

/**
 * `path` is that of an embedded type, or empty for the entity. The base of a single-table hierarchy includes the
 * properties of its subclasses.
 */
export function propertiesOf(metadata: EntityMetadata, path: string): Properties {
  const isHere = (parent: Embedded | undefined): boolean => (parent?.propertyPath ?? '') === path;
  // TypeORM 1 has dropped @RelationCount.
  const { relationCounts = [] } = metadata as { relationCounts?: { propertyName: string }[] };
  return {
    // A virtual column is a foreign key or a discriminator that has no property.
    columns: metadata.columns.filter((column) => !column.isVirtual && isHere(column.embeddedMetadata)),
    relations: metadata.relations.filter((relation) => isHere(relation.embeddedMetadata)),
    embeddeds: metadata.allEmbeddeds.filter((embedded) => isHere(embedded.parentEmbeddedMetadata)),
    relationIds: path ? [] : [...metadata.relationIds, ...relationCounts].map(({ propertyName }) => propertyName),
  };
}

export function named<T extends { propertyName: string }>(list: readonly T[], name: string): T | undefined {
  return list.find(({ propertyName }) => propertyName === name);
}

export function isToMany(relation: Relation): boolean {
  return relation.isOneToMany || relation.isManyToMany;
}

/** The entity, followed by its subclasses under single-table inheritance. */
export function variantsOf(metadata: EntityMetadata): EntityMetadata[] {
  return metadata.discriminatorColumn ? [metadata, ...metadata.childEntityMetadatas] : [metadata];
}

/** The entity's own column that holds a `@RelationId`, if it is just a foreign key there. */
export function foreignKeyOf(id: RelationId | undefined): Column | undefined {
  if (!id || id.queryBuilderFactory || !id.relation.isWithJoinColumn) return undefined;
  const [column, second] = id.relation.joinColumns;
  const target = column?.referencedColumn;
  return !target || second || target.referencedColumn || target.embeddedMetadata ? undefined : column;
}

export function tableSql({ tablePath, connection }: EntityMetadata): string {
  const parts = tablePath.split('.').map((part) => part && connection.driver.escape(part));
  return parts.join('.');
}

let virtualUses = 0;

/** The column in SQL, whether or not it has a property. */
export function columnSql(driver: Driver, alias: string, column: Column): string {
  const table = driver.escape(alias);
  if (!column.isVirtualProperty || !column.query) return `${table}.${driver.escape(column.databaseName)}`;
  virtualUses++;
  return `(${column.query(table)})`;
}

/** How often `columnSql` has asked a `@VirtualColumn` for its SQL. */
export function virtualColumnUses(): number {
  return virtualUses;
}
