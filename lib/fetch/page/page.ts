import type { Sort } from '../../config/builders/condition-types.js';

type SortBy = readonly (readonly [member: string, direction: 'ASC' | 'DESC'])[];
type WrittenFilter = Readonly<Record<string, string | readonly string[]>>;

/** What a client asked of a list, as `@PageQuery` read it. `projectPage` checks its names against the DTO. */
export interface PageRequest<Dto = unknown> {
  /** From 1 up. */
  readonly page: number;
  /** With 0, the entities are only counted. */
  readonly limit: number;
  readonly sortBy?: SortBy;
  /** By member, as in `{ price: '$gte:10' }`. */
  readonly filter?: WrittenFilter;
  readonly select?: readonly string[];
  /** Ties the request to its DTO; it is not there at run time. */
  readonly '~dto'?: Dto;
}

/** One page of a list, in the form that nestjs-paginate's clients know. */
export interface Page<Dto> {
  data: Dto[];
  meta: {
    itemsPerPage: number;
    totalItems: number;
    currentPage: number;
    totalPages: number;
    sortBy: SortBy;
    select?: readonly string[];
    filter?: WrittenFilter;
  };
  links: { first?: string; previous?: string; current: string; next?: string; last?: string };
}

/** What a route knows besides the request's values. */
export interface PageRoute {
  /** The URL without its query. */
  readonly url: string;
  /** The app's own parameters, which the links keep. */
  readonly otherParameters: readonly (readonly [string, string])[];
  readonly sortable?: readonly string[];
  readonly filterable?: readonly string[];
  readonly defaultSort?: Sort<unknown>;
  /** The error for a request that is at fault. */
  refuse(message: string): Error;
}

/** A request from `@PageQuery` holds its `PageRoute` under this key, which a spread copies. */
export const PAGE_ROUTE = Symbol.for('nestjs-profile-mapper.page-route');

export function pageRouteOf(request: PageRequest): PageRoute | undefined {
  return (request as { [PAGE_ROUTE]?: PageRoute })[PAGE_ROUTE];
}

export function pageOf<Dto>(data: Dto[], totalItems: number, request: PageRequest, sortBy: SortBy): Page<Dto> {
  const { limit, filter, select } = request;
  const totalPages = limit === 0 ? 1 : Math.ceil(totalItems / limit);
  const currentPage = Math.max(1, Math.min(request.page, totalPages));
  const { url = '', otherParameters = [] } = pageRouteOf(request) ?? {};
  const parameters = [
    ['limit', String(limit)],
    ...sortBy.map((key) => ['sortBy', key.join(':')]),
    ...(select ? [['select', select.join(',')]] : []),
    ...Object.entries(filter ?? {}).flatMap(([name, tests]) => [tests].flat().map((test) => [`filter.${name}`, test])),
    ...otherParameters,
  ];
  const query = parameters.map((pair) => pair.map(encode).join('=')).join('&');
  const link = (page: number): string => `${url}?page=${page}&${query}`;
  return {
    data,
    meta: {
      itemsPerPage: limit || totalItems,
      totalItems,
      currentPage,
      totalPages,
      sortBy,
      ...(select && { select }),
      ...(filter && { filter }),
    },
    links: {
      ...(currentPage > 1 && { first: link(1), previous: link(currentPage - 1) }),
      current: link(currentPage),
      ...(currentPage < totalPages && { next: link(currentPage + 1), last: link(totalPages) }),
    },
  };
}

/** The marks of the filter syntax are safe in a query, and stay readable. */
function encode(text: string): string {
  return encodeURIComponent(text).replace(/%(24|3A|2C)/g, decodeURIComponent);
}
