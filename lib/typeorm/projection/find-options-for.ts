import type { FindOptionsRelations, FindOptionsSelect, ObjectLiteral, Repository } from 'typeorm';
import { engineOf } from '../../mapper/engine.js';
import type { Mapper } from '../../mapper/mapper.js';
import type { DestinationRef } from '../../model/types/type-ref.js';
import { builderOf } from './query/builder-of.js';
import { Filter } from './query/root-query.js';
import type { Column } from './metadata.js';
import type { Need } from './fetch-tree/fetch-node.js';
import { checkOptions, MAP_OPTIONS, type ProjectOptions } from './options.js';
import { projectionOf } from './prepare.js';
import { columnsForIds } from './load/relation-ids.js';

interface Tree {
  [key: string]: Tree | true;
}

/**
 * The `select` and `relations` with which `find` loads what a DTO needs, for code that wants the entities.
 *
 * @example
 * const orders = await repository.find({ ...findOptionsFor(mapper, repository, OrderDto), where: { paid: true } });
 */
export function findOptionsFor<Entity extends ObjectLiteral>(
  mapper: Mapper,
  repository: Repository<Entity>,
  to: DestinationRef,
  options: Pick<ProjectOptions, 'groups' | 'version'> = {},
): { select: FindOptionsSelect<Entity>; relations: FindOptionsRelations<Entity> } {
  checkOptions('findOptionsFor', options, MAP_OPTIONS);
  const { metadata } = new Filter(builderOf('findOptionsFor', repository), {});
  const { need } = projectionOf(engineOf(mapper), metadata, to, options, true).statement;
  // To page a query with joins, TypeORM needs the columns of its order.
  const ordering = metadata.columns.filter(({ propertyPath }) => metadata.orderBy?.[propertyPath]);
  return {
    select: selectOf(need, ordering) as FindOptionsSelect<Entity>,
    relations: relationsOf(need) as FindOptionsRelations<Entity>,
  };
}

function selectOf(need: Need, more: readonly Column[] = []): Tree {
  const select: Tree = {};
  for (const { propertyName } of need.parts.columns) if (need.values.has(propertyName)) select[propertyName] = true;
  for (const [key, inner] of [...need.embedded, ...need.related]) select[key] = selectOf(inner);
  if (need.entity !== need) {
    // TypeORM makes an embedded object only to put a column in it.
    const filler = need.isEmpty ? need.parts.columns.find(({ isSelect }) => isSelect) : undefined;
    return filler ? { ...select, [filler.propertyName]: true } : select;
  }
  for (const [path, related] of relatedByPath(need)) select[path] ??= selectOf(related);

  const readsIds = need.parts.relationIds.some((name) => need.values.has(name));
  const keys = columnsForIds(need.metadata).filter((column) => readsIds || column.isPrimary || column.isDiscriminator);
  for (const { embeddedMetadata, propertyPath } of [...keys, ...more]) {
    const within = embeddedMetadata?.parentPropertyNames ?? [];
    const holder = within.reduce((tree, key) => (tree[key] ??= {}) as Tree, select);
    // A foreign key without a property can be named only by its path, as 'customer.id'.
    holder[propertyPath.split('.').slice(within.length).join('.')] ??= true;
  }
  return select;
}

/** A relation in an embedded type is named by its path: nested, TypeORM fails to find its `select`. */
function relationsOf(need: Need): Tree {
  return Object.fromEntries(
    relatedByPath(need).map(([path, related]) => {
      const beneath = relationsOf(related);
      return [path, Object.keys(beneath).length > 0 ? beneath : true];
    }),
  );
}

function relatedByPath({ beneath }: Need): [string, Need][] {
  return beneath.flatMap((need) => (need.relation ? [[need.relation.propertyPath, need]] : relatedByPath(need)));
}
