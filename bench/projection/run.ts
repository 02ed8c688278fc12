// npm run bench:projection -- [sqlite] [postgres]
import { cpus } from 'node:os';
import { pathToFileURL } from 'node:url';
import { DataSource, type DataSourceOptions } from 'typeorm';
import { ratio, rounded, table, withSpread } from '../figure.js';
import { contendersFor } from './contenders.js';
import { measure, type Timing } from './measure.js';
import { addOrders, Customer, Line, LINES_PER_ORDER, Order } from './shop.js';

const ROUNDS = Number(process.env.ROUNDS ?? 15);
const SIZES = [1000, 10_000, 100_000] as const;

interface Servers {
  readonly POSTGRES: { readonly binary?: string };
  withServer(kind: object, work: (url: string) => Promise<void>): Promise<void>;
}

async function report(title: string, versionSql: string, options: DataSourceOptions): Promise<void> {
  const dataSource = new DataSource({ ...options, entities: [Customer, Order, Line], synchronize: true });
  await dataSource.initialize();
  try {
    const [row] = await dataSource.query<object[]>(versionSql);
    console.log(`\n### ${title} ${String(Object.values(row ?? {})[0]).split(' ')[0]}\n`);
    console.log(await comparison(dataSource));
    console.log(`\n${await scaling(dataSource)}`);
  } finally {
    await dataSource.destroy();
  }
}

async function comparison(dataSource: DataSource): Promise<string> {
  await addOrders(dataSource, 0, SIZES[0]);
  const contenders = Object.values(contendersFor(dataSource));
  const timings = await measure(contenders, SIZES[0], ROUNDS);
  const projected = timings.at(-1) as Timing;
  return table([
    [`${rounded(SIZES[0])} orders`, 'ms', 'against `projectTo`', 'ms of CPU in Node'],
    ...timings.map(({ elapsed, cpu }, index) => [
      contenders[index]?.name ?? '',
      withSpread(elapsed),
      ratio(elapsed, projected.elapsed),
      withSpread(cpu),
    ]),
  ]);
}

async function scaling(dataSource: DataSource): Promise<string> {
  const { hand, projected } = contendersFor(dataSource);
  const rows = [['Orders', '`projectTo`, ms', 'µs an order', 'hand-written, ms', '`projectTo` against it']];
  for (const [index, size] of SIZES.entries()) {
    if (index > 0) await addOrders(dataSource, SIZES[index - 1] as number, size);
    const [ours, theirs] = (await measure([projected, hand], size, Math.ceil(ROUNDS / 2))) as [Timing, Timing];
    const each = rounded((ours.elapsed.median * 1000) / size);
    rows.push([
      rounded(size),
      withSpread(ours.elapsed),
      each,
      withSpread(theirs.elapsed),
      ratio(ours.elapsed, theirs.elapsed),
    ]);
  }
  return table(rows);
}

async function main(names: readonly string[]): Promise<void> {
  const unknown = names.find((name) => name !== 'sqlite' && name !== 'postgres');
  if (unknown) throw new Error(`There is no database '${unknown}'. Choose from sqlite, postgres.`);
  const wants = (name: string): boolean => names.length === 0 || names.includes(name);
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}

Each order has a customer of 20 columns and ${LINES_PER_ORDER} lines. Its DTO has three of its own columns, the customer's
name, and three columns of each line. The results are first checked to be equal. The contenders then take turns in one
process, for ${ROUNDS} rounds (${Math.ceil(ROUNDS / 2)} in the second table) after one to warm up. A figure is the median, ± half the distance
between the quartiles.`);

  if (wants('sqlite'))
    await report('SQLite, in memory,', 'SELECT sqlite_version()', { type: 'sqlite', database: ':memory:' });
  if (!wants('postgres')) return;
  const servers = (await import(pathToFileURL('test/databases/servers.mjs').href)) as Servers;
  if (!servers.POSTGRES.binary) return console.log('\nPostgreSQL is not installed, so it was left out.');
  await servers.withServer(servers.POSTGRES, (url) =>
    report('PostgreSQL, on loopback,', 'SHOW server_version', { type: 'postgres', url }),
  );
}

void main(process.argv.slice(2));
