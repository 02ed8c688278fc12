import type { Queue } from '../../../compile/row-reader.js';
import type { AnyObject } from '../../../convert/objects.js';
import { MappingError } from '../../../errors/mapping.error.js';
import type { Relation } from '../metadata.js';
import type { GuardFollowUp } from '../statement/follow-up.js';

/**
 * Makes it an error to read a relation that was not loaded. It would otherwise give `undefined` or, if it is lazy, run
 * a query for each row. A value that a listener has put there is kept.
 */
export function guardRelations(
  { entity, unloaded, answered }: GuardFollowUp,
  queued: Queue,
  afterListeners: boolean,
): void {
  for (const relation of unloaded) {
    const { propertyName: key, isLazy } = relation;
    const descriptor = throwingAccessor(entity, relation);
    for (let at = 0; at < queued.length; at += 2) {
      const object = queued[at] as AnyObject;
      if (!afterListeners || object[isLazy ? `__${key}__` : key] === undefined)
        Object.defineProperty(object, key, descriptor);
    }
  }
  for (const { relation, key } of answered) {
    // The map's own steps read the answers by symbols, and look for a promise.
    const get = (answers: AnyObject, name: string | symbol): unknown => {
      if (typeof name === 'symbol' ? name === Symbol.iterator : name !== 'then') throw notLoaded(entity, relation);
      return Reflect.get(answers, name);
    };
    for (let at = 0; at < queued.length; at += 2) {
      const object = queued[at] as AnyObject;
      Object.defineProperty(object, key, { value: new Proxy(object[key] as AnyObject, { get }), enumerable: false });
    }
  }
}

function notLoaded(entity: string, { propertyName, propertyPath }: Relation): MappingError {
  const cause = `a function, hook or getter read the relation ${entity}.${propertyPath}, which was not loaded`;
  const fix = `Declare what the rule reads, as in mapFrom(['${propertyPath}'], (${propertyName}) => ...) in a map from ${entity}`;
  return new MappingError('RELATION_NOT_LOADED', `${cause}. ${fix}.`);
}

// The accessors are shared because V8 gives objects one hidden class only if their accessors are identical.
const accessors = new WeakMap<Relation, Map<string, PropertyDescriptor>>();

function throwingAccessor(entity: string, relation: Relation): PropertyDescriptor {
  const { propertyName: key } = relation;
  const byEntity = accessors.get(relation) ?? new Map<string, PropertyDescriptor>();
  const accessor = byEntity.get(entity) ?? {
    configurable: true,
    enumerable: false,
    get(): never {
      throw notLoaded(entity, relation);
    },
    set(this: object, value: unknown): void {
      Object.defineProperty(this, key, { value, writable: true, enumerable: true, configurable: true });
    },
  };
  accessors.set(relation, byEntity.set(entity, accessor));
  return accessor;
}
