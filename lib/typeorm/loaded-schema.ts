import { EntitySchema, type EntityMetadata, type EntitySchemaOptions } from 'typeorm';
import { STATEMENTS } from './member-storage.js';

type Embedded = EntityMetadata['embeddeds'][number];
type Options = EntitySchemaOptions<Record<string, unknown>>;

/** Rebuilds a schema that TypeORM loaded from a file pattern, since it keeps only the metadata of those. */
export function loadedSchema(metadata: EntityMetadata): EntitySchema {
  const relationIds = metadata.relationIds.map(
    ({ propertyName, relation }) => [propertyName, { relationName: relation.propertyName }] as const,
  );
  return new EntitySchema({
    ...shapeOf(metadata.targetName, metadata.target, metadata),
    tableName: metadata.givenTableName,
    relationIds: Object.fromEntries(relationIds),
  });
}

function shapeOf(name: string, target: unknown, parent: EntityMetadata | Embedded): Options {
  const own = 'ownColumns' in parent ? { columns: parent.ownColumns, relations: parent.ownRelations } : parent;
  return {
    name,
    target: typeof target === 'function' ? target : undefined,
    // A virtual column is a foreign key or a discriminator that has no property.
    columns: byProperty(
      own.columns.filter((column) => !column.isVirtual),
      (column) => ({
        name: column.databaseName,
        type: column.type,
        nullable: column.isNullable,
        primary: column.isPrimary,
        select: column.isSelect,
        array: column.isArray,
        enum: column.enum,
        transformer: column.transformer,
        insert: column.isInsert,
        update: column.isUpdate,
        asExpression: column.asExpression,
        virtualProperty: column.isVirtualProperty,
        generated: column.isGenerated || undefined,
        createDate: column.isCreateDate,
        updateDate: column.isUpdateDate,
        version: column.isVersion,
      }),
    ),
    relations: byProperty(own.relations, (relation) => ({
      type: relation.relationType,
      target: () => relation.inverseEntityMetadata.target,
      nullable: relation.isNullable,
      joinColumn:
        relation.isWithJoinColumn &&
        relation.joinColumns.map(({ databaseName, referencedColumn }) => ({
          name: databaseName,
          referencedColumnName: referencedColumn?.propertyName,
        })),
      cascade: STATEMENTS.filter((kind) => (kind === 'insert' ? relation.isCascadeInsert : relation.isCascadeUpdate)),
      lazy: relation.isLazy,
    })),
    embeddeds: byProperty(parent.embeddeds, (embedded) => ({
      schema: new EntitySchema(shapeOf(`${name}.${embedded.propertyName}`, embedded.type, embedded)),
      array: embedded.isArray,
    })),
  };
}

function byProperty<T extends { propertyName: string }, R>(list: T[], describe: (item: T) => R): Record<string, R> {
  return Object.fromEntries(list.map((item) => [item.propertyName, describe(item)]));
}
