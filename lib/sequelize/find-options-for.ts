import { kindOf } from '../errors/kind-of.js';
import { MappingError } from '../errors/mapping.error.js';
import { fetchTreeOf, type FetchOptions } from '../fetch/find-options.js';
import type { ModelNode } from '../fetch/model-node.js';
import type { Mapper } from '../mapper/mapper.js';
import type { Class, DestinationRef } from '../model/types/type-ref.js';
import { initializedModel, type Association, type ModelClass } from './orm.js';

interface FindOptions {
  attributes: string[];
  include: Include[];
}

interface Include extends FindOptions {
  association: string;
  required: false;
  separate?: boolean;
  through?: { attributes: string[] };
}

/**
 * The `attributes` and `include` with which Sequelize loads what a DTO needs.
 *
 * @example
 * const books = await Book.findAll({ ...findOptionsFor(mapper, Book, BookDto), where: { inPrint: true } });
 */
export function findOptionsFor(
  mapper: Mapper,
  model: Class<object>,
  to: DestinationRef,
  options: FetchOptions = {},
): FindOptions {
  if (!initializedModel(Object(model) as object))
    throw new MappingError(
      'INVALID_ARGUMENT',
      `Expected a model that Sequelize has initialized, but found ${kindOf(model)}.`,
    );
  return optionsOf(fetchTreeOf(mapper, model, to, options));
}

function optionsOf(node: ModelNode): FindOptions {
  const { rawAttributes, primaryKeyAttributes, associations } = initializedModel(node.model.ref) as ModelClass;
  const related = [...node.related].map(([name, child]) => [associations[name] as Association, child] as const);
  // With a limit, Sequelize joins to a subquery, which must have the columns that the joins use.
  const joinKeys = related.map(([{ associationType, foreignKey, sourceKey }]) =>
    associationType === 'BelongsTo' ? foreignKey : sourceKey,
  );
  const names = [...primaryKeyAttributes, ...node.values, ...joinKeys];
  // A getter may read any attribute, unless it is that of a VIRTUAL which lists them.
  const mayReadAny = (name: string): unknown => rawAttributes[name]?.get && !rawAttributes[name].type.fields?.length;
  if (names.length === 0 || names.some(mayReadAny)) {
    for (const [name, { isDefault }] of node.stored) if (isDefault) names.push(name);
  }
  return {
    attributes: [...new Set(names)],
    include: related.map(([association, child]) => includeOf(association, child)),
  };
}

function includeOf({ as, associationType }: Association, node: ModelNode): Include {
  return {
    association: as,
    // A `where` in the default scope of the related model would otherwise drop the parents that it does not match.
    required: false,
    // Joined lists multiply each other's rows, and the count of findAndCountAll.
    ...(associationType === 'HasMany' && { separate: true }),
    ...(associationType === 'BelongsToMany' && !node.isExposed && { through: { attributes: [] } }),
    ...optionsOf(node),
  };
}
