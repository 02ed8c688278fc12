// Reads MikroORM's wrappers. None of these starts a query.

import { isObject } from '../convert/objects.js';
import { isCollection, type Entity } from './mikro-types.js';

/** The entity that a to-one relation holds, with or without a `Ref`, be it loaded or a reference with only its key. */
export function entityOf(held: unknown): Entity {
  return (held as Entity).__helper?.entity ?? (held as Entity);
}

export function isReferenceClass(type: object): boolean {
  const { prototype } = type as { prototype?: object };
  return prototype !== undefined && Object.getOwnPropertyDescriptor(prototype, '__meta')?.get !== undefined;
}

export function loadedEntity(held: unknown): unknown {
  const helper = (held as Entity).__helper;
  if (helper) return helper.__initialized ? helper.entity : undefined;
  return isObject(held) ? held : undefined;
}

/** The items of a collection, which may be references, as after `populate: ['tags:ref']`. */
export function itemsOf(held: unknown): unknown[] | undefined {
  return isCollection(held) ? (held.isInitialized() ? held.getItems(false) : undefined) : (held as unknown[]);
}

export function loadedItems(held: unknown): unknown[] | undefined {
  const items = itemsOf(held);
  return items?.every(isLoaded) ? items : undefined;
}

function isLoaded(item: unknown): boolean {
  return isObject(item) && (item as Entity).__helper?.__initialized !== false;
}

/** The entities that a map has made. Once one is flushed, the ORM cannot tell it from one that was loaded in part. */
export const mapped = new WeakSet<object>();

/**
 * Whether a nullable property is `undefined` for want of a value: it was never set, it is missing from an embedded
 * object's JSON, or the ORM has the option `forceUndefined`.
 */
export function hasNoValue(entity: Entity, name: string): boolean {
  const helper = entity.__helper;
  if (entity[name] !== undefined || helper?.__initialized === false) return false;
  return !helper?.__originalEntityData || mapped.has(entity) || helper.__loadedProperties.has(name);
}

export interface ScalarReference {
  isInitialized(): boolean;
  unwrap(): unknown;
  set(value: unknown): void;
}

export function isScalarReference(held: unknown): held is ScalarReference {
  return isObject(held) && typeof held.bind === 'function' && typeof held.unwrap === 'function';
}

export function loadedScalar(held: unknown): unknown {
  return isScalarReference(held) ? (held.isInitialized() ? held.unwrap() : undefined) : held;
}
