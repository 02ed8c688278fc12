import type { ObjectLiteral, Repository, SelectQueryBuilder } from 'typeorm';
import type { Mapper } from '../../mapper/mapper.js';
import type { DestinationRef } from '../../model/types/type-ref.js';
import { LIST_OPTIONS, ONE_OPTIONS, readOptions, type ProjectOptions } from './options.js';
import { ProjectionCall } from './projection-call.js';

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
  options: ProjectOptions<NoInfer<Entity>, NoInfer<Dto>> = {},
): Promise<Dto[]> {
  const read = readOptions('projectTo', options, LIST_OPTIONS) as ProjectOptions;
  return (await new ProjectionCall('projectTo', mapper, source, to, read).run(false))[0];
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
  options: Omit<ProjectOptions<NoInfer<Entity>, NoInfer<Dto>>, 'take'> = {},
): Promise<Dto | null> {
  const read = readOptions('projectOne', options, ONE_OPTIONS) as ProjectOptions;
  const [[dto = null]] = await new ProjectionCall('projectOne', mapper, source, to, { ...read, take: 1 }).run(false);
  return dto;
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
  options: ProjectOptions<NoInfer<Entity>, NoInfer<Dto>> = {},
): Promise<[Dto[], number]> {
  const read = readOptions('projectAndCount', options, LIST_OPTIONS) as ProjectOptions;
  return await new ProjectionCall('projectAndCount', mapper, source, to, read).run(true);
}
