import { elementsOf, isAbsent, isObject, isPlainObject, readKey, writeKey } from '../convert/objects.js';
import { refuse } from '../convert/refuse.js';
import { failure } from '../errors/failure.js';
import { keyOf } from '../plan/entities/relation.js';
import type { Link } from '../plan/map-plan.js';
import { mapEach } from '../runtime/gather.js';
import { after } from '../runtime/pending.js';
import type { Run } from '../runtime/run.js';

/** The entities that stand for a key or a list of keys. One that the relation has loaded already is kept. */
export function linked(link: Link, given: unknown, stored: unknown, run: Run): unknown {
  const names = link.keys.map(({ name }) => name);
  const loaded = elementsOf(stored) ?? [stored];
  const byKey = new Map(loaded.map((entity) => [keyOf(entity, names), entity]));
  const entityFor = (key: unknown): unknown =>
    after(standIn(link, key, run), (entity) => {
      const id = keyOf(entity, names);
      if (!byKey.has(id)) byKey.set(id, entity);
      return byKey.get(id);
    });
  if (!link.isList) return entityFor(given);
  const keys = given as unknown[];
  const all = mapEach(run, keys.length, (index) => entityFor(keys[index]));
  return after(all, (entities) => [...new Set(entities as unknown[])]);
}

/** It is not constructed, so it has none of its class's initial values for a cascade to write. */
function standIn({ class: type, keys }: Link, key: unknown, run: Run): unknown {
  const isComposite = keys.length > 1;
  const names = keys.map(({ name }) => name);
  if (isComposite ? !isObject(key) || Array.isArray(key) : !isKey(key))
    throw refuse(key, isComposite ? `a key with ${names.join(' and ')}` : 'a key');
  const partAt = (index: number): unknown => {
    const { name, shape } = keys[index] as Link['keys'][number];
    const part = isComposite ? readKey(key, name) : key;
    if (part === undefined) throw failure('MISSING_MEMBER', 'it is required, but missing.');
    if (!isKey(part)) throw refuse(part, 'a key');
    return run.conform(shape, part);
  };
  const parts = mapEach(run, keys.length, partAt, (index) => (isComposite ? names[index] : undefined));
  return after(parts, (values) => {
    const entity = Object.create((type?.prototype as object | undefined) ?? Object.prototype) as object;
    names.forEach((name, index) => writeKey(entity, name, (values as unknown[])[index]));
    return entity;
  });
}

function isKey(value: unknown): boolean {
  return !isAbsent(value) && !isPlainObject(value) && !Array.isArray(value);
}
