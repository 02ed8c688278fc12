import { isObject } from '../convert/objects.js';
import { snapshotOf } from '../runtime/snapshot.js';
import { isCollection, type Entity } from './mikro-types.js';
import { isScalarReference } from './reading.js';

/** For each entity that `mapInto` has written to, how to undo what the last such call did. */
const undos = new WeakMap<object, (() => void)[]>();

export function snapshot(entity: object): () => void {
  const own = stateOf(entity as Entity);
  undos.set(entity, own);
  return () => own.reverse().forEach((undo) => undo());
}

/** The ORM keeps both sides of a relation in step, so a write to `entity` is about to change `others` too. */
export function beforeChanging(entity: Entity, others: readonly Entity[], dropped: readonly Entity[]): void {
  const keep = (child: Entity) => (): void => child.__helper?.__em?.getUnitOfWork().cancelOrphanRemoval(child);
  undos.get(entity)?.push(...others.flatMap(stateOf), ...dropped.map(keep));
}

function stateOf(entity: Entity): (() => void)[] {
  const helper = entity.__helper;
  const wrappers = Object.values(entity).filter((value) => isCollection(value) || isScalarReference(value));
  const items = wrappers.filter(isCollection).map(({ items: set }) => {
    const before = [...set];
    return (): void => {
      set.clear();
      for (const item of before) set.add(item);
    };
  });
  return [...[entity, helper, helper?.__data, ...wrappers].filter(isObject).map(snapshotOf), ...items];
}
