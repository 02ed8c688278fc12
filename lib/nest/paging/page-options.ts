import type { Sort, ValuePath } from '../../config/builders/condition-types.js';
import { isPlainObject } from '../../convert/objects.js';
import { configError } from '../../errors/mapper-config.error.js';
import { assertOptions, NAMES, type OptionCheck, type OptionTable } from '../../errors/option-checks.js';

/** The options of `@PageQuery`. */
export interface PageQueryOptions<Dto = unknown> {
  /** The members that a client may sort by. The default is all that can be sorted. */
  readonly sortable?: readonly ValuePath<Dto>[];
  /** The members that a client may filter by. The default is all that can be filtered. */
  readonly filterable?: readonly ValuePath<Dto>[];
  /** The order for a request without `sortBy`. */
  readonly defaultSort?: Sort<Dto>;
  /** The size of a page for a request without `limit`. The default is 20. */
  readonly defaultLimit?: number;
  /** A larger `limit` is lowered to this. The default is 100. */
  readonly maxLimit?: number;
}

export interface PageSettings extends PageQueryOptions {
  readonly defaultLimit: number;
  readonly maxLimit: number;
}

const DEFAULT_LIMIT = 20;
const MAX_LIMIT = 100;

const SIZE: OptionCheck = [
  'a whole number from 1 up',
  (value) => Number.isSafeInteger(value) && (value as number) >= 1,
];
const OPTIONS: OptionTable<PageQueryOptions> = {
  sortable: NAMES,
  filterable: NAMES,
  defaultSort: [
    "an object such as { name: 'ASC' }",
    (value) =>
      isPlainObject(value) && Object.values(value).every((direction) => direction === 'ASC' || direction === 'DESC'),
  ],
  defaultLimit: SIZE,
  maxLimit: SIZE,
};

export function settingsOf(given: object): PageSettings {
  assertOptions('PageQuery()', given, OPTIONS);
  const options = given as PageQueryOptions;
  const maxLimit = options.maxLimit ?? Math.max(MAX_LIMIT, options.defaultLimit ?? 0);
  const defaultLimit = options.defaultLimit ?? Math.min(DEFAULT_LIMIT, maxLimit);
  if (defaultLimit > maxLimit)
    throw configError('INVALID_OPTION', 'PageQuery()', 'defaultLimit must not be above maxLimit.');
  return { ...options, defaultLimit, maxLimit };
}
