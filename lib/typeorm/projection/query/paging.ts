import type { Row } from '../../../compile/row-reader.js';
import type { Builder } from '../metadata.js';
import { distinctRows, isMySql, selectKey } from './keys.js';
import type { RootQuery } from './root-query.js';

/** The first guess at the rows for each entity, and the factor by which the limit grows if that is too few. */
const ROWS_PER_ENTITY = 8;

export function withPaging(query: Builder, skip: number, take: number | undefined): Builder {
  // MySQL has no OFFSET without a LIMIT.
  const all = skip > 0 && isMySql(query.connection.driver) ? Number.MAX_SAFE_INTEGER : undefined;
  return query.offset(skip || undefined).limit(take ?? all);
}

/** The primary keys of the page, in order. It is needed when LIMIT would count joined or grouped rows, not entities. */
export async function keysOfPage(root: RootQuery): Promise<{ rows: Row[]; cells: string[] }> {
  const { skip, take = Infinity } = root;
  const query = root.query();
  const { selects, lockMode } = query.expressionMap;
  const isDistinct = root.ordersEntities && !root.isGrouped && !lockMode && selects.length === 0;
  const cells = selectKey(query, root.alias, root.metadata.primaryColumns);
  if (isDistinct) {
    root.order.forEach(({ sql }, index) => query.addSelect(sql, `_o${index}`));
    return { cells, rows: await withPaging(query.distinct(), skip, root.take).getRawMany<Row>() };
  }

  // An entity's position is that of its first row. Portable SQL cannot say that, so read rows until the page is full.
  const end = skip + take;
  for (let limit = end * ROWS_PER_ENTITY; ; limit *= ROWS_PER_ENTITY) {
    const read = await query.limit(Number.isSafeInteger(limit) ? limit : undefined).getRawMany<Row>();
    const rows = distinctRows(read, cells);
    if (rows.length >= end || read.length < limit) return { cells, rows: rows.slice(skip, end) };
  }
}

/** Counts the entities of all pages. `found` is the size of this one, which saves the query if it is the last. */
export async function totalOf(root: RootQuery, found: number): Promise<number> {
  const { skip, take = Infinity, alias, metadata } = root;
  if (found < take && (found > 0 || skip === 0)) return skip + found;
  const query = root.query();
  query.expressionMap.lockMode = query.expressionMap.lockTables = query.expressionMap.onLocked = undefined;
  if (metadata.primaryColumns.length === 0) return countOf(root, query.addSelect('1', 'one'));
  if (!root.isGrouped) return query.getCount();
  // TypeORM's own count drops the grouping.
  return countOf(root, query, selectKey(query, alias, metadata.primaryColumns));
}

async function countOf(root: RootQuery, query: Builder, distinct?: readonly string[]): Promise<number> {
  const all = query.orderBy().setOption('disable-global-order').getQuery();
  const cells = distinct?.map((cell) => query.escape(cell)).join(', ');
  const rows = cells ? `SELECT DISTINCT ${cells} FROM (${all}) ${query.escape('matched')}` : all;
  const count = root.emptyQuery().select('COUNT(*)', 'total').from(`(${rows})`, 'counted');
  return Number((await count.setParameters(query.getParameters()).getRawOne<Row>())?.total);
}
