import { pathToFileURL } from 'node:url';
import { DataSource, type DataSourceOptions } from 'typeorm';

const DATABASES = {
  sqlite: { title: 'SQLite', version: 'SELECT sqlite_version()', server: undefined },
  postgres: { title: 'PostgreSQL', version: 'SHOW server_version', server: 'POSTGRES' },
  mariadb: { title: 'MariaDB', version: 'SELECT VERSION()', server: 'MARIADB' },
} as const;

interface Servers extends Record<'POSTGRES' | 'MARIADB', { readonly binary?: string }> {
  withServer(kind: object, work: (url: string) => Promise<string>): Promise<string>;
}

/** Runs `report` on a new database of each type, and gives its results under their headings. */
export async function onDatabases(
  types: readonly (keyof typeof DATABASES)[],
  entities: DataSourceOptions['entities'],
  report: (dataSource: DataSource) => Promise<string>,
): Promise<string> {
  const servers = (await import(pathToFileURL('test/databases/servers.mjs').href)) as Servers;
  const parts: string[] = [];
  for (const type of types.filter((one) => (process.env.BENCH_DATABASE ?? one) === one)) {
    const { title, version, server } = DATABASES[type];
    const run = async (place: object): Promise<string> => {
      const dataSource = await new DataSource({
        type,
        ...place,
        entities,
        synchronize: true,
      } as DataSourceOptions).initialize();
      try {
        const [row] = await dataSource.query<object[]>(version);
        return `### ${title} ${String(Object.values(row ?? {})[0]).split(/[ -]/)[0]}\n\n${await report(dataSource)}`;
      } finally {
        await dataSource.destroy();
      }
    };
    if (!server) parts.push(await run({ database: ':memory:' }));
    else if (servers[server].binary) parts.push(await servers.withServer(servers[server], (url) => run({ url })));
    else parts.push(`${title} is not installed, so it was left out.`);
  }
  return parts.join('\n\n');
}
