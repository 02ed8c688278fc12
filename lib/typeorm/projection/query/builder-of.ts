import type { ObjectLiteral, Repository } from 'typeorm';
import { isObject } from '../../../convert/objects.js';
import { kindOf } from '../../../errors/kind-of.js';
import { MappingError } from '../../../errors/mapping.error.js';
import { propertiesOf, type Builder } from '../metadata.js';

/** A builder that may be changed: a new one for a repository, or a copy of the caller's. */
export function builderOf(call: string, source: unknown): Builder {
  const refuse = (given: string): MappingError =>
    new MappingError('INVALID_ARGUMENT', `${call}() takes a repository or a SelectQueryBuilder, not ${given}.`);
  if (isObject(source) && source['@instanceof'] === Symbol.for('SelectQueryBuilder')) {
    const builder = source as unknown as Builder;
    const { mainAlias, options } = builder.expressionMap;
    if (!mainAlias?.hasMetadata || mainAlias.subQuery) throw refuse('a builder that selects from no entity');
    const copy = builder.clone();
    refuseMappedProperties(call, copy);
    copy.expressionMap.options = [...options];
    return copy;
  }
  if (!isObject(source) || !isObject(source.manager) || !('target' in source)) throw refuse(kindOf(source));
  const repository = source as unknown as Repository<ObjectLiteral>;
  const { connection, name } = repository.metadata;
  if (connection.options.type === 'mongodb') throw refuse('a repository of MongoDB, which has no SQL');
  return repository.createQueryBuilder(name);
}

/** Only `getMany` fills the properties of `leftJoinAndMapOne` and the like, so a DTO would silently lack them. */
function refuseMappedProperties(call: string, { expressionMap }: Builder): void {
  const { joinAttributes, relationIdAttributes, aliases } = expressionMap;
  const { relationCountAttributes = [] } = expressionMap as { relationCountAttributes?: { mapToProperty: string }[] };
  // Running a builder adds the entities' own `@RelationId` properties to its list. Those are supported.
  const declared = aliases.flatMap((alias) =>
    alias.hasMetadata ? propertiesOf(alias.metadata, '').relationIds.map((name) => `${alias.name}.${name}`) : [],
  );
  const property = [...joinAttributes, ...relationIdAttributes, ...relationCountAttributes]
    .map(({ mapToProperty }) => mapToProperty)
    .find((name) => name !== undefined && !declared.includes(name));
  if (property === undefined) return;
  const fix = 'Use a relation, an aggregate or a @VirtualColumn, or map the result of getMany()';
  throw new MappingError('INVALID_ARGUMENT', `${call}() cannot fill '${property}', which the builder maps. ${fix}.`);
}
