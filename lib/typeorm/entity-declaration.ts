import { getMetadataArgsStorage, type ColumnOptions, type EntitySchema, type RelationOptions } from 'typeorm';

export interface DeclaredColumn extends Pick<
  ColumnOptions,
  'nullable' | 'primary' | 'select' | 'array' | 'enum' | 'transformer' | 'insert' | 'update' | 'asExpression'
> {
  readonly name: string;
  /** The name in the database, if the options give one. */
  readonly columnName?: string;
  readonly type?: unknown;
  /** TypeORM's word for a special column: `createDate`, `version` and so on. */
  readonly mode?: string;
  readonly generated?: unknown;
}

export interface DeclaredRelation {
  readonly name: string;
  /** A name, a schema, or a function that gives one of these or a class. */
  readonly target: unknown;
  /** TypeORM's word, as `many-to-one`, or `embedded`. */
  readonly kind: string;
  readonly many: boolean;
  readonly nullable: boolean;
  /** Only on the side that holds the key. */
  readonly joinColumns?: readonly { readonly name?: string; readonly referencedColumnName?: string }[];
  readonly cascade?: RelationOptions['cascade'];
  readonly lazy?: boolean;
}

/** What one class, without its bases, or one schema declares. */
export interface EntityDeclaration {
  readonly owner: object | undefined;
  /** False for an embedded type or an abstract base. */
  readonly hasTable: boolean;
  readonly columns: readonly DeclaredColumn[];
  /** Includes embedded types, which a map treats as relations that are always loaded. */
  readonly relations: readonly DeclaredRelation[];
  readonly relationIds: readonly { readonly name: string; readonly relation: unknown }[];
}

/** `undefined` for a class that has none of TypeORM's decorators. */
export function decoratedDeclaration(type: object): EntityDeclaration | undefined {
  const storage = getMetadataArgsStorage();
  const own = <T extends { target: unknown }>(all: readonly T[]): T[] => all.filter(({ target }) => target === type);
  // TypeORM 1 has dropped @RelationCount.
  const { relationCounts = [] } = storage as { relationCounts?: { target: unknown; propertyName: string }[] };

  const generations = own(storage.generations);
  const columns = [
    ...own(storage.columns).map(({ propertyName, mode, options }) => ({
      ...options,
      columnName: options.name,
      name: propertyName,
      mode,
      generated: generations.some((generation) => generation.propertyName === propertyName),
    })),
    ...own(relationCounts).map(({ propertyName }) => ({
      name: propertyName,
      type: Number,
      insert: false,
      update: false,
    })),
  ];
  const relations = [
    ...own(storage.embeddeds).map(({ propertyName, type, isArray }) => embedded(propertyName, type, isArray)),
    ...own(storage.relations).map(({ propertyName, type, relationType, options, isLazy }) =>
      relation(
        propertyName,
        type,
        relationType,
        { ...options, lazy: isLazy },
        own(storage.joinColumns).filter((join) => join.propertyName === propertyName),
      ),
    ),
  ];
  const relationIds = own(storage.relationIds).map(({ propertyName, relation }) => ({ name: propertyName, relation }));
  const hasTable = own(storage.tables).length > 0;
  const declares = hasTable || [columns, relations, relationIds].some((list) => list.length > 0);
  return declares ? { owner: type, hasTable, columns, relations, relationIds } : undefined;
}

const SCHEMA_MODES = ['createDate', 'updateDate', 'deleteDate', 'version', 'treeLevel', 'objectId'] as const;

export function schemaDeclaration({ options }: EntitySchema): EntityDeclaration {
  return {
    owner: options.target,
    hasTable: true,
    columns: entries(options.columns).map(([name, column]) => ({
      ...column,
      columnName: column.name,
      name,
      mode: column.virtualProperty ? 'virtual-property' : SCHEMA_MODES.find((mode) => column[mode]),
    })),
    relations: [
      ...entries(options.embeddeds).map(([name, { schema, array }]) => embedded(name, schema, array)),
      ...entries(options.relations).map(([name, { target, type, joinColumn, ...more }]) =>
        relation(name, target, type, more, joinColumn === true ? [{}] : [joinColumn || []].flat()),
      ),
    ],
    relationIds: entries(options.relationIds).map(([name, { relationName }]) => ({ name, relation: relationName })),
  };
}

export function entries<T>(table: Readonly<Record<string, T | undefined>> = {}): [string, T][] {
  return Object.entries(table).filter((entry): entry is [string, T] => entry[1] !== undefined);
}

function embedded(name: string, target: unknown, many = false): DeclaredRelation {
  return { name, target, kind: 'embedded', many, nullable: false };
}

function relation(
  name: string,
  target: unknown,
  kind: string,
  { nullable = true, cascade, lazy }: Pick<RelationOptions, 'nullable' | 'cascade' | 'lazy'>,
  joins: DeclaredRelation['joinColumns'] = [],
): DeclaredRelation {
  const many = kind.endsWith('-to-many');
  const joinColumns = joins.length > 0 ? joins : kind === 'many-to-one' ? [{}] : undefined;
  return { name, target, kind, many, nullable: nullable && !many, joinColumns, cascade, lazy };
}
