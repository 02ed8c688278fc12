import { OMIT } from '../config/markers.js';
import { isObject } from '../convert/objects.js';
import { declaresType } from '../model/annotations.js';
import { keyListOf } from '../model/key-list.js';
import type { MemberDescription, MemberStorage } from '../model/strategy.js';
import { invalidType, type Class, type TypeRef } from '../model/types/type-ref.js';
import { UNKNOWN_TYPE } from '../model/types/type-info.js';
import { oneOf } from '../model/types/vocabulary.js';
import type { EntityCatalog } from './entity-catalog.js';
import { isToMany, type Entity, type Property } from './mikro-types.js';
import { columnType, isDriverTyped, typeNameOf } from './property-type.js';
import { entityOf, hasNoValue, itemsOf, loadedEntity, loadedItems, loadedScalar } from './reading.js';
import { writeScalar, writeToMany, writeToOne } from './writing.js';

/** With what `findOptionsFor` must know besides. */
export interface PropertyStorage extends MemberStorage {
  readonly property: Property;
}

type Facts = Omit<MemberDescription, 'name' | 'storage'> & { readonly storage: MemberStorage };

/** The property's own member and, for a collection, the list of its keys. */
export function membersOf(property: Property, owner: Class<object>, catalog: EntityCatalog): MemberDescription[] {
  const { name, kind = 'scalar', getter, getterName, persist, mapToPk, primary, nullable } = property;
  const explicitOnly = property.hidden === true || undefined;
  if (getterName) return [{ name, explicitOnly, readOnly: true, access: { property: getterName, read: call } }];
  if (getter && persist === false) return [{ name, explicitOnly }];
  if (property.serializedPrimaryKey) return [serializedKey(name)];

  const targets = kind === 'scalar' || mapToPk ? undefined : catalog.targetsOf(owner, property);
  const keys = (targets?.[0] && catalog.propertiesOf(targets[0]))?.filter((one) => one.primary) ?? [];
  const facts = !targets
    ? column(property, owner)
    : kind === 'embedded'
      ? embedded(property, targets)
      : relation(property, targets, keys);
  const isUnstored = persist === false || property.formula !== undefined || (Boolean(property.generated) && !primary);
  const storage: PropertyStorage = Object.assign(facts.storage, {
    property,
    key: primary,
    immutable: primary,
    notNull: !nullable && !isUnstored && !isToMany(property) && !facts.storage.ownsRelated,
    skippedOn: isUnstored ? (['insert', 'update'] as const) : undefined,
  });
  const readAbsent = (entity: object): unknown => (hasNoValue(entity as Entity, name) ? OMIT : undefined);
  const member = {
    ...facts,
    access: nullable ? { readAbsent, ...facts.access } : facts.access,
    name,
    type: declaresType(owner, name) ? undefined : facts.type,
    explicitOnly,
    primary,
    storage,
  };
  const [key, other] = keys;
  if (!isToMany(property) || !key || other || (key.kind ?? 'scalar') !== 'scalar') return [member];
  const keyIn = (item: unknown): unknown => (isObject(item) ? item[key.name] : item);
  return [member, keyListOf(member, columnType(key) ?? UNKNOWN_TYPE, (held) => itemsOf(held)?.map(keyIn))];
}

function call(method: unknown, entity: object): unknown {
  return (method as (this: object) => unknown).call(entity);
}

/** The `id` of an entity in MongoDB, which is its `_id` as text. */
function serializedKey(name: string): MemberDescription {
  return {
    name,
    type: String,
    primary: true,
    storage: { kind: 'column', key: true, immutable: true, generated: true },
    access: { property: '_id', read: String },
  };
}

function column(property: Property, owner: Class<object>): Facts {
  const { name, ref, lazy, persist, formula, mapToPk } = property;
  // What is neither stored nor computed has a value only if the app gives it one.
  const plain = persist === false && formula === undefined ? { readAbsent: () => OMIT } : {};
  const write = (entity: object, value: unknown): void => writeScalar(entity as Entity, name, value);
  const isWrapped = ref === true && !mapToPk;
  return {
    // The compiler's record of a wrapped value names the wrapper.
    type: mapToPk ? undefined : (columnType(property) ?? (isWrapped ? Object : undefined)),
    access: isWrapped ? { read: loadedScalar, write } : plain,
    storage: {
      kind: 'column',
      driverTyped: isDriverTyped(property),
      calendarDay: typeNameOf(property) === 'date',
      loadedByDefault: !lazy,
      // A getter, so that only a map into the entity runs its constructor.
      get generated() {
        return isGenerated(property, owner);
      },
    },
  };
}

function isGenerated(property: Property, owner: Class<object>): boolean {
  const { name, primary, version, autoincrement, defaultRaw, onCreate } = property;
  if (!primary) return version === true;
  if (autoincrement ?? defaultRaw ?? onCreate ?? property.default) return true;
  try {
    // As in `id = randomUUID()`.
    return (
      new (owner as new () => Entity)()[name] !== undefined ||
      (autoincrement === undefined && columnType(property) === Number)
    );
  } catch {
    return false;
  }
}

function embedded({ name, array, lazy, entity }: Property, targets: readonly Class<object>[]): Facts {
  const type = targets.length > 1 ? oneOf(...targets) : (targets[0] ?? unknownTarget(entity));
  const write = (record: object, value: unknown): void => {
    if ((record as Entity)[name] !== value) (record as Entity)[name] = value;
  };
  return { type: array ? [type] : type, access: { write }, storage: { kind: 'embedded', loadedByDefault: !lazy } };
}

function relation(property: Property, [target]: readonly Class<object>[], [key]: readonly Property[]): Facts {
  const { name, kind, owner, mappedBy, entity } = property;
  const type = target ?? unknownTarget(entity);
  const storage: MemberStorage = {
    kind: 'relation',
    ownsRelated: kind === '1:m' || (kind === '1:1' && mappedBy !== undefined && !owner),
  };
  const accepts = (value: object): boolean => (value as Entity).__helper !== undefined;
  if (isToMany(property)) {
    const write = (record: object, value: unknown): void => writeToMany(record as Entity, name, value);
    return { type: [type], storage, access: { read: loadedItems, readKeys: itemsOf, write, accepts } };
  }
  // A row that the ORM has not made into an entity holds the bare key.
  const readKeys = (held: unknown): unknown => (isObject(held) ? entityOf(held) : { [key?.name ?? '']: held });
  const write = (record: object, value: unknown): void => writeToOne(record as Entity, name, value);
  return { type, storage, access: { read: loadedEntity, readKeys, write, accepts } };
}

function unknownTarget(entity: Property['entity']): TypeRef {
  const named = typeof entity === 'string' ? `'${entity}'` : 'that it holds';
  return invalidType(`the entity ${named} is not known. Start MikroORM first, or write entity: () => TheEntity`);
}
