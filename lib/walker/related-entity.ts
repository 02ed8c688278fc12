import { isAbsent, isDate, isObject, readKey } from '../convert/objects.js';
import type { ModelInfo } from '../model/model-info.js';
import { isValue } from '../plan/entities/fresh-instance.js';
import { get, heldBy } from '../plan/entities/getters.js';
import { keyOf } from '../plan/entities/relation.js';
import type { RelatedEntity } from '../plan/writes.js';
import type { Run } from '../runtime/run.js';

/** Tracks a new entity, to tell the values that the map wrote from its class's initial ones. */
export interface Construction {
  /** A shallow copy of the entity as its constructor left it. Absent if the map did not construct it. */
  initial?: Record<string, unknown>;
  readonly written: Set<string>;
}

/**
 * Removes the initial values from a related entity that was given nothing but its key. It stands for a stored row,
 * which a cascade would reset to those values. Returns what is written in the entity's place.
 */
export function finishRelated(
  entity: unknown,
  { initial, written }: Construction,
  related: RelatedEntity,
  run: Run,
  source?: unknown,
): unknown {
  if (!initial || !isObject(entity)) return entity;
  if (related.byStrategy) return keyAlone(entity, written, related.byStrategy) ?? entity;
  for (const name of related.unsetIfNull) if (entity[name] === null) Reflect.deleteProperty(entity, name);
  const isNewInstance = related.takesNewInstances && isObject(source) && source.constructor === entity.constructor;
  const isInitial = (name: string): boolean =>
    isNewInstance ? isSame(entity[name], initial[name]) : !written.has(name) && Object.is(entity[name], initial[name]);
  // A key that the class makes up, such as a random UUID, is that of a new row.
  const key = related.keys.find((names) => keyOf(entity, names) !== undefined && !names.every(isInitial));
  if (!key) return entity;
  const [own, given] = [Object.keys(entity), [...written, ...Object.keys(entity)].filter((name) => !isInitial(name))];
  if (given.every((name) => key.includes(name))) {
    for (const name of own) if (!key.includes(name)) Reflect.deleteProperty(entity, name);
  } else if (related.onPartial && !(related.isMerged && run.journal) && !isNewInstance) {
    if (related.columns.some((name) => own.includes(name) && isInitial(name) && isValue(readKey(entity, name))))
      related.onPartial();
  }
  return entity;
}

/** The primary key as a plain object, if the map wrote all of it and nothing else. */
function keyAlone(entity: object, written: ReadonlySet<string>, { members }: ModelInfo): object | undefined {
  const propertyOf = (name: string): string => members.get(name)?.access?.property ?? name;
  const given = new Set([...written].map(propertyOf));
  const keys = [...members.values()].filter(({ primary, access }) => primary && !access?.property);
  if (given.size !== keys.length || !keys.every(({ name }) => given.has(name))) return undefined;
  const entries = keys.map((key) => [key.name, get(entity, heldBy(key))] as const);
  return entries.some(([, value]) => isAbsent(value)) ? undefined : Object.fromEntries(entries);
}

/** Whether a value equals an initial one. It goes no deeper than that does. */
function isSame(value: unknown, initial: unknown): boolean {
  if (!isObject(value) || !isObject(initial)) return Object.is(value, initial);
  if (isDate(value) || isDate(initial)) return Number(value) === Number(initial);
  return Object.keys({ ...value, ...initial }).every((key) => isSame(value[key], initial[key]));
}
