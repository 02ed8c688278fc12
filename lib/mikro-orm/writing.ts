// Writes MikroORM's wrappers in place, so that the unit of work sees just what changed.

import { isAbsent, isObject, isPlainObject } from '../convert/objects.js';
import { MappingError } from '../errors/mapping.error.js';
import { isCollection, type Collection, type Entity, type Helper, type Property } from './mikro-types.js';
import { entityOf, isScalarReference } from './reading.js';
import { beforeChanging } from './snapshot.js';

export function writeToOne(entity: Entity, name: string, value: unknown): void {
  if (!entity.__helper) return void (entity[name] = asData(value));
  const property = discoveredProperty(entity, name);
  const old = isObject(entity[name]) ? entityOf(entity[name]) : entity[name];
  const next = isAbsent(value) ? null : related(entity, property, value);
  if (next === old) return;
  const dropped = isObject(old) ? [old] : [];
  beforeChanging(entity, [...dropped, ...withPartners(next ? [next] : [], property)], dropped);
  entity[name] = next && property.ref ? helperOf(next).toReference() : next;
}

export function writeToMany(entity: Entity, name: string, value: unknown): void {
  if (!entity.__helper && !isCollection(entity[name]))
    return void (entity[name] = ((value ?? []) as unknown[]).map(asData));
  const property = discoveredProperty(entity, name);
  if (!isCollection(entity[name])) hydrate(entity, name, []);
  const collection = entity[name] as Collection;
  const items = ((value ?? []) as unknown[]).map((item) => related(entity, property, item));
  const [kept, held] = [new Set(items), new Set(collection.getItems(false))];
  const dropped = [...held].filter((item) => !kept.has(item));
  const added = items.filter((item) => !held.has(item));
  beforeChanging(entity, [...dropped, ...withPartners(added, property)], dropped);
  if (!collection.isInitialized()) {
    // Even an empty list replaces what is stored.
    collection.set(items);
    collection.setDirty();
  } else if (property.kind === 'm:n') collection.set(items);
  else {
    // `set` first removes every child, which the ORM refuses if they cannot be without a parent.
    if (dropped.length > 0) collection.remove(dropped);
    if (added.length > 0) collection.add(added);
  }
}

export function writeScalar(entity: Entity, name: string, value: unknown): void {
  if (entity.__helper && !isScalarReference(entity[name])) hydrate(entity, name, value);
  const held = entity[name];
  if (isScalarReference(held)) held.set(value);
  else entity[name] = value;
}

/** An object of a class that the ORM does not know is data for `em.create()`, which takes a relation's bare key. */
function asData(related: unknown): unknown {
  if (!isPlainObject(related)) return isObject(related) && !related.__helper ? { ...related } : related;
  const parts = Object.values(related);
  return parts.length === 1 ? parts[0] : related;
}

/** A plain object is a key. It becomes a reference, which stands for the stored row and is never inserted. */
function related(owner: Entity, { targetMeta }: Property, value: unknown): Entity {
  if (!isPlainObject(value)) {
    const entity = entityOf(value);
    return entity.__helper
      ? entity
      : (owner.__factory?.create(targetMeta?.class, entity, { newEntity: true }) as Entity);
  }
  const key = asData(value);
  const helper = helperOf(owner);
  if (helper.__em) return helper.__em.getReference(targetMeta?.class, key);
  return helper.toReference().constructor.createNakedFromPK(targetMeta?.class, key);
}

/** The entities, and those that each of them belongs to now and is about to leave. */
function withPartners(entities: readonly Entity[], { mappedBy, inversedBy }: Property): Entity[] {
  const partners = entities.map((entity) => entity[(mappedBy ?? inversedBy) as string]);
  return [...entities, ...partners.filter((partner) => isObject(partner) && !isCollection(partner)).map(entityOf)];
}

/** Has the ORM make the wrapper that a class without an initial value lacks. */
function hydrate(entity: Entity, name: string, value: unknown): void {
  const { hydrator, __meta } = helperOf(entity);
  const before = new Set(Object.keys(entity));
  hydrator.hydrate(entity, __meta, { [name]: value }, entity.__factory, 'full', true);
  // It makes the other collections too, and an empty one would stand for a request to empty the relation.
  for (const key of Object.keys(entity)) if (key !== name && !before.has(key)) Reflect.deleteProperty(entity, key);
}

function discoveredProperty(entity: Entity, name: string): Property {
  return helperOf(entity).__meta.properties[name] as Property;
}

function helperOf(entity: Entity): Helper {
  if (entity.__helper) return entity.__helper;
  const fix = 'List it in the entities of MikroORM.init(), which needs no database with connect: false';
  throw new MappingError('INVALID_ARGUMENT', `MikroORM has not discovered ${entity.constructor.name}. ${fix}.`);
}
