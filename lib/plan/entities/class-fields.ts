// From the target ES2022 on, every field is a property of a new entity, which misleads TypeORM in two ways.

import { isObject, isThenable, readKey } from '../../convert/objects.js';
import type { MemberInfo } from '../../model/model-info.js';
import { isWrite, type MapContext } from '../hazards/finder.js';
import type { Task } from '../map-plan.js';
import type { Path } from '../reads.js';
import { embeddedMembers } from './column-values.js';
import { loadedAt } from './relation.js';

/** The last task of a map into an entity, if its class needs one. */
export function classFieldTasks(map: MapContext): Task[] {
  // A strategy that makes its own records has seen to their fields.
  if (!isWrite(map) || map.destination.create) return [];
  const members = [...map.destination.members.values()];
  const pathsIn = (member: MemberInfo): Path[] =>
    member.storage?.kind === 'embedded'
      ? [[], ...embeddedMembers(member, map.planning.catalogue).flatMap(pathsIn)].map((path) => [member.name, ...path])
      : [];
  // Only an embedded class has no primary key.
  const embedded = [...(members.some(({ primary }) => primary) ? [] : [[]]), ...members.flatMap(pathsIn)];
  const lazy = members.filter(({ storage }) => storage?.loadedAs);
  const fn = (_source: unknown, entity: unknown, _call: unknown, merging: boolean): void => {
    if (merging) return;
    embedded
      .map((path) => loadedAt(entity, path))
      .filter(isObject)
      .forEach(withoutUnsetFields);
    for (const relation of lazy) markAsLoaded(entity as object, relation);
  };
  return embedded.length + lazy.length > 0 ? [{ kind: 'builtIn', fn }] : [];
}

/** `update` writes NULL for a field of an embedded object that holds `undefined`. */
export function withoutUnsetFields(object: object): object {
  for (const key of Object.keys(object)) if (readKey(object, key) === undefined) Reflect.deleteProperty(object, key);
  return object;
}

/** The field hides the setter of a lazy relation, which would put the value where `save` looks for it. */
function markAsLoaded(entity: object, { name, storage }: MemberInfo): void {
  const value: unknown = Object.getOwnPropertyDescriptor(entity, name)?.value;
  if (value === undefined || isThenable(value)) return;
  // Not enumerable, since `update` refuses a key that is no column.
  Object.defineProperty(entity, storage?.loadedAs as string, { value, writable: true, configurable: true });
}
