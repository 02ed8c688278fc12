import { fetchTreeOf, type FetchOptions } from '../fetch/find-options.js';
import type { ModelNode } from '../fetch/model-node.js';
import type { Mapper } from '../mapper/mapper.js';
import type { DestinationRef } from '../model/types/type-ref.js';
import { prismaDefinitionOf, type PrismaModel } from './prisma-model.js';

/** The compiler cannot know what a map reads, so the rows are typed as whole ones. Relations are the optional members. */
type AllColumns<Row> = { [Key in keyof Row as undefined extends Row[Key] ? never : Key]: true };

interface Select {
  [field: string]: true | { select: Select };
}

/**
 * The `select` with which Prisma loads what a DTO needs.
 *
 * @example
 * const rows = await prisma.book.findMany({ ...findOptionsFor(mapper, Book, BookDto), where: { inPrint: true } });
 */
export function findOptionsFor<Row>(
  mapper: Mapper,
  model: PrismaModel<Row>,
  to: DestinationRef,
  options: FetchOptions = {},
): { select: AllColumns<Row> } {
  prismaDefinitionOf(model);
  return { select: selectOf(fetchTreeOf(mapper, model, to, options)) as AllColumns<Row> };
}

function selectOf(node: ModelNode): Select {
  const { key, columns } = prismaDefinitionOf(node.model.ref);
  const select: Select = {};
  // Prisma refuses an empty select, as that of a list which is only counted would be.
  for (const name of node.isEmpty ? [...key, ...Object.keys(columns)].slice(0, 1) : node.values) select[name] = true;
  for (const [name, related] of node.related) select[name] = { select: selectOf(related) };
  return select;
}
