// Says in Prisma's nested writes how a mapped row differs from the stored one.
import { isDeepStrictEqual } from 'node:util';
import { isAbsent, readKey } from '../convert/objects.js';
import { MappingError } from '../errors/mapping.error.js';
import { keyOf } from '../plan/entities/relation.js';
import { prismaDefinitionOf, type PrismaDefinition } from './prisma-model.js';
import type { Relation } from './table.js';

export type Row = Record<string, unknown>;

/** The writing of one relation of one row. */
interface RelationWrite {
  readonly label: string;
  readonly relation: Relation;
  readonly target: PrismaDefinition;
  readonly isUpdate: boolean;
  readonly deletesOrphans: boolean;
  /** The paths of `deleteOrphans` that go on beneath it. */
  readonly beneath: readonly string[];
}

/** The `data` that turns `stored` into `row` or, without `stored`, creates `row`. */
export function dataOf(table: PrismaDefinition, row: Row, stored: Row | undefined, orphans: readonly string[]): Row {
  const isChanged = (name: string): boolean =>
    readKey(row, name) !== undefined && !(stored && isDeepStrictEqual(row[name], stored[name]));
  const data: Row = {};
  for (const [name, { type }] of Object.entries(table.columns)) {
    // For a Json column, Prisma takes null to mean the JSON value.
    if (isChanged(name)) data[name] = row[name] === null && type === 'Json' ? table.namespace.DbNull : row[name];
  }
  for (const [name, relation] of Object.entries(table.relations)) {
    if (!isChanged(name)) continue;
    const write: RelationWrite = {
      label: `${table.name}.${name}`,
      relation,
      target: prismaDefinitionOf(relation.model()),
      isUpdate: stored !== undefined,
      deletesOrphans: orphans.includes(name),
      beneath: orphans.flatMap((path) => (path.startsWith(`${name}.`) ? path.slice(name.length + 1) : [])),
    };
    const [given, loaded] = [row[name], stored?.[name]];
    if (write.deletesOrphans && loaded === undefined) throw notLoaded(write.label);
    if (relation.list) data[name] = listWrites(write, (given ?? []) as Row[], loaded as Row[] | undefined);
    else Object.assign(data, singleWrites(name, write, given as Row | null, loaded as Row | null | undefined));
  }
  return withOneKindOfKey(table, data, { ...stored, ...row }, stored !== undefined);
}

function singleWrites(name: string, write: RelationWrite, given: Row | null, loaded: Row | null | undefined): Row {
  const { relation, target, isUpdate, deletesOrphans, beneath } = write;
  const pairs = Object.entries(relation.foreignKey ?? {});
  if (pairs.length > 0 && (given === null || hasOnly(given, Object.values(relation.foreignKey ?? {}), target)))
    return Object.fromEntries(pairs.map(([own, other]) => [own, given && given[other]]));

  const dropping = deletesOrphans && loaded ? { delete: true } : undefined;
  if (given === null) return isUpdate ? { [name]: dropping ?? { disconnect: true } } : {};
  if (loaded && keyOf(given, target.key) === keyOf(loaded, target.key)) {
    const update = dataOf(target, given, loaded, beneath);
    return Object.keys(update).length > 0 ? { [name]: { update } } : {};
  }
  if (hasOnly(given, target.key, target)) return { [name]: { ...dropping, connect: whereOf(given, target) } };
  return { [name]: { ...dropping, create: dataOf(target, given, undefined, []) } };
}

/** A child is updated only through its parent, and only if it was loaded with it, so no other parent's row is changed. */
function listWrites(write: RelationWrite, given: readonly Row[], loaded: readonly Row[] | undefined): Row {
  const { target, isUpdate, deletesOrphans, beneath } = write;
  const dropped = new Map(loaded?.map((child) => [keyOf(child, target.key), child]));
  if (dropped.has(undefined)) throw notLoaded(`the keys of ${write.label}`);
  const [connect, create, update]: [Row[], Row[], Row[]] = [[], [], []];
  for (const child of given) {
    const key = keyOf(child, target.key);
    const stored = dropped.get(key);
    dropped.delete(key);
    if (!stored && hasOnly(child, target.key, target)) connect.push(whereOf(child, target));
    else {
      const data = dataOf(target, child, stored, beneath);
      if (!stored) create.push(data);
      else if (Object.keys(data).length > 0) update.push({ where: whereOf(stored, target), data });
    }
  }
  const removed = [...dropped.values()].map((child) => whereOf(child, target));
  // Prisma runs them in this order, so a new child may take a unique value of a dropped one.
  const writes = { [deletesOrphans ? 'delete' : 'disconnect']: removed, update, connect, create };
  if (isUpdate && !loaded) return { set: connect, ...(create.length > 0 && { create }) };
  return Object.fromEntries(Object.entries(writes).filter(([, rows]) => rows.length > 0));
}

/** Prisma takes foreign keys or writes to the rows that they refer to, but not both at once. So the keys give way. */
function withOneKindOfKey(table: PrismaDefinition, data: Row, row: Row, isUpdate: boolean): Row {
  const owning = Object.entries(table.relations).filter(([, { foreignKey }]) => foreignKey);
  if (!owning.some(([name]) => Object.hasOwn(data, name))) return data;
  const result = { ...data };
  const values = { ...row, ...data };
  for (const [name, { foreignKey = {}, model }] of owning) {
    const pairs = Object.entries(foreignKey);
    if (!pairs.some(([own]) => Object.hasOwn(data, own))) continue;
    for (const [own] of pairs) delete result[own];
    const related = Object.fromEntries(pairs.map(([own, other]) => [other, values[own]]));
    if (Object.values(related).includes(null)) result[name] ??= isUpdate ? { disconnect: true } : undefined;
    else result[name] ??= { connect: whereOf(related, prismaDefinitionOf(model()), Object.keys(related)) };
  }
  return result;
}

/** Whether it has these columns and nothing else, and so stands for a stored row. */
function hasOnly(row: Row, names: readonly string[], { columns, relations }: PrismaDefinition): boolean {
  const fields = Object.keys({ ...columns, ...relations });
  return fields.every((name) => (names.includes(name) ? !isAbsent(row[name]) : readKey(row, name) === undefined));
}

function whereOf(row: Row, { key, keyName }: PrismaDefinition, names = key): Row {
  const values = Object.fromEntries(names.map((name) => [name, row[name]]));
  if (names.length === 1) return values;
  return { [names.every((name) => key.includes(name)) ? (keyName ?? key.join('_')) : names.join('_')]: values };
}

function notLoaded(what: string): MappingError {
  return new MappingError('NOT_LOADED', `The row was loaded without ${what}, so its stored children are not known.`);
}
