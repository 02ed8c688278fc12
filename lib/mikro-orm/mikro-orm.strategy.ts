import { MappingError } from '../errors/mapping.error.js';
import { withoutTakenNames } from '../model/key-list.js';
import type { MappingStrategy } from '../model/strategy.js';
import type { Class } from '../model/types/type-ref.js';
import { withoutUnsetFields } from '../plan/entities/class-fields.js';
import { EntityCatalog } from './entity-catalog.js';
import { membersOf } from './entity-members.js';
import { isEntitySchema } from './mikro-types.js';
import { isReferenceClass, mapped } from './reading.js';
import { snapshot } from './snapshot.js';

// eslint-disable-next-line @typescript-eslint/ban-ts-comment -- the package is there in the app, but not in this build
// @ts-ignore
declare module '@mikro-orm/core' {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any, @typescript-eslint/no-unused-vars -- they must repeat MikroORM's own parameters
  interface EntitySchema<Entity = any, Base = never> {
    /** Lets a schema be a side of a map. It is not there at run time. */
    readonly '~model': { readonly type: Entity; readonly input: Entity };
  }
}

/** A `Ref` has only the key as a property, so a copy by name would lose the rest without a word. */
const WRAPPED = "A Ref is not its entity. Name the relation by its path, as in mapFrom('author'), or call getEntity().";

/**
 * Reads the members of entities from MikroORM's own metadata: decorators and `EntitySchema`.
 *
 * @example
 * const mapper = createMapper({ strategy: mikroOrm() });
 */
export function mikroOrm(): MappingStrategy {
  const catalog = new EntityCatalog();
  return {
    describe(model) {
      if (typeof model !== 'function' && !isEntitySchema(model)) return undefined;
      const type = (isEntitySchema(model) ? catalog.classOf(model) : model) as new () => object;
      if (isReferenceClass(type)) throw new MappingError('CONVERSION_FAILED', WRAPPED);
      const properties = catalog.propertiesOf(type);
      if (!properties) return undefined;
      const members = properties.flatMap((property) => membersOf(property, type, catalog));
      return {
        class: catalog.declarerOf(type),
        entity: true,
        extendsEntity: !catalog.ownMetadata(type),
        members: withoutTakenNames(members, type),
        create() {
          // A field that holds `undefined` hides the setter by which the ORM keeps both sides of a relation in step.
          const entity = withoutUnsetFields(new type());
          mapped.add(entity);
          return entity;
        },
        modelOf(record) {
          const own = record.constructor as Class<object>;
          return catalog.declarerOf(own) === own ? undefined : catalog.declarerOf(own);
        },
        snapshot,
      };
    },
  };
}
