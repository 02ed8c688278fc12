import { isObject } from '../../convert/objects.js';
import type { Class } from '../types/type-ref.js';
import { transformerOptions } from './class-transformer.js';
import { validatedClasses, validatorConstraints } from './class-validator.js';
import type { Table, Tables } from './transformer-tables.js';

/**
 * For each object that a decorator made, the first class that held it. That is the decorated one; mapped types copy it
 * later.
 */
const declarers = new WeakMap<object, unknown>();

/** The class from which a mapped type copied a member's metadata. Its copies are shallow, so they share objects. */
export function declarerOf(mapped: Class, member: string, tables: Tables | undefined): Class<object> | undefined {
  const shared = objectsOf(mapped, tables).flatMap(([name, object]) => (name === member ? [object] : []));
  if (!shared.every((object) => declarers.has(object))) indexAll(tables);
  return shared.map((object) => declarers.get(object) as Class<object>).find((type) => type !== mapped);
}

function indexAll(tables: Tables | undefined): void {
  for (const type of validatedClasses()) index(type, validatorConstraints(type));
  for (const table of optionTables(tables))
    for (const type of table.keys()) index(type, transformerOptions(type, table));
}

function optionTables(tables: Tables | undefined): Table[] {
  return tables ? [...tables.Expose, ...tables.Type] : [];
}

function index(type: unknown, objects: readonly (readonly [string, unknown])[]): void {
  for (const [, object] of objects) if (isKey(object) && !declarers.has(object)) declarers.set(object, type);
}

function objectsOf(type: Class, tables: Tables | undefined): (readonly [string, object])[] {
  const all = [
    ...validatorConstraints(type),
    ...optionTables(tables).flatMap((table) => transformerOptions(type, table)),
  ];
  return all.filter((entry): entry is [string, object] => isKey(entry[1]));
}

function isKey(value: unknown): value is object {
  return isObject(value) || typeof value === 'function';
}
