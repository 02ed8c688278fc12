// The parts of MikroORM that this adapter uses. It imports nothing, so it serves whichever copy the app has.

import { isObject } from '../convert/objects.js';
import type { Class } from '../model/types/type-ref.js';

/** The options of a property as they were written or, once the ORM has started, as it completed them. */
export interface Property {
  readonly name: string;
  readonly kind?: 'scalar' | 'embedded' | 'm:1' | '1:1' | '1:m' | 'm:n';
  readonly type?: unknown;
  readonly runtimeType?: string;
  readonly customType?: object;
  readonly entity?: string | (() => unknown);
  readonly targetMeta?: Metadata;
  readonly items?: unknown;
  readonly array?: boolean;
  readonly object?: boolean;
  readonly primary?: boolean;
  readonly serializedPrimaryKey?: boolean;
  readonly autoincrement?: boolean;
  readonly version?: boolean;
  readonly default?: unknown;
  readonly defaultRaw?: string;
  readonly onCreate?: unknown;
  readonly nullable?: boolean;
  readonly hidden?: boolean;
  readonly lazy?: boolean;
  readonly ref?: boolean;
  readonly mapToPk?: boolean;
  readonly persist?: boolean;
  readonly formula?: unknown;
  readonly generated?: unknown;
  readonly getter?: boolean;
  readonly getterName?: string;
  readonly owner?: boolean;
  readonly mappedBy?: unknown;
  readonly inversedBy?: unknown;
  /** It is a column of an embedded object, listed again in the entity. */
  readonly embedded?: unknown;
  /** It is a subclass's, listed again in the root of a single table. */
  readonly inherited?: boolean;
}

export interface Metadata {
  readonly className: string;
  readonly class?: Class<object>;
  readonly path?: string;
  readonly extends?: unknown;
  readonly embeddable?: boolean;
  readonly properties: Readonly<Record<string, Property>>;
}

export interface EntitySchema {
  readonly meta: Metadata;
  init(): EntitySchema;
}

export interface Reference {
  readonly constructor: { createNakedFromPK(type: unknown, key: unknown): Entity };
}

/** The ORM's state of one entity. A `Ref` gives that of its entity. */
export interface Helper {
  readonly entity: Entity;
  readonly __initialized: boolean;
  readonly __meta: Metadata;
  readonly __data: object;
  /** What is stored. A new entity has none, nor has an embedded object. */
  readonly __originalEntityData?: object;
  readonly __loadedProperties: ReadonlySet<string>;
  readonly __em?: {
    getReference(type: unknown, key: unknown): Entity;
    getUnitOfWork(): { cancelOrphanRemoval(entity: Entity): void };
  };
  readonly hydrator: { hydrate(...args: unknown[]): void };
  toReference(): Reference;
  toPOJO(): object;
}

export interface Entity {
  [property: string]: unknown;
  /** It is absent until the ORM has started. */
  readonly __helper?: Helper;
  readonly __factory?: { create(type: unknown, data: object, options: { newEntity: true }): Entity };
}

export interface Collection {
  readonly items: Set<Entity>;
  isInitialized(fully?: boolean): boolean;
  getItems(check: boolean): Entity[];
  set(items: Entity[]): void;
  add(items: Entity[]): void;
  remove(items: Entity[]): void;
  setDirty(): void;
  getSnapshot(): Entity[] | undefined;
}

export function isCollection(value: unknown): value is Collection {
  return isObject(value) && typeof value.loadItems === 'function';
}

export function isEntitySchema(value: unknown): value is EntitySchema {
  return isObject(value) && typeof value.addManyToOne === 'function' && isObject(value.meta);
}

export function isToMany({ kind }: Property): boolean {
  return kind === '1:m' || kind === 'm:n';
}
