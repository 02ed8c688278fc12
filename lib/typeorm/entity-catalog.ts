import { getMetadataArgsStorage, type DataSource, type EntityMetadata, type EntitySchema } from 'typeorm';
import { isObject } from '../convert/objects.js';
import { prototypesOf } from '../model/annotations.js';
import { invalidType, type TypeRef } from '../model/types/type-ref.js';
import { decoratedDeclaration, entries, schemaDeclaration, type EntityDeclaration } from './entity-declaration.js';
import { loadedSchema } from './loaded-schema.js';

export function isEntitySchema(value: unknown): value is EntitySchema {
  return isObject(value) && value['@instanceof'] === Symbol.for('EntitySchema');
}

/** Finds what declares an entity, and the entity that a relation names. The data source is read anew each time. */
export class EntityCatalog {
  private readonly remembered = new Set<EntitySchema>();
  private readonly rebuiltSchemas = new WeakMap<EntityMetadata, EntitySchema>();

  constructor(private readonly dataSource: DataSource | undefined) {}

  /**
   * TypeORM has no global list of schemas, so each one that a map uses is kept for relations that refer to it by name.
   */
  remember(schema: EntitySchema): void {
    this.remembered.add(schema);
  }

  /** The declarations of a model and of its base classes, bases first. */
  declarationsOf(model: object): EntityDeclaration[] {
    const own = isEntitySchema(model) ? model : undefined;
    if (own && !own.options.target) return [schemaDeclaration(own)];
    const schemas = this.schemas(own);
    return prototypesOf(own?.options.target ?? model)
      .reverse()
      .flatMap(({ constructor: type }) => {
        const schema = schemas.find(({ options }) => options.target === type);
        return [decoratedDeclaration(type) ?? [], schema ? schemaDeclaration(schema) : []].flat();
      });
  }

  /** The model that a relation leads to. A schema with a class is known by that class. */
  resolve(given: unknown): TypeRef {
    const target = typeof given === 'function' ? (given as () => unknown)() : given;
    if (isEntitySchema(target)) {
      this.remember(target);
      return target.options.target ?? target;
    }
    if (typeof target === 'string') return this.named(target);
    return isObject(target) && typeof target.name === 'string' ? this.named(target.name) : (target as TypeRef);
  }

  private named(name: string): TypeRef {
    const classes = getMetadataArgsStorage().tables.flatMap(({ target, name: table }) =>
      typeof target === 'function' && (target.name === name || table === name) ? [target] : [],
    );
    const schemas = this.schemas().filter(({ options }) =>
      [options.name, options.target?.name, options.tableName].includes(name),
    );
    const all = [...classes, ...schemas];
    const listed = all.filter((entity) => this.isListed(entity));
    const found = new Set(
      (listed.length > 0 ? listed : all).map((entity) =>
        isEntitySchema(entity) ? (entity.options.target ?? entity) : entity,
      ),
    );
    const [only] = found;
    if (only && found.size === 1) return only;
    const fix = this.dataSource ? "Check the data source's entities" : 'Use typeorm({ dataSource })';
    return invalidType(`${only ? 'several entities are' : 'no known entity is'} named '${name}'. ${fix}`);
  }

  private isListed(entity: object): boolean {
    const target = isEntitySchema(entity) ? (entity.options.target ?? entity.options.name) : entity;
    if (this.listed().includes(entity)) return true;
    return this.dataSource?.entityMetadatas.some((metadata) => metadata.target === target) ?? false;
  }

  private listed(): unknown[] {
    return Object.values(this.dataSource?.options.entities ?? []);
  }

  private schemas(first?: EntitySchema): EntitySchema[] {
    const found = new Set([first, ...this.listed(), ...this.remembered].filter(isEntitySchema));
    const known = new Set<unknown>([
      ...getMetadataArgsStorage().tables.map(({ target }) => target),
      ...[...found].map(({ options }) => options.target ?? options.name),
    ]);
    for (const metadata of this.dataSource?.entityMetadatas ?? []) {
      if (metadata.isJunction || metadata.isClosureJunction || known.has(metadata.target)) continue;
      const rebuilt = this.rebuiltSchemas.get(metadata) ?? loadedSchema(metadata);
      this.rebuiltSchemas.set(metadata, rebuilt);
      found.add(rebuilt);
    }
    // A Set's iterator reaches what is added on the way, so this finds embedded schemas at every depth.
    for (const { options } of found) {
      for (const [, { schema }] of entries(options.embeddeds)) if (isEntitySchema(schema)) found.add(schema);
    }
    return [...found];
  }
}
