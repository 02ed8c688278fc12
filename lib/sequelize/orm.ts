// The parts of Sequelize 6 that are used. The package itself is never loaded.
import type { AnyObject } from '../convert/objects.js';
import { prototypesOf } from '../model/annotations.js';

export interface DataType {
  readonly key?: string;
  /** Of an ENUM. */
  readonly values?: readonly string[];
  /** Of an ARRAY. */
  readonly type?: DataType;
  /** Of a VIRTUAL: the type of its value, and the attributes that it is made of. */
  readonly returnType?: DataType;
  readonly fields?: readonly string[];
}

export interface Attribute {
  readonly type: DataType;
  readonly values?: readonly string[];
  readonly allowNull?: boolean;
  readonly primaryKey?: boolean;
  readonly autoIncrement?: boolean;
  readonly defaultValue?: unknown;
  readonly get?: unknown;
  readonly set?: unknown;
}

export interface QueryOptions {
  readonly transaction?: unknown;
  readonly logging?: unknown;
}

export interface Association {
  readonly associationType: 'BelongsTo' | 'HasOne' | 'HasMany' | 'BelongsToMany';
  readonly as: string;
  readonly target: ModelClass;
  readonly isMultiAssociation?: boolean;
  readonly foreignKey: string;
  /** The attributes that the foreign keys refer to. Only the kinds that need one have it. */
  readonly sourceKey: string;
  readonly targetKey: string;
  readonly scope?: AnyObject;
  get(record: Instance, options: QueryOptions): Promise<Instance | Instance[] | null>;
  add(record: Instance, related: Instance[], options: QueryOptions): Promise<unknown>;
  remove(record: Instance, related: Instance[], options: QueryOptions): Promise<unknown>;
}

export interface Instance extends AnyObject {
  readonly constructor: ModelClass;
  dataValues: AnyObject;
  _previousDataValues: AnyObject;
  _changed: Set<string>;
  isNewRecord: boolean;
  get(name: string): unknown;
  set(name: string | object, value?: unknown, options?: { raw?: boolean }): unknown;
  where(): AnyObject;
  save(options?: QueryOptions): Promise<unknown>;
}

export interface ModelClass {
  new (values?: object, options?: object): Instance;
  readonly prototype: Instance;
  readonly rawAttributes: Readonly<Record<string, Attribute>>;
  readonly primaryKeyAttributes: readonly string[];
  readonly associations: Readonly<Record<string, Association>>;
  readonly sequelize: {
    readonly constructor: { readonly _cls?: { get(name: string): unknown } };
    transaction(work: (transaction: unknown) => Promise<unknown>): Promise<unknown>;
  };
  readonly _scope?: { readonly attributes?: readonly unknown[] | Partial<Record<'exclude', readonly string[]>> };
  readonly _readOnlyAttributes: ReadonlySet<string>;
  readonly _timestampAttributes: { readonly updatedAt?: string };
  readonly _overwrittenAttributesChecked?: boolean;
  unscoped(): ModelClass;
  update(values: object, options: QueryOptions & { where: object; validate: boolean }): Promise<unknown>;
}

/** The class on which `init` was called: this one or a base. `scope()` and `schema()` give subclasses. */
export function initializedModel(type: object): ModelClass | undefined {
  const level = prototypesOf(type).find((prototype) => Object.hasOwn(prototype, 'rawAttributes'));
  return level && 'getDataValue' in level ? (level.constructor as ModelClass) : undefined;
}
