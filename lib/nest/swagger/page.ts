import type { Type } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import { OPERATOR_NAMES } from '../../fetch/page/filter-syntax.js';
import { pageNamesOf } from '../paging/page-names.js';
import type { PageSettings } from '../paging/page-options.js';
import { addProperty, classFor, namedClass, type ApiOptions } from './classes.js';
import { statusOf } from './document-response.js';

const PARAMETERS = 'swagger/apiParameters';
const RESPONSES = 'swagger/apiResponse';
const OWN = Symbol.for('nestjs-profile-mapper.page-parameters');

const TEXT = { type: String, required: false };
const META = classWith('PageMeta', {
  ...Object.fromEntries(
    ['itemsPerPage', 'totalItems', 'currentPage', 'totalPages'].map((key) => [key, { type: 'integer' }]),
  ),
  sortBy: { type: 'array', items: { type: 'array', items: { type: 'string' } } },
  select: { ...TEXT, isArray: true },
  filter: { type: Object, required: false },
});
const LINKS = classWith('PageLinks', {
  first: TEXT,
  previous: TEXT,
  current: { type: String },
  next: TEXT,
  last: TEXT,
});
const pageClasses = new WeakMap<Type, Type>();

/** Tells Swagger of the parameters of a `@PageQuery` route and, unless the route has a body of its own, of its page. */
export function documentPage(handler: object, dto: unknown, settings: PageSettings, modules: ModulesContainer): void {
  const others = ((Reflect.getMetadata(PARAMETERS, handler) ?? []) as ApiOptions[]).filter((one) => !(OWN in one));
  // Swagger calls a function named `type` when it makes the document, by which time the profiles are there.
  const type = (): Type => classWith('PageParameters', parametersOf(dto, settings, modules, others));
  Reflect.defineMetadata(PARAMETERS, [...others, { in: 'query', type, [OWN]: true }], handler);

  const status = statusOf(handler);
  const responses = (Reflect.getMetadata(RESPONSES, handler) ?? {}) as Record<string, ApiOptions | undefined>;
  const stated = responses[status] ?? {};
  // The CLI plugin writes `Object`, or nothing, for the interface that the handler returns.
  if (stated.schema ?? stated.content ?? (stated.type && stated.type !== Object)) return;
  const response = { description: '', ...stated, type: pageClassOf(classFor(dto)), isArray: false };
  Reflect.defineMetadata(RESPONSES, { ...responses, [status]: response }, handler);
}

function parametersOf(
  dto: unknown,
  settings: PageSettings,
  modules: ModulesContainer,
  stated: readonly ApiOptions[],
): Record<string, ApiOptions> {
  const names = pageNamesOf(dto, modules, false);
  const { sortable = names?.sortable ?? [], filterable = names?.filterable ?? [], defaultLimit, maxLimit } = settings;
  const many = { ...TEXT, isArray: true };
  const filter = {
    ...many,
    description: `A value, or an operator and a value, as in $gte:10. Operators: ${OPERATOR_NAMES.join(' ')}.`,
  };
  const sorts = sortable.flatMap((name) => [`${name}:ASC`, `${name}:DESC`]);
  const all: Record<string, ApiOptions> = {
    page: { type: 'integer', required: false, minimum: 1, default: 1 },
    limit: { type: 'integer', required: false, minimum: 0, maximum: maxLimit, default: defaultLimit },
    // As a schema, because Swagger 7 drops the items of a parameter.
    ...(sorts.length > 0 && { sortBy: { ...TEXT, schema: { type: 'array', items: { type: 'string', enum: sorts } } } }),
    select: {
      ...TEXT,
      description: `The members to send, with commas between them. ${names?.selectable.join(', ') ?? ''}`.trim(),
    },
    ...Object.fromEntries(filterable.map((name) => [`filter.${name}`, filter])),
  };
  return Object.fromEntries(Object.entries(all).filter(([name]) => !stated.some((one) => one.name === name)));
}

function pageClassOf(dto: Type): Type {
  const properties = { data: { type: dto, isArray: true }, meta: { type: META }, links: { type: LINKS } };
  const type = pageClasses.get(dto) ?? classWith(`PageOf${dto.name}`, properties);
  pageClasses.set(dto, type);
  return type;
}

function classWith(name: string, properties: Record<string, ApiOptions>): Type {
  const type = namedClass(name);
  for (const [key, options] of Object.entries(properties)) addProperty(type, key, options);
  return type;
}
