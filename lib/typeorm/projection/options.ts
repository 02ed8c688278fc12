import type { FindOptionsOrder, FindOptionsWhere } from 'typeorm';
import { isObject } from '../../convert/objects.js';
import { MappingError } from '../../errors/mapping.error.js';
import { ANY, BOOLEAN, optionsFault, type OptionCheck, type OptionTable } from '../../errors/option-checks.js';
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

const COUNT: OptionCheck = [
  'a whole number from 0 up',
  (value) => Number.isSafeInteger(value) && (value as number) >= 0,
];

// Their values are left to `checkCallOptions`.
export const MAP_OPTIONS: OptionTable = { groups: ANY, version: ANY };
export const ONE_OPTIONS: OptionTable = {
  where: ['an object or a list of objects', (value) => [value].flat().every(isObject)],
  order: ['an object', (value) => isObject(value) && !Array.isArray(value)],
  skip: COUNT,
  withDeleted: BOOLEAN,
  context: ANY,
  ...MAP_OPTIONS,
};
export const LIST_OPTIONS: OptionTable = { take: COUNT, ...ONE_OPTIONS };

export function checkOptions(call: string, options: Pick<MapOptions, 'groups' | 'version'>, table: OptionTable): void {
  const fault = optionsFault(options, table, call, (key) =>
    key === 'select' || key === 'relations' ? 'The DTO says what is read.' : undefined,
  );
  if (fault) throw new MappingError('INVALID_ARGUMENT', fault);
  checkCallOptions({ groups: options.groups, version: options.version });
}
