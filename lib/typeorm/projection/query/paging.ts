import type { Row } from '../../../compile/row-reader.js';
import { remember } from '../cache/remember.js';
import type { Builder } from '../metadata.js';
import { dialectOf } from '../sql/dialect.js';
import { distinctRows, selectKey, type Keys } from './keys.js';
import { setOrder } from './order.js';
import type { RootQuery } from './root-query.js';
import type { Session } from './session.js';
import { filled, SKIP, TAKE, templateOf, type Template } from './template.js';

/** Which of the entities are wanted. `take` is `Infinity` for all. */
export interface Range {
  readonly skip: number;
  readonly take: number;
}

/** The first guess at the rows for each entity, and the factor by which the limit grows if that is too few. */
const ROWS_PER_ENTITY = 8;

/** The statement that `build` gives, in which it has `cut` the entities to a range. `name` tells it from the root's other statements. */
export function pagedTemplate<Extra extends object>(
  root: RootQuery,
  name: string,
  { skip, take }: Range,
  build: (cut: (query: Builder) => Builder) => [Builder, Extra],
): Template & Extra {
  // MySQL has no OFFSET without a LIMIT.
  const hasLimit = take < Infinity || (skip > 0 && dialectOf(root.driver) === 'mysql');
  const template = remember(root.templates, `${name} ${skip > 0} ${hasLimit}`, () => {
    const [query, extra] = build((rows) => rows.offset(skip > 0 ? SKIP : undefined).limit(hasLimit ? TAKE : undefined));
    return { ...templateOf(query), ...extra };
  }) as Template & Extra;
  const sql = hasLimit ? filled(template.sql, TAKE, Math.min(take, Number.MAX_SAFE_INTEGER)) : template.sql;
  return { ...template, sql: skip > 0 ? filled(sql, SKIP, skip) : sql };
}

/** The primary keys of a range, in order. It is needed when LIMIT would count joined or grouped rows, not entities. */
export async function keysOfPage(root: RootQuery, session: Session, range: Range): Promise<Keys> {
  const isDistinct = root.ordersEntities && !root.isGrouped && !root.hasSelections;
  const read = async (rows: Range): Promise<Keys> => {
    const template = pagedTemplate(root, 'keys', rows, (cut) => {
      const query = cut(root.withoutLock(root.query()));
      const cells = selectKey(query, root.alias, root.metadata.primaryColumns);
      if (!isDistinct) return [query, { cells }];
      root.order.forEach(({ sql }, index) => query.addSelect(sql, `_o${index}`));
      const order = root.order.map((term, index) => ({ ...term, sql: query.escape(`_o${index}`) }));
      return [setOrder(query.distinct(), order), { cells }];
    });
    return { cells: template.cells, rows: await session.rows(template, true) };
  };
  if (isDistinct) return read(range);

  // An entity's position is that of its first row. Portable SQL cannot say that, so read rows until the page is full.
  const end = range.skip + range.take;
  for (let limit = end * ROWS_PER_ENTITY; ; limit *= ROWS_PER_ENTITY) {
    const { rows, cells } = await read({ skip: 0, take: limit });
    const first = distinctRows(rows, cells);
    if (first.length >= end || rows.length < limit) return { cells, rows: first.slice(range.skip, end) };
  }
}

/** Counts the entities of all pages. `found` is the size of this one, which saves the query if it is the last. */
export async function totalOf(
  root: RootQuery,
  session: Session,
  { skip, take }: Range,
  found: number,
): Promise<number> {
  if (found < take && (found > 0 || skip === 0)) return skip + found;
  const [row] = (await session.rows(
    remember(root.templates, 'count', () => countTemplate(root)),
    true,
  )) as [Row];
  return Number(row.total);
}

function countTemplate(root: RootQuery): Template {
  const { alias, metadata, repeatsEntities, isGrouped } = root;
  const query = root.withoutLock(isGrouped ? root.query() : root.unsorted()).setOption('disable-global-order');
  const isPlain = !(repeatsEntities || isGrouped) || metadata.primaryColumns.length === 0;
  if (isPlain && !isGrouped && !root.hasSelections) return templateOf(query.select('COUNT(*)', 'total'));
  const cells = isPlain ? [] : selectKey(query, alias, metadata.primaryColumns).map((cell) => query.escape(cell));
  const { sql, parameters } = templateOf(query.addSelect('1', 'one'));
  const rows = isPlain ? sql : `SELECT DISTINCT ${cells.join(', ')} FROM (${sql}) ${query.escape('matched')}`;
  return { sql: root.emptyQuery().select('COUNT(*)', 'total').from(`(${rows})`, 'counted').getQuery(), parameters };
}
