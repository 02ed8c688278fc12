import type { FindOptionsRelations, FindOptionsSelect, ObjectLiteral, Repository } from 'typeorm';
import { FETCH_OPTIONS } from '../../fetch/find-options.js';
import { readPlan } from '../../fetch/plan-reader.js';
import { engineOf } from '../../mapper/engine.js';
import type { Mapper } from '../../mapper/mapper.js';
import type { DestinationRef } from '../../model/types/type-ref.js';
import { EntityNode } from './fetch-tree/entity-node.js';
import { fetchForListeners } from './fetch-tree/listeners.js';
import { columnsForIds } from './load/relation-ids.js';
import type { Column } from './metadata.js';
import { readOptions, type ProjectOptions } from './options.js';
import { Projection } from './prepare.js';
import { builderOf } from './query/builder-of.js';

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
  options: Pick<ProjectOptions, 'context' | 'groups' | 'version'> = {},
): { select: FindOptionsSelect<Entity>; relations: FindOptionsRelations<Entity> } {
  const mapOptions = readOptions('findOptionsFor', options, FETCH_OPTIONS);
  const { mainAlias } = builderOf('findOptionsFor', repository).expressionMap;
  const { metadata } = mainAlias as NonNullable<typeof mainAlias>;
  const engine = engineOf(mapper);
  // `find` loads lists whole, so their steps are left to the map.
  const node = new EntityNode(metadata);
  readPlan(engine, Projection.of(engine, metadata, to).plan, node, mapOptions);
  fetchForListeners(node);
  node.complete();
  // To page a query with joins, TypeORM needs the columns of its order.
  const ordering = metadata.columns.filter(({ propertyPath }) => metadata.orderBy?.[propertyPath]);
  return {
    select: selectOf(node, ordering) as FindOptionsSelect<Entity>,
    relations: relationsOf(node) as FindOptionsRelations<Entity>,
  };
}

function selectOf(node: EntityNode, more: readonly Column[] = []): Tree {
  const { columns, relationIds } = node.properties;
  const select: Tree = {};
  for (const { propertyName } of columns) if (node.values.has(propertyName)) select[propertyName] = true;
  for (const [key, inner] of [...node.embedded, ...node.related]) select[key] = selectOf(inner);
  if (node.entity !== node) {
    // TypeORM creates an embedded object only if one of its columns is selected.
    const filler = node.isEmpty ? columns.find(({ isSelect }) => isSelect) : undefined;
    return filler ? { ...select, [filler.propertyName]: true } : select;
  }
  for (const [path, related] of relatedByPath(node)) select[path] ??= selectOf(related);

  const readsIds = relationIds.some((name) => node.values.has(name));
  const keys = columnsForIds(node.metadata).filter((column) => readsIds || column.isPrimary || column.isDiscriminator);
  for (const { embeddedMetadata, propertyPath } of [...keys, ...more]) {
    const within = embeddedMetadata?.parentPropertyNames ?? [];
    const parent = within.reduce((tree, key) => (tree[key] ??= {}) as Tree, select);
    // A foreign key without a property can be named only by its path, as 'customer.id'.
    parent[propertyPath.split('.').slice(within.length).join('.')] ??= true;
  }
  return select;
}

/**
 * A relation inside an embedded type is keyed by its dotted path, since TypeORM misses its `select` if it is nested.
 */
function relationsOf(node: EntityNode): Tree {
  return Object.fromEntries(
    relatedByPath(node).map(([path, related]) => {
      const children = relationsOf(related);
      return [path, Object.keys(children).length > 0 ? children : true];
    }),
  );
}

function relatedByPath({ embedded, related }: EntityNode): [string, EntityNode][] {
  return [...embedded.values(), ...related.values()].flatMap((node) =>
    node.relation ? [[node.relation.propertyPath, node]] : relatedByPath(node),
  );
}
