import type { Row } from '../../../compile/row-reader.js';
import { isDate, isObject } from '../../../convert/objects.js';
import { columnSql, tableSql, type Builder, type Column, type Driver } from '../metadata.js';
import { dialectOf } from '../sql/dialect.js';

/**
 * Limits on the parameters of one statement. The lower one is for other drivers: it suits old SQLite and Oracle's
 * lists.
 */
const MANY_PARAMETERS = 32_766;
const FEW_PARAMETERS = 999;
/** PostgreSQL takes all the values of a column as one parameter. */
const LONGEST_ARRAY = 200_000;
const FEW_KEYS = 100;
/** SQLite refuses an expression that is 1,000 deep, and each OR is a level. */
export const MAX_ALTERNATIVES = 250;

/** The type to cast a key to if the driver would round it: a Date has no microseconds, and a number only 53 bits. */
export function exactType(driver: Driver, column: Column): string | undefined {
  const [type, dialect] = [driver.normalizeType(column), dialectOf(driver)];
  if (dialect === 'sqlite') return /big|int8/.test(type) ? 'text' : undefined;
  if (!/^(date|timestamp)/.test(type)) return undefined;
  return dialect === 'postgres' ? 'text' : dialect && 'char';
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

/** The columns of a statement in which keys are looked up. */
export interface KeyColumns {
  readonly alias: string;
  readonly columns: readonly Column[];
  /** An index is known to cover them. */
  readonly isIndexed?: boolean;
}

/** Keys to look up: the `cells` of `rows` hold them. */
export interface Keys {
  readonly rows: readonly Row[];
  readonly cells: readonly string[];
}

interface KeyTest {
  readonly sql: string;
  readonly parameters: Record<string, unknown>;
}

/** Tests that together find the keys, each within the driver's limits. `taken` is the number of other parameters. */
export function keyTests(driver: Driver, link: KeyColumns, keys: Keys, taken: number, maxSize = Infinity): KeyTest[] {
  const size = Math.min(maxSize, chunkSize(driver, link.columns.length, taken));
  const tests: KeyTest[] = [];
  for (let start = 0; start < keys.rows.length; start += size)
    tests.push(keyTest(driver, link, { cells: keys.cells, rows: keys.rows.slice(start, start + size) }));
  return tests;
}

function chunkSize(driver: Driver, width: number, taken: number): number {
  const dialect = dialectOf(driver);
  if (dialect === 'postgres') return LONGEST_ARRAY;
  const room = Math.max(1, Math.floor(((dialect ? MANY_PARAMETERS : FEW_PARAMETERS) - 2 * taken) / width));
  return width === 1 ? room : Math.min(room, MAX_ALTERNATIVES);
}

function keyTest(driver: Driver, { alias, columns, isIndexed }: KeyColumns, { rows, cells }: Keys): KeyTest {
  const names = columns.map((column) => columnSql(driver, alias, column));
  const isPostgres = dialectOf(driver) === 'postgres';
  const parameters: Record<string, unknown> = {};
  if (names.length > 1 && !isPostgres) {
    const alternatives = rows.map((row, index) => {
      const tests = cells.map((cell, part) => {
        parameters[`projected_key_${index}_${part}`] = row[cell];
        return `${names[part]} = :projected_key_${index}_${part}`;
      });
      return `(${tests.join(' AND ')})`;
    });
    return { sql: `(${alternatives.join(' OR ')})`, parameters };
  }
  cells.forEach((cell, part) => (parameters[`projected_keys_${part}`] = rows.map((row) => row[cell])));
  const type = driver.normalizeType(columns[0] as Column);
  if (
    isPostgres &&
    isIndexed &&
    names.length === 1 &&
    rows.length > 10 &&
    rows.length <= FEW_KEYS &&
    /^(integer|bigint|uuid)$/.test(type)
  ) {
    // The planner then counts on 10 keys. With more, it soon reads all of each joined table, which is slower for a page.
    return { sql: `${names[0]} = ANY(CAST((SELECT CAST(:projected_keys_0 AS ${type}[])) AS ${type}[]))`, parameters };
  }
  if (names.length === 1)
    return { sql: `${names[0]} ${isPostgres ? '= ANY(:projected_keys_0)' : 'IN (:...projected_keys_0)'}`, parameters };
  // The second argument of COALESCE is never used, but it tells PostgreSQL the type of the first.
  const arrays = columns.map(
    (column, part) => `COALESCE(:projected_keys_${part}, ARRAY(${emptyColumn(driver, column)}))`,
  );
  return { sql: `(${names.join(', ')}) IN (SELECT * FROM unnest(${arrays.join(', ')}))`, parameters };
}

function emptyColumn(driver: Driver, { databaseName, entityMetadata }: Column): string {
  return `SELECT ${driver.escape(databaseName)} FROM ${tableSql(entityMetadata)} LIMIT 0`;
}
