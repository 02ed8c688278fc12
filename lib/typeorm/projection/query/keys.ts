import type { Row } from '../../../compile/row-reader.js';
import { isDate, isObject } from '../../../convert/objects.js';
import { columnSql, type Builder, type Column, type Driver } from '../metadata.js';

const POSTGRES = ['postgres', 'cockroachdb'];
const MYSQL = ['mysql', 'mariadb'];
const SQLITE = ['sqlite', 'better-sqlite3', 'sqljs'];

/**
 * Limits on the parameters of one statement. The lower one is for other drivers: it suits old SQLite and Oracle's
 * lists.
 */
const MANY_PARAMETERS = 32_766;
const FEW_PARAMETERS = 999;
/** PostgreSQL takes all the keys as one parameter. */
const LONGEST_ARRAY = 200_000;
/** SQLite refuses an expression that is 1,000 deep, and each OR is a level. */
export const MAX_ALTERNATIVES = 250;

export function isMySql(driver: Driver): boolean {
  return [...MYSQL, 'aurora-mysql'].includes(driver.options.type);
}

export function isPostgres(driver: Driver): boolean {
  return POSTGRES.includes(driver.options.type);
}

/** The type to cast a key to if the driver would round it: a Date has no microseconds, and a number only 53 bits. */
export function exactType(driver: Driver, column: Column): string | undefined {
  const type = driver.normalizeType(column);
  if (SQLITE.includes(driver.options.type)) return /big|int8/.test(type) ? 'text' : undefined;
  if (!/^(date|timestamp)/.test(type)) return undefined;
  return isPostgres(driver) ? 'text' : isMySql(driver) ? 'char' : undefined;
}

/** The SQL that selects a key column without loss, so that its value can be used as a parameter. */
export function keySql(driver: Driver, alias: string, column: Column): string {
  const type = exactType(driver, column);
  const sql = columnSql(driver, alias, column);
  return type ? `CAST(${sql} AS ${type})` : sql;
}

/** Adds the columns of a key to the selection, and gives their cells. */
export function selectKey(query: Builder, alias: string, columns: readonly Column[], prefix = 'k'): string[] {
  return columns.map((column, index) => {
    query.addSelect(keySql(query.connection.driver, alias, column), `_${prefix}${index}`);
    return `_${prefix}${index}`;
  });
}

/** A `Map` key that is equal for two rows exactly if their `cells` are equal. */
export function keyOf(row: Row, cells: readonly string[]): unknown {
  if (cells.length === 1) return cellKey(row[cells[0] as string]);
  return JSON.stringify(cells.map((cell) => String(cellKey(row[cell]))));
}

function cellKey(value: unknown): unknown {
  if (!isObject(value)) return value;
  return isDate(value) ? value.getTime() : JSON.stringify(ArrayBuffer.isView(value) ? Object.values(value) : value);
}

/** The first row for each key. */
export function distinctRows(rows: readonly Row[], cells: readonly string[]): Row[] {
  const seen = new Set<unknown>();
  return rows.filter((row) => seen.size < seen.add(keyOf(row, cells)).size);
}

/** Keys to look up: the `cells` of `rows` hold the values to find in the `columns` of the table `alias`. */
interface KeyLookup {
  readonly alias: string;
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
  readonly cells: readonly string[];
}

/** Copies of `query` that together find the wanted keys, each within the driver's limits. */
export function* inChunks(query: Builder, lookup: KeyLookup, maxSize = Infinity): Generator<Builder> {
  const size = Math.min(maxSize, chunkSize(query, lookup.columns.length));
  for (let start = 0; start < lookup.rows.length; start += size) {
    yield restrict(query.clone(), { ...lookup, rows: lookup.rows.slice(start, start + size) });
  }
}

function chunkSize(query: Builder, width: number): number {
  const { driver } = query.connection;
  if (width === 1 && isPostgres(driver)) return LONGEST_ARRAY;
  const takesMany = [...POSTGRES, ...MYSQL, ...SQLITE].includes(driver.options.type);
  const taken = Object.values(query.getParameters()).flat().length;
  const room = Math.max(1, Math.floor(((takesMany ? MANY_PARAMETERS : FEW_PARAMETERS) - 2 * taken) / width));
  return width === 1 ? room : Math.min(room, MAX_ALTERNATIVES);
}

function restrict(query: Builder, { alias, columns, rows, cells }: KeyLookup): Builder {
  const { driver } = query.connection;
  const names = columns.map((column) => columnSql(driver, alias, column));
  if (names.length === 1) {
    const test = isPostgres(driver) ? '= ANY(:projected_keys)' : 'IN (:...projected_keys)';
    return query.andWhere(`${names[0]} ${test}`, { projected_keys: rows.map((row) => row[cells[0] as string]) });
  }
  const alternatives = rows.map((row, index) => {
    const tests = cells.map((cell, part) => {
      query.setParameter(`projected_key_${index}_${part}`, row[cell]);
      return `${names[part]} = :projected_key_${index}_${part}`;
    });
    return `(${tests.join(' AND ')})`;
  });
  return query.andWhere(`(${alternatives.join(' OR ')})`);
}

/** The rows of all the chunks. They run in turn, since a transaction has one connection. */
export async function rowsFor(query: Builder, lookup: KeyLookup): Promise<Row[]> {
  const results: Row[][] = [];
  for (const chunk of inChunks(query, lookup)) results.push(await chunk.getRawMany<Row>());
  return results.length === 1 ? (results[0] as Row[]) : results.flat();
}
