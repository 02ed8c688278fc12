import { fetchTreeOf, type FetchOptions } from '../fetch/find-options.js';
import type { ModelNode } from '../fetch/model-node.js';
import type { Mapper } from '../mapper/mapper.js';
import type { DestinationRef, ModelRef } from '../model/types/type-ref.js';
import type { PathStorage } from './path-members.js';

/** What `findOptionsFor` gives, and what each of its `populate` entries has besides a path. */
export interface MongooseFindOptions {
  select: Record<string, 1>;
  populate: (MongooseFindOptions & { path: string })[];
}

/**
 * The `select` and `populate` with which a query loads what a DTO needs. `model` is a model or its class.
 *
 * @example
 * const { select, populate } = findOptionsFor(mapper, catModel, CatDto);
 * const cats = await catModel.find({ age: 3 }).select(select).populate(populate).lean();
 */
export function findOptionsFor(
  mapper: Mapper,
  model: ModelRef,
  to: DestinationRef,
  options: FetchOptions = {},
): MongooseFindOptions {
  return optionsOf(fetchTreeOf(mapper, model, to, options));
}

function optionsOf(root: ModelNode, more: readonly unknown[] = []): MongooseFindOptions {
  const paths = new Set<unknown>(['_id', ...more]);
  const deselected: string[] = [];
  const populate: MongooseFindOptions['populate'] = [];

  /** `prefix` leads to the node in `populate`. Within a Map it has `$*`, which `select` does not know. */
  const visit = (node: ModelNode, prefix: string): void => {
    const select = (name: unknown): unknown => typeof name === 'string' && paths.add((prefix + name).split('.$*')[0]);
    for (const name of new Set([...node.values, ...node.embedded.keys(), ...node.related.keys()])) {
      const { join, isDeselected, maps = 0 } = node.model.members.get(name)?.storage as PathStorage;
      const path = prefix + name + '.$*'.repeat(maps);
      const [embedded, related] = [node.embedded.get(name), node.related.get(name)];
      if (isDeselected) deselected.push(prefix + name);
      if (embedded) visit(embedded, `${path}.`);
      if (join) [join.localField].flat().forEach(select);
      else if (!embedded || embedded.isExposed || embedded.isEmpty) select(name);
      if (related) populate.push({ path, ...optionsOf(related, [join?.foreignField].flat()) });
      else if (join) populate.push({ path, select: {}, populate: [] });
    }
  };
  visit(root, '');

  // A function may read any path, and a discriminator has paths of its own.
  const isWhole = root.needsInstance;
  const all = [...paths].filter((path) => typeof path === 'string');
  // MongoDB refuses a path beside its parent.
  const selected = isWhole
    ? deselected.map((path) => `+${path}`)
    : all.filter((path) => !all.some((parent) => path.startsWith(`${parent}.`)));
  return { select: Object.fromEntries(selected.map((path) => [path, 1])), populate };
}
