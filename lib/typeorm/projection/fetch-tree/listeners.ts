import type { EntityMetadata, EntitySubscriberInterface } from 'typeorm';
import { variantsOf, type Relation } from '../metadata.js';
import type { EntityNode } from './entity-node.js';

export function loadSubscribers(metadata: EntityMetadata): EntitySubscriberInterface[] {
  return metadata.connection.subscribers.filter((subscriber) => subscriber.afterLoad !== undefined);
}

/**
 * Fetches all that `find` would, eager relations too, for each entity with a load listener. Returns whether any has
 * one.
 */
export function fetchForListeners(node: EntityNode): boolean {
  if (node.entity !== node || !hasListeners(node.metadata)) {
    const listened = node.children.filter(fetchForListeners);
    // TypeORM follows a lazy relation to the listeners beneath it only from a real entity.
    if (listened.some(({ relation }) => relation?.isLazy)) node.entity.needsInstance = true;
    return listened.length > 0;
  }
  node.isExposed = true;
  addEagerRelations(node, []);
  return true;
}

export function hasListeners(metadata: EntityMetadata): boolean {
  if (variantsOf(metadata).some(({ afterLoadListeners }) => afterLoadListeners.length > 0)) return true;
  return loadSubscribers(metadata).some((subscriber) => {
    const wanted: unknown = subscriber.listenTo?.();
    const { target } = metadata;
    return !wanted || wanted === Object || wanted === target || Object.prototype.isPrototypeOf.call(wanted, target);
  });
}

/** `chain` holds the eager relations that were followed to get here, so that a cycle of them ends. */
function addEagerRelations(node: EntityNode, chain: readonly Relation[]): void {
  const { relations, embeddeds } = node.properties;
  const asked = new Set(node.related.values());
  const eager = relations.filter((relation) => relation.isEager && !chain.includes(relation));
  for (const { propertyName } of [...embeddeds, ...eager]) node.read(propertyName);
  for (const next of node.children)
    addEagerRelations(next, next.relation && !asked.has(next) ? [...chain, next.relation] : chain);
}
