import { completeMappedType, type DecoratorName } from '../model/recorded/own-transformer-tables.js';
import { transformerTables, type Tables } from '../model/recorded/transformer-tables.js';
import type { ClassConstructor, ExcludeMetadata, ExposeMetadata, TransformMetadata, TypeMetadata } from './types.js';

export type Class = ClassConstructor<object> & { readonly prototype: object };

/** What the decorators on one class say, by member. `undefined` is the key of a decorator on the class itself. */
export interface ClassRecords {
  readonly Exclude: ReadonlyMap<string | undefined, ExcludeMetadata>;
  readonly Expose: ReadonlyMap<string | undefined, ExposeMetadata>;
  readonly Type: ReadonlyMap<string, TypeMetadata>;
  readonly Transform: ReadonlyMap<string, readonly TransformMetadata[]>;
}

let known = new WeakMap<object, ClassRecords>();

/** Grows when a class that has been read is decorated further. What was made of the records is then out of date. */
export const changes = { count: 0 };

/** The records of a class and then of each of its bases, whichever package's decorators made them. */
export function recordsOf(type: Class): ClassRecords[] {
  completeMappedType(type);
  const chain = [type];
  const baseOf = ({ prototype }: Class): Class => Object.getPrototypeOf(prototype.constructor) as Class;
  for (let base = baseOf(type); base.prototype; base = baseOf(base)) chain.push(base);
  return chain.map((level) => known.get(level) ?? read(level));
}

function read(type: Class): ClassRecords {
  const tables = currentTables();
  const merged = <Records>(name: DecoratorName): Records => {
    const records = new Map<unknown, unknown>();
    for (const table of tables[name]) {
      watch(table, (changed) => changed === undefined || known.has(changed as object));
      watch(table.get(type))?.forEach((record, member) => {
        const earlier = (records.get(member) ?? []) as unknown[];
        records.set(member, Array.isArray(record) ? earlier.concat(watch(record)) : record);
      });
    }
    return records as Records;
  };
  const records: ClassRecords = {
    Exclude: merged('Exclude'),
    Expose: merged('Expose'),
    Type: merged('Type'),
    Transform: merged('Transform'),
  };
  known.set(type, records);
  return records;
}

let tables: Tables | undefined;

/** The search is slow, so one serves until the next tick. A later one may find a copy that was loaded since. */
function currentTables(): Tables {
  if (!tables) void Promise.resolve().then(() => (tables = undefined));
  return (tables ??= transformerTables(undefined));
}

const watched = new WeakSet<object>();

/**
 * class-transformer tells nobody of a new record, and looking for one at each call would be slow. So the collections
 * that were read get methods of their own, which count a change before they make it.
 */
function watch<Collection extends object | undefined>(
  collection: Collection,
  matters: (key: unknown) => boolean = () => true,
): Collection {
  if (!collection || watched.has(collection)) return collection;
  watched.add(collection);
  for (const name of Array.isArray(collection) ? ['push'] : ['set', 'delete', 'clear']) {
    const change = Reflect.get(collection, name) as (...args: unknown[]) => unknown;
    const value = (...args: unknown[]): unknown => {
      if (matters(args[0])) {
        known = new WeakMap();
        changes.count++;
      }
      return change.apply(collection, args);
    };
    Object.defineProperty(collection, name, { value, writable: true, configurable: true });
  }
  return collection;
}
