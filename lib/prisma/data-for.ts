import { isObject, isPlainObject, writeKey } from '../convert/objects.js';
import { kindOf } from '../errors/kind-of.js';
import { MappingError } from '../errors/mapping.error.js';
import type { Mapper } from '../mapper/mapper.js';
import type { MapOptions } from '../mapper/options.js';
import type { ModelRef } from '../model/types/type-ref.js';
import { prismaDefinitionOf, type PrismaDefinition, type PrismaModel } from './prisma-model.js';
import { dataOf, type Row } from './row-data.js';

/** The options of `updateDataFor`, beside those of the mapping. */
export interface UpdateDataOptions {
  /** The relations whose dropped children are deleted and not just disconnected, by path: `['chapters']`. */
  readonly deleteOrphans?: readonly string[];
}

/**
 * Maps a request as `mapAsync` does, and gives the `data` for Prisma's `create`.
 *
 * @example
 * await prisma.book.create({ data: await createDataFor(mapper, body, CreateBookDto, Book) });
 */
export async function createDataFor<S, D, Data, C = unknown>(
  mapper: Mapper,
  request: NoInfer<S>,
  from: ModelRef<S>,
  model: PrismaModel<D, Data>,
  options?: MapOptions<NoInfer<S>, NoInfer<D>, C>,
): Promise<Data> {
  const table = prismaDefinitionOf(model);
  const row: unknown = await mapper.mapAsync(request as never, from, model, options);
  return dataOf(table, checked(row, 'createDataFor() takes a request'), undefined, []) as Data;
}

/**
 * Maps a request as `mapIntoAsync` does, into a copy of `stored`, and gives the changes as the `data` for Prisma's `update`.
 * `stored` is the row as it was loaded, or its key alone.
 *
 * @example
 * await prisma.book.update({ where: { id }, data: await updateDataFor(mapper, body, { id }, UpdateBookDto, Book) });
 */
export async function updateDataFor<S, D, Data, C = unknown>(
  mapper: Mapper,
  request: NoInfer<S>,
  stored: NoInfer<Partial<D>>,
  from: ModelRef<S>,
  model: PrismaModel<D, unknown, Data>,
  { deleteOrphans = [], ...options }: UpdateDataOptions & MapOptions<NoInfer<S>, NoInfer<D>, C> = {},
): Promise<Data> {
  const table = prismaDefinitionOf(model);
  checkOrphanPaths(deleteOrphans, table);
  const before = checked(stored, 'updateDataFor() takes the stored row or its key');
  const after = copyOf(before);
  await mapper.mapIntoAsync(request, after as D, from, model, options);
  return dataOf(table, after as Row, before, deleteOrphans) as Data;
}

function checked(row: unknown, wanted: string): Row {
  if (isObject(row) && !Array.isArray(row)) return row;
  throw new MappingError('INVALID_ARGUMENT', `${wanted}, not ${kindOf(row)}.`);
}

function checkOrphanPaths(paths: unknown, root: PrismaDefinition): void {
  const leadsToChildren = (table: PrismaDefinition, [name = '', ...rest]: string[]): boolean => {
    const relation = Object.hasOwn(table.relations, name) ? table.relations[name] : undefined;
    if (!relation || rest.length === 0) return relation?.ownsRelated === true;
    return leadsToChildren(prismaDefinitionOf(relation.model()), rest);
  };
  if (Array.isArray(paths) && paths.every((path) => leadsToChildren(root, String(path).split('.')))) return;
  const wanted = `a list of paths from ${root.name} to relations whose rows each belong to one parent`;
  throw new MappingError('INVALID_ARGUMENT', `The option 'deleteOrphans' must be ${wanted}.`);
}

/** Copies what `mapInto` may update in place. A Date, a Decimal or bytes are only ever replaced. */
function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf);
  if (!isPlainObject(value)) return value;
  const copy = {};
  for (const [key, inner] of Object.entries(value)) writeKey(copy, key, copyOf(inner));
  return copy;
}
