import type { ObjectLiteral, Repository, SelectQueryBuilder } from 'typeorm';
import { MappingError } from '../../errors/mapping.error.js';
import { readFilter } from '../../fetch/page/filter-syntax.js';
import { pageOf, pageRouteOf, type Page, type PageRequest } from '../../fetch/page/page.js';
import type { Mapper } from '../../mapper/mapper.js';
import type { DestinationRef } from '../../model/types/type-ref.js';
import { readSort } from '../../steps/list/conditions.js';
import { RuleError } from '../../steps/rule.error.js';
import { PAGE_OPTIONS, readOptions, type ProjectOptions } from './options.js';
import { ProjectionCall, type ClientRequest } from './projection-call.js';

/** MySQL's codes for an illegal mix of collations, and PostgreSQL's for an untranslatable character. */
const CHARACTER_ERRORS = /^(ER_CANT_AGGREGATE_[23N]COLLATIONS|22P05)$/;

/**
 * Answers a request from `@PageQuery` with one page of DTOs. The client's filter holds as well as the options' `where`
 * and `filter`, and its sort comes before theirs. A name that the call would not show is a 400.
 *
 * @example
 * return projectPage(this.mapper, this.books, BookDto, page, { where: { published: true } });
 */
export async function projectPage<Entity extends ObjectLiteral, Dto>(
  mapper: Mapper,
  source: Repository<Entity> | SelectQueryBuilder<Entity>,
  to: DestinationRef<Dto>,
  request: PageRequest<NoInfer<Dto>>,
  options: Omit<ProjectOptions<NoInfer<Entity>, NoInfer<Dto>>, 'skip' | 'take'> = {},
): Promise<Page<Dto>> {
  const read = readOptions('projectPage', options, PAGE_OPTIONS) as ProjectOptions;
  const { page, limit, sortBy = [] } = request ?? {};
  if (!(Number.isSafeInteger(page) && page >= 1 && Number.isSafeInteger(limit) && limit >= 0)) {
    const wanted = 'the request that @PageQuery gives, or one such as { page: 1, limit: 20 }';
    throw new MappingError('INVALID_ARGUMENT', `The fourth argument of projectPage() is ${wanted}.`);
  }
  const defaultSort = sortBy.length > 0 ? undefined : pageRouteOf(request)?.defaultSort;
  const skip = Math.min((page - 1) * limit, Number.MAX_SAFE_INTEGER);
  const all = {
    ...read,
    sort: defaultSort ? { ...defaultSort, ...read.sort, ...defaultSort } : read.sort,
    skip,
    take: limit,
  };
  const call = new ProjectionCall('projectPage', mapper, source, to, all, clientOf(request, read.fields));
  const [data, total] = await call.run(true).catch((error: unknown) => {
    throw refusalOfCharacters(error, request) ?? error;
  });
  const used = defaultSort ? readSort(defaultSort).map(({ path, direction }) => [path, direction] as const) : sortBy;
  return pageOf(data, total, request, used);
}

/** Only the database knows the character set of a column. It fails on a value that the set cannot hold. */
function refusalOfCharacters(error: unknown, request: PageRequest): Error | undefined {
  const { code } = Object(error) as { code?: unknown };
  const isClients = CHARACTER_ERRORS.test(String(code)) && /\P{ASCII}/u.test(JSON.stringify(request.filter ?? {}));
  return isClients ? pageRouteOf(request)?.refuse('A filter has a character that its member cannot hold.') : undefined;
}

/** `shown` is the app's own `fields`. What they leave out is hidden from the client, as by a group. */
function clientOf(request: PageRequest, shown: readonly string[] | undefined): ClientRequest {
  const { filter = {}, sortBy = [], select } = request;
  const route = pageRouteOf(request);
  const isShown = (name: string): boolean => shown?.some((field) => `${name}.`.startsWith(`${field}.`)) ?? true;
  const among = (names?: readonly string[]) => (name: string) => isShown(name) && (names?.includes(name) ?? true);
  const blamingClient = <Result>(work: () => Result): Result => {
    try {
      return work();
    } catch (error) {
      throw route && error instanceof RuleError ? route.refuse(error.message) : error;
    }
  };
  return {
    fields: (names) => blamingClient(() => select && (names.checkFields(select, isShown), select)),
    criteria: (names, bindings) =>
      blamingClient(() => ({
        filter: names.filter(readFilter(filter), bindings, among(route?.filterable)),
        sort: names.sort(
          sortBy.map(([path, direction]) => readSort({ [path]: direction })).flat(),
          bindings,
          among(route?.sortable),
        ),
      })),
  };
}
