import { prototypesOf } from '../annotations.js';
import type { Class } from '../types/type-ref.js';
import { isNestMappedType, keptBy, originsOf } from './nest-mapped-types.js';

// Where class-transformer is not installed, the decorators of `/class-transformer` record here, in the same form.

/** Class, then member; `undefined` is the key of a decorator on the class itself. */
export type Table = Map<unknown, Map<string | undefined, unknown>>;

export const DECORATORS = ['Exclude', 'Expose', 'Type', 'Transform'] as const;
export type DecoratorName = (typeof DECORATORS)[number];

interface OwnTables extends Record<DecoratorName, Table> {
  /** The classes that `completeMappedType` has seen. */
  readonly completed: WeakSet<object>;
}

const TABLES = Symbol.for('nestjs-profile-mapper.transformer-tables');

/** All copies of this package in a process share them. */
export function ownTables(): OwnTables {
  return ((globalThis as { [TABLES]?: OwnTables })[TABLES] ??= {
    Exclude: new Map(),
    Expose: new Map(),
    Type: new Map(),
    Transform: new Map(),
    completed: new WeakSet(),
  });
}

/** As in class-transformer, a member has one record of each decorator, but a list of `@Transform`s. */
export function addRecord(name: DecoratorName, type: unknown, member: string | undefined, record: unknown): void {
  const table = ownTables()[name];
  const records = table.get(type) ?? new Map<string | undefined, unknown>();
  const earlier = (records.get(member) ?? []) as unknown[];
  table.set(type, records.set(member, name === 'Transform' ? earlier.concat(record) : record));
}

/** Stands for a decorator on the class itself, which a mapped type keeps if it keeps members that it does not list. */
const UNLISTED = '(any other member)';

/** Nest's mapped types copy only class-transformer's own records. This copies ours, if `type` is or extends one. */
export function completeMappedType(type: object): void {
  const tables = ownTables();
  if (DECORATORS.every((name) => tables[name].size === 0)) return;
  const mapped = prototypesOf(type).at(-1)?.constructor;
  if (!mapped || tables.completed.has(mapped)) return;
  tables.completed.add(mapped);
  if (!isNestMappedType(mapped)) return;
  for (const origin of originsOf(mapped)) {
    completeMappedType(origin);
    for (const name of DECORATORS) copyRecords(name, origin, mapped);
  }
}

function copyRecords(name: DecoratorName, origin: Class<object>, mapped: Class<object>): void {
  const table = ownTables()[name];
  const records = prototypesOf(origin).flatMap((level) => [...(table.get(level.constructor) ?? [])]);
  const members = records.map(([member = UNLISTED]) => member);
  const kept = keptBy(mapped, origin, members);
  for (const [member, record] of records) {
    const isTaken = name !== 'Transform' && table.get(mapped)?.has(member);
    if (!isTaken && kept.includes(member ?? UNLISTED)) addRecord(name, mapped, member, record);
  }
}
