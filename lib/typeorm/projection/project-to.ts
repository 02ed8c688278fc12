import type { ObjectLiteral, Repository, SelectQueryBuilder } from 'typeorm';
import { engineOf } from '../../mapper/engine.js';
import type { Mapper } from '../../mapper/mapper.js';
import type { DestinationRef, ModelRef } from '../../model/types/type-ref.js';
import { ignoredSelections, undefinedConditions } from './hazards.js';
import { Loader } from './load/loader.js';
import { checkOptions, LIST_OPTIONS, ONE_OPTIONS, type ProjectOptions } from './options.js';
import { prepareProjection } from './prepare.js';
import { builderOf } from './query/builder-of.js';
import { totalOf } from './query/paging.js';
import { RootQuery } from './query/root-query.js';

/**
 * Reads only the columns and relations that a DTO needs, and gives the DTOs. A builder's conditions, joins and order
 * stand, and the builder is not changed.
 *
 * @example
 * const orders = await projectTo(mapper, repository, OrderDto, { where: { paid: true }, take: 20 });
 */
export async function projectTo<Entity extends ObjectLiteral, Dto>(
  mapper: Mapper,
  source: Repository<Entity> | SelectQueryBuilder<Entity>,
  to: DestinationRef<Dto>,
  options: ProjectOptions<NoInfer<Entity>> = {},
): Promise<Dto[]> {
  checkOptions('projectTo', options, LIST_OPTIONS);
  return project(mapper, new RootQuery(builderOf('projectTo', source), options), to, options);
}

/**
 * As `projectTo`, for the first entity that matches. It gives `null` if none does.
 *
 * @example
 * const order = await projectOne(mapper, repository, OrderDto, { where: { id } });
 */
export async function projectOne<Entity extends ObjectLiteral, Dto>(
  mapper: Mapper,
  source: Repository<Entity> | SelectQueryBuilder<Entity>,
  to: DestinationRef<Dto>,
  options: Omit<ProjectOptions<NoInfer<Entity>>, 'take'> = {},
): Promise<Dto | null> {
  checkOptions('projectOne', options, ONE_OPTIONS);
  const root = new RootQuery(builderOf('projectOne', source), { ...options, take: 1 });
  return (await project(mapper, root, to, options))[0] ?? null;
}

/**
 * As `projectTo`, with the number of entities that match when `skip` and `take` are left aside.
 *
 * @example
 * const [items, total] = await projectAndCount(mapper, repository, OrderDto, { skip: 40, take: 20 });
 */
export async function projectAndCount<Entity extends ObjectLiteral, Dto>(
  mapper: Mapper,
  source: Repository<Entity> | SelectQueryBuilder<Entity>,
  to: DestinationRef<Dto>,
  options: ProjectOptions<NoInfer<Entity>> = {},
): Promise<[Dto[], number]> {
  checkOptions('projectAndCount', options, LIST_OPTIONS);
  const root = new RootQuery(builderOf('projectAndCount', source), options);
  const page = await project(mapper, root, to, options);
  return [page, await totalOf(root, page.length)];
}

async function project<Dto>(
  mapper: Mapper,
  root: RootQuery,
  to: DestinationRef<Dto>,
  { context, groups, version, where }: Pick<ProjectOptions, 'context' | 'groups' | 'version'> & { where?: unknown },
): Promise<Dto[]> {
  const options = { context, groups, version };
  const { metadata, callsListeners, callerQuery } = root;
  const { plan, statement, hasListeners } = prepareProjection(engineOf(mapper), metadata, to, options, callsListeners);
  const hazards = undefinedConditions(where, metadata);
  if (callerQuery) hazards.push(...ignoredSelections(callerQuery, statement.node));
  for (const hazard of hazards) plan.hazards.alarm(hazard)?.();
  const objects = await new Loader(root).load(statement, hasListeners);
  // The loaded objects go through the ordinary map, so the result is the same as that of mapping entities.
  return mapper.mapArrayAsync(objects, plan.source.ref as ModelRef<object>, to, options);
}
