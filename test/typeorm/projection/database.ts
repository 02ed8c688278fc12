import 'reflect-metadata';
import { createMapper, type MapperOptions } from 'nestjs-profile-mapper/core';
import { typeorm } from 'nestjs-profile-mapper/typeorm';
import { DataSource, DefaultNamingStrategy, type DataSourceOptions } from 'typeorm';

/** `sqlite` (the default), `sqljs`, or the URL of an empty PostgreSQL or MariaDB database, whose tables are dropped. */
const DATABASE = process.env.TEST_DATABASE ?? 'sqlite';

export const DRIVER = DATABASE.split(':')[0];
export const isSqlite = DRIVER === 'sqlite' || DRIVER === 'sqljs';

/** In the oldest TypeORM that is supported, `find` itself has faults that a test must keep clear of. */
export const isOldTypeOrm = !('defaultReplicationModeForReads' in DataSource.prototype);

const snake = (name: string) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

class SnakeCase extends DefaultNamingStrategy {
  override columnName(property: string, given: string | undefined, prefixes: string[]) {
    return snake([...prefixes, given ?? property].join('_'));
  }

  override joinTableColumnName(table: string, property: string, column = property) {
    return `${table}_${column}`;
  }
}

/** A database with these entities for the tests of one file. */
export function useDatabase(entities: DataSourceOptions['entities'], options: object = {}) {
  const log: { sql: string; parameters: unknown[] }[] = [];
  const ignore = () => undefined;
  const dataSource = new DataSource({
    type: DRIVER,
    ...(DRIVER === 'sqlite' ? { database: ':memory:' } : isSqlite ? {} : { url: DATABASE }),
    ...options,
    entities,
    dropSchema: true,
    synchronize: true,
    namingStrategy: new SnakeCase(),
    logger: {
      logQuery: (sql: string, parameters: unknown[] = []) => log.push({ sql, parameters }),
      ...{ logQueryError: ignore, logQuerySlow: ignore, logSchemaBuild: ignore, logMigration: ignore, log: ignore },
    },
  } as unknown as DataSourceOptions);
  let rows = 0;
  // Every statement goes through a query runner, and SQLite has only one.
  const counting = new WeakSet<object>();
  const createRunner = dataSource.createQueryRunner.bind(dataSource);
  dataSource.createQueryRunner = (mode) => {
    const runner = createRunner(mode);
    const query = runner.query.bind(runner) as (...args: unknown[]) => Promise<any>;
    if (!counting.has(runner))
      runner.query = (...args: unknown[]) =>
        query(...args).then((result) => ((rows += result?.records?.length ?? 0), result));
    counting.add(runner);
    return runner;
  };
  beforeAll(() => dataSource.initialize());
  afterAll(() => dataSource.destroy());

  /** The result of a call, with its statements and the number of rows that they read. Quotes are left out, since drivers differ in them. */
  async function recorded<T>(call: () => Promise<T>) {
    log.length = rows = 0;
    const result = await call();
    return {
      result,
      rows,
      sql: log.map(({ sql }) => sql.replace(/["`]/g, '')),
      parameters: log.map((q) => q.parameters),
    };
  }
  const newMapper = (options?: MapperOptions) => createMapper({ strategy: typeorm({ dataSource }), ...options });
  return { dataSource, recorded, newMapper };
}

/** The stored columns that a statement selects. */
export function columnsOf(sql: string | undefined) {
  const selection = sql?.slice(0, sql.indexOf(' FROM ')) ?? '';
  return [...selection.matchAll(/\.(\w+) AS /g)].map((match) => match[1]).sort();
}
