import type { FindOneOptions, FindOptionsOrder, FindOptionsWhere } from 'typeorm';
import type { Conditions, FieldPath, Sort } from '../../config/builders/condition-types.js';
import { isObject } from '../../convert/objects.js';
import { MappingError } from '../../errors/mapping.error.js';
import { BOOLEAN, NAMES, oneOf, optionsFault, type OptionCheck, type OptionTable } from '../../errors/option-checks.js';
import { FETCH_OPTIONS } from '../../fetch/find-options.js';
import { checkCallOptions } from '../../mapper/option-checks.js';
import type { MapOptions } from '../../mapper/options.js';

/**
 * Which entities to read, as for TypeORM's `find` or by the names of the DTO, and the options of their mapping.
 *
 * @example
 * const options: ProjectOptions<Order> = { where: { paid: true }, order: { id: 'DESC' }, take: 20 };
 */
export interface ProjectOptions<Entity = unknown, Dto = unknown>
  extends Pick<MapOptions, 'context' | 'groups' | 'version'>, Pick<FindOneOptions, 'comment' | 'lock' | 'transaction'> {
  readonly where?: FindOptionsWhere<Entity> | FindOptionsWhere<Entity>[];
  /** Ties are settled by the primary key, so that pages do not overlap. */
  readonly order?: FindOptionsOrder<Entity>;
  /** Conditions on the members of the DTO. They hold as well as `where`. */
  readonly filter?: Conditions<Dto>;
  /** An order by the members of the DTO. It comes before `order`. */
  readonly sort?: Sort<Dto>;
  /** The members of the DTO to give. The others are left out. */
  readonly fields?: readonly FieldPath<Dto>[];
  readonly skip?: number;
  /** Counts entities, whatever is joined to them. */
  readonly take?: number;
  /** Reads soft-deleted rows too, at every depth. */
  readonly withDeleted?: boolean;
}

/** The options that TypeORM itself turns into SQL. */
export type FindSettings = Pick<ProjectOptions, 'where' | 'order' | 'withDeleted' | 'lock'>;

const COUNT: OptionCheck = [
  'a whole number from 0 up',
  (value) => Number.isSafeInteger(value) && (value as number) >= 0,
];
const OBJECT: OptionCheck = ['an object', (value) => isObject(value) && !Array.isArray(value)];
const LOCKS =
  /^(optimistic|dirty_read|pessimistic_(read|write|partial_write|write_or_fail)|for_(no_key_update|key_share))$/;

export const PAGE_OPTIONS: OptionTable = {
  where: ['an object or a list of objects', (value) => [value].flat().every(isObject)],
  order: OBJECT,
  filter: OBJECT,
  sort: OBJECT,
  fields: NAMES,
  withDeleted: BOOLEAN,
  comment: ['text', (value) => typeof value === 'string'],
  transaction: BOOLEAN,
  lock: [
    "one of TypeORM's, as { mode: 'pessimistic_write' }",
    (value) => isObject(value) && LOCKS.test(String(value.mode)),
  ],
  // Options of `find` that change nothing here.
  relationLoadStrategy: oneOf('join', 'query'),
  loadEagerRelations: BOOLEAN,
  ...FETCH_OPTIONS,
};
export const ONE_OPTIONS: OptionTable = { skip: COUNT, ...PAGE_OPTIONS };
export const LIST_OPTIONS: OptionTable = { take: COUNT, ...ONE_OPTIONS };

const FROM_THE_DTO = 'The DTO says what is read.';
/** Why the other options of `find` are refused, unless they are turned off. */
const REFUSED: Readonly<Record<string, string>> = {
  select: FROM_THE_DTO,
  relations: FROM_THE_DTO,
  loadRelationIds: FROM_THE_DTO,
  join: 'Pass a query builder that has the joins.',
  cache: "TypeORM's cache would keep the statements of one call apart, and turn their keys into JSON. Cache the DTOs.",
};
/** `find` takes `null` for these as it takes `undefined`. For `where` it is refused, since it would match every row. */
const NULLABLE = new Set('order skip take withDeleted comment transaction lock'.split(' '));

/** The options without those that say nothing. */
export function readOptions<Options extends object>(call: string, given: Options, table: OptionTable): Options {
  const saysNothing = ([key, value]: [string, unknown]): boolean =>
    Object.hasOwn(REFUSED, key) ? !value : value === null && NULLABLE.has(key);
  const isTidy = !isObject(given) || Array.isArray(given) || !Object.entries(given).some(saysNothing);
  const options = isTidy ? given : Object.fromEntries(Object.entries(given).filter((entry) => !saysNothing(entry)));
  const fault = optionsFault(options, table, call, (key) => (Object.hasOwn(REFUSED, key) ? REFUSED[key] : undefined));
  if (fault) throw new MappingError('INVALID_ARGUMENT', fault);
  const { groups, version } = options as MapOptions;
  checkCallOptions({ groups, version });
  return options as Options;
}
