import { fetchTreeOf, type FetchOptions } from '../fetch/find-options.js';
import type { ModelNode } from '../fetch/model-node.js';
import type { Mapper } from '../mapper/mapper.js';
import type { DestinationRef, ModelRef } from '../model/types/type-ref.js';
import type { PropertyStorage } from './entity-members.js';

/**
 * The paths are known only at run time. These types are the ones that `find` takes for any entity, and for which it
 * returns the entity's own type.
 */
export interface MikroOrmFindOptions {
  fields: never[];
  populate: never[];
}

/**
 * The `fields` and `populate` with which `find` loads what a DTO needs.
 *
 * @example
 * const books = await em.find(Book, { year: 1979 }, findOptionsFor(mapper, Book, BookDto));
 */
export function findOptionsFor(
  mapper: Mapper,
  entity: ModelRef,
  to: DestinationRef,
  options: FetchOptions = {},
): MikroOrmFindOptions {
  const fields = new Set<string>();
  const populate = new Set<string>();

  /** `whole` is the path of an embedded object that is selected whole, if the node is within one. */
  const visit = (node: ModelNode, prefix: string, whole?: string): void => {
    const isEntity = node.entity === node;
    // A function may read any property, and a subclass has properties of its own.
    const readsAll = isEntity && node.needsInstance;
    if (readsAll) fields.add(`${prefix}*`);
    const keys = isEntity
      ? [...node.model.members.values()].filter(({ primary, access }) => primary && !access?.property)
      : [];
    for (const name of new Set([
      ...keys.map((key) => key.name),
      ...node.values,
      ...node.embedded.keys(),
      ...node.related.keys(),
    ])) {
      const { kind, ownsRelated, property } = node.model.members.get(name)?.storage as PropertyStorage;
      const path = prefix + name;
      // The row holds the key of a to-one relation that it owns. The keys of any other must be populated.
      const isElsewhere = ownsRelated === true || property.kind === 'm:n';
      const [embedded, related] = [node.embedded.get(name), isElsewhere ? node.read(name) : node.related.get(name)];
      if (property.lazy && kind !== 'relation') populate.add(path);
      if (related) {
        populate.add(path);
        visit(related, `${path}.`);
      } else if (embedded) {
        // The ORM needs all the columns of a nullable object to tell whether there is one.
        const isWhole = [
          property.object,
          property.array,
          property.nullable,
          embedded.isExposed,
          embedded.isEmpty,
        ].includes(true);
        if (isWhole && !readsAll) fields.add(whole ?? path);
        visit(embedded, `${path}.`, whole ?? (isWhole || readsAll ? path : undefined));
      } else if (!readsAll && !whole) fields.add(path);
    }
  };
  visit(fetchTreeOf(mapper, entity, to, options), '');
  return { fields: [...fields], populate: [...populate] } as MikroOrmFindOptions;
}
