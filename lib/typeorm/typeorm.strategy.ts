import type { DataSource } from 'typeorm';
import { configError } from '../errors/mapper-config.error.js';
import type { MappingStrategy } from '../model/strategy.js';
import type { Class } from '../model/types/type-ref.js';
import { EntityCatalog, isEntitySchema } from './entity-catalog.js';
import { entityMembers } from './entity-members.js';

declare module 'typeorm' {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- it must repeat TypeORM's own parameter
  interface EntitySchema<T = any> {
    /** Lets a schema be a side of a map. It is not there at run time. */
    readonly '~model': { readonly type: T; readonly input: T };
  }
}

/** The options of `typeorm()`. */
export interface TypeOrmStrategyOptions {
  /** Where to find each `EntitySchema` that is named by a string or by its class. It need not be initialised. */
  readonly dataSource?: DataSource;
}

/**
 * Reads the members of entities from TypeORM's own metadata, without a connection.
 *
 * @example
 * const mapper = createMapper({ strategy: typeorm() });
 */
export function typeorm(options: TypeOrmStrategyOptions = {}): MappingStrategy {
  const { dataSource } = options;
  if ('entityMetadatas' in options || (dataSource !== undefined && !Array.isArray(dataSource?.entityMetadatas))) {
    throw configError('INVALID_OPTION', 'typeorm()', "It takes nothing, or { dataSource } with TypeORM's DataSource.");
  }
  const catalog = new EntityCatalog(dataSource);
  return {
    describe(model) {
      if (isEntitySchema(model)) catalog.remember(model);
      else if (typeof model !== 'function') return undefined;
      const declarations = catalog.declarationsOf(model);
      if (declarations.length === 0) return undefined;
      const members = entityMembers(declarations, catalog);
      const extendsEntity = declarations.at(-1)?.owner !== model;
      if (!isEntitySchema(model)) return { entity: true, extendsEntity, members };
      return { name: model.options.name, class: model.options.target as Class<object>, entity: true, members };
    },
  };
}
