import type { EntityMetadata, EntitySubscriberInterface, QueryRunner } from 'typeorm';
import { variantsOf, type Relation } from '../metadata.js';
import type { Need } from './fetch-node.js';

export function loadSubscribers(metadata: EntityMetadata): EntitySubscriberInterface[] {
  return metadata.connection.subscribers.filter((subscriber) => subscriber.afterLoad !== undefined);
}

/** Gives each entity that is listened to all that `find` would, eager relations too. Says whether there is one. */
export function provideForListeners(need: Need): boolean {
  if (need.entity !== need || !isListenedTo(need.metadata)) return need.beneath.map(provideForListeners).includes(true);
  need.isOpen = true;
  addEagerRelations(need, []);
  return true;
}

function isListenedTo(metadata: EntityMetadata): boolean {
  if (variantsOf(metadata).some(({ afterLoadListeners }) => afterLoadListeners.length > 0)) return true;
  return loadSubscribers(metadata).some((subscriber) => {
    const wanted: unknown = subscriber.listenTo?.();
    const { target } = metadata;
    return !wanted || wanted === Object || wanted === target || Object.prototype.isPrototypeOf.call(wanted, target);
  });
}

/** `chain` has the relations that are there only for being eager, which may lead round in a loop. */
function addEagerRelations(need: Need, chain: readonly Relation[]): void {
  const { relations, embeddeds } = need.parts;
  const asked = new Set(need.related.values());
  const eager = relations.filter((relation) => relation.isEager && !chain.includes(relation));
  for (const { propertyName } of [...embeddeds, ...eager]) need.read(propertyName);
  for (const next of need.beneath)
    addEagerRelations(next, next.relation && !asked.has(next) ? [...chain, next.relation] : chain);
}

/** Runs `@AfterLoad` listeners and subscribers, for the entities and all beneath them, as `find` does. */
export async function announce(metadata: EntityMetadata, entities: object[], given?: QueryRunner): Promise<void> {
  const { connection } = metadata;
  const runner = given ?? connection.createQueryRunner(connection.defaultReplicationModeForReads());
  try {
    await runner.broadcaster.broadcast('Load', metadata, entities);
  } finally {
    if (!given) await runner.release();
  }
}
