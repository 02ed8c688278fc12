import { prototypesOf } from '../model/annotations.js';
import { reflectedType } from '../model/types/reflected-type.js';
import type { Class } from '../model/types/type-ref.js';
import { isEntitySchema, type EntitySchema, type Metadata, type Property } from './mikro-types.js';

/** Finds MikroORM's metadata, whether the ORM has started or not. */
export class EntityCatalog {
  /** Every `EntitySchema` that has a class. The first schema that is seen leads to it. */
  private registry: ReadonlyMap<unknown, EntitySchema> = new Map();

  /**
   * The class of a schema. One that was given none gets it now. If the ORM has started already, it has made another
   * class of that name for itself, to which nothing leads from the schema.
   */
  classOf(schema: EntitySchema): Class<object> {
    this.registry = (schema.constructor as { REGISTRY?: Map<unknown, EntitySchema> }).REGISTRY ?? this.registry;
    return (schema.meta.class ?? schema.init().meta.class) as Class<object>;
  }

  /** The class of the schema for which the ORM made this one; otherwise the class itself. */
  declarerOf(type: Class<object>): Class<object> {
    const isGenerated = discovered(type) && !this.registry.has(type) && !decorated(type);
    const named = isGenerated
      ? [...this.registry.values()].findLast(({ meta }) => meta.className === type.name)
      : undefined;
    return named?.meta.class ?? type;
  }

  /** The metadata of the class itself, not that of a base. */
  ownMetadata(type: object): Metadata | undefined {
    return discovered(type) ?? this.registry.get(type)?.meta ?? decorated(type);
  }

  /** Those of the class and its bases; `undefined` if the ORM knows none of them. */
  propertiesOf(type: object): Property[] | undefined {
    const chain: Metadata[] = [];
    for (const { constructor } of prototypesOf(type)) {
      const meta = this.ownMetadata(constructor);
      if (meta) chain.push(meta);
      // The ORM has copied the properties of the bases into what it discovered.
      if (discovered(constructor)) break;
      const base = isEntitySchema(meta?.extends) ? this.propertiesOf(this.classOf(meta.extends)) : undefined;
      if (meta && base) chain.push({ ...meta, properties: Object.fromEntries(base.map((one) => [one.name, one])) });
    }
    if (chain.length === 0) return undefined;
    const byName = new Map(chain.reverse().flatMap(({ properties }) => Object.entries(properties)));
    return [...byName]
      .map(([name, property]) => ({ ...property, name }))
      .filter(({ embedded, inherited }) => !embedded && !inherited);
  }

  /** The classes that a relation or an embedded property may hold. */
  targetsOf(owner: Class<object>, { name, entity, type, targetMeta }: Property): Class<object>[] {
    const given: unknown = typeof entity === 'function' ? entity() : (targetMeta?.class ?? entity ?? type);
    return [given ?? reflectedType(owner.prototype as object, name)].flat().flatMap((target: unknown) => {
      if (isEntitySchema(target)) return this.classOf(target);
      return typeof target === 'function' ? this.declarerOf(target as Class<object>) : (this.classNamed(target) ?? []);
    });
  }

  private classNamed(name: unknown): Class<object> | undefined {
    const all = [...Object.values(decoratorStorage()), ...[...this.registry.values()].map(({ meta }) => meta)];
    return all.findLast(({ className }) => className === name)?.class;
  }
}

function discovered(type: object): Metadata | undefined {
  const { prototype } = type as { prototype?: { __meta?: Metadata } };
  return prototype && Object.hasOwn(prototype, '__meta') ? prototype.__meta : undefined;
}

/** The decorators file a class under its name and the path of its module, which they leave on the class. */
function decorated(type: object): Metadata | undefined {
  const mark = Object.getOwnPropertySymbols(type).find(
    ({ description }) => description === 'MetadataStorage.PATH_SYMBOL',
  );
  if (!mark) return undefined;
  const { name, [mark]: path } = type as Record<string | symbol, unknown>;
  return Object.values(decoratorStorage()).find((meta) => meta.className === name && meta.path === path);
}

function decoratorStorage(): Record<string, Metadata> {
  return (globalThis as { 'mikro-orm-metadata'?: Record<string, Metadata> })['mikro-orm-metadata'] ?? {};
}
