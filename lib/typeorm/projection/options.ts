import type { FindOptionsOrder, FindOptionsWhere } from 'typeorm';
import { isObject } from '../../convert/objects.js';
import { didYouMean } from '../../errors/did-you-mean.js';
import { kindOf } from '../../errors/kind-of.js';
import { MappingError } from '../../errors/mapping.error.js';
import { checkCallOptions } from '../../mapper/option-checks.js';
import type { MapOptions } from '../../mapper/options.js';

/**
 * Which entities to read, as for TypeORM's `find`, and the options of their mapping.
 *
 * @example
 * const options: ProjectOptions<Order> = { where: { paid: true }, order: { id: 'DESC' }, take: 20 };
 */
export interface ProjectOptions<Entity = unknown> extends Pick<MapOptions, 'context' | 'groups' | 'version'> {
  readonly where?: FindOptionsWhere<Entity> | FindOptionsWhere<Entity>[];
  /** Ties are settled by the primary key, so that pages do not overlap. */
  readonly order?: FindOptionsOrder<Entity>;
  readonly skip?: number;
  /** Counts entities, whatever is joined to them. */
  readonly take?: number;
  /** Reads soft-deleted rows too, at every depth. */
  readonly withDeleted?: boolean;
}

type Check = readonly [wanted: string, test: (value: unknown) => boolean];

const COUNT: Check = ['a whole number from 0 up', (value) => Number.isSafeInteger(value) && (value as number) >= 0];
const CHECKS: Readonly<Record<string, Check | undefined>> = {
  where: ['an object or a list of objects', (value) => [value].flat().every(isObject)],
  order: ['an object', (value) => isObject(value) && !Array.isArray(value)],
  skip: COUNT,
  take: COUNT,
  withDeleted: ['a boolean', (value) => typeof value === 'boolean'],
};

export const MAP_OPTIONS = ['groups', 'version'];
export const ONE_OPTIONS = ['where', 'order', 'skip', 'withDeleted', 'context', ...MAP_OPTIONS];
export const LIST_OPTIONS = ['take', ...ONE_OPTIONS];

export function checkOptions(call: string, options: unknown, known: readonly string[]): void {
  const refuse = (message: string): MappingError => new MappingError('INVALID_ARGUMENT', message);
  if (!isObject(options) || Array.isArray(options))
    throw refuse(`The options of ${call}() are an object, not ${kindOf(options)}.`);
  for (const [key, value] of Object.entries(options)) {
    if (!known.includes(key)) {
      const hint = key === 'select' || key === 'relations' ? ' The DTO says what is read.' : didYouMean(key, known);
      throw refuse(`${call}() has no option '${key}'.${hint || ` The options are ${known.join(', ')}.`}`);
    }
    const check = CHECKS[key];
    if (check && value !== undefined && !check[1](value))
      throw refuse(`The option '${key}' of ${call}() must be ${check[0]}, but it is ${kindOf(value)}.`);
  }
  checkCallOptions({ groups: options.groups, version: options.version });
}
