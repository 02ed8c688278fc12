import { BadRequestException, type ExecutionContext } from '@nestjs/common';
import { configError } from '../../errors/mapper-config.error.js';
import { PAGE_ROUTE, type PageRequest, type PageRoute } from '../../fetch/page/page.js';
import type { PageSettings } from './page-options.js';

/** What Express's and Fastify's requests have in common. */
interface HttpRequest {
  readonly protocol?: string;
  readonly headers: { readonly host?: string };
  readonly originalUrl?: string;
  readonly url: string;
}

const FILTER = 'filter.';
const OWN = ['page', 'limit', 'sortBy', 'select'];
/** Other ways to name a member. To ignore one would give a list that the client takes for filtered or sorted. */
const UNSUPPORTED = /^(searchBy|filter)$|^(searchBy|filter|sortBy|select)\[/;

/** It reads the URL itself, so the result does not depend on the app's query parser. */
export function readPageRequest(execution: ExecutionContext, settings: PageSettings): PageRequest {
  if (execution.getType() !== 'http') throw configError('INVALID_OPTION', 'PageQuery()', 'It is for HTTP routes only.');
  const { protocol = 'http', headers, originalUrl, url } = execution.switchToHttp().getRequest<HttpRequest>();
  const [, path = '', search] = /^([^?]*)(.*)$/s.exec(originalUrl ?? url) ?? [];
  const query = new URLSearchParams(search);
  const keys = [...new Set(query.keys())];
  const unsupported = keys.find((key) => UNSUPPORTED.test(key));
  if (unsupported)
    throw refuse(`'${unsupported.slice(0, 100)}' is not supported. Use ${OWN.join(', ')} and filter.<member>.`);

  const filters = keys
    .filter((key) => key.startsWith(FILTER))
    .map((key) => {
      const texts = query.getAll(key);
      return [key.slice(FILTER.length), texts.length === 1 ? (texts[0] as string) : texts] as const;
    });
  const select = [...new Set(query.getAll('select').flatMap((names) => names.split(',')))].filter(Boolean);
  const route: PageRoute = {
    ...settings,
    url: `${headers.host ? `${protocol}://${headers.host}` : ''}${path}`,
    otherParameters: [...query].filter(([key]) => !OWN.includes(key) && !key.startsWith(FILTER)),
    refuse,
  };
  return {
    page: wholeNumber(query.get('page')) || 1,
    limit: Math.min(wholeNumber(query.get('limit')) ?? settings.defaultLimit, settings.maxLimit),
    sortBy: sortOf(query.getAll('sortBy')),
    ...(filters.length > 0 && { filter: Object.fromEntries(filters) }),
    ...(select.length > 0 && { select }),
    ...{ [PAGE_ROUTE]: route },
  };
}

/** What is no such number counts as left out, as in nestjs-paginate. */
function wholeNumber(text: string | null): number | undefined {
  const number = Number.parseInt(text ?? '', 10);
  return number >= 0 ? Math.min(number, Number.MAX_SAFE_INTEGER) : undefined;
}

function sortOf(texts: readonly string[]): PageRequest['sortBy'] {
  const directions = new Map<string, 'ASC' | 'DESC'>();
  for (const text of texts.filter(Boolean)) {
    const [, name, direction = 'ASC'] = /^([^:]*)(?::(ASC|DESC))?$/i.exec(text) ?? [];
    if (name === undefined)
      throw refuse('sortBy takes a member and a direction, as in sortBy=name:ASC or sortBy=name:DESC.');
    if (!directions.has(name)) directions.set(name, direction.toUpperCase() as 'ASC' | 'DESC');
  }
  return [...directions];
}

/** It has the body that `ValidationPipe` gives. */
function refuse(message: string): Error {
  return Object.assign(new BadRequestException([message]), { message });
}
