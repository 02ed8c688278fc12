import { pathToFileURL } from 'node:url';
import { DataSource, type DataSourceOptions } from 'typeorm';
import { ratio, rounded, table, withSpread } from '../figure.js';
import { contendersFor } from '../projection/contenders.js';
import { measure, type Timing } from '../projection/measure.js';
import { addOrders, Customer, Line, Order } from '../projection/shop.js';
import type { Findings } from './section.js';

const ROUNDS = 31;
const ROUNDS_AT_SCALE = 7;
const SIZES = [1000, 10_000, 100_000] as const;

interface Servers {
  readonly POSTGRES: { readonly binary?: string };
  withServer(kind: object, work: (url: string) => Promise<void>): Promise<void>;
}

async function report(title: string, versionSql: string, options: DataSourceOptions): Promise<string> {
  const dataSource = new DataSource({ ...options, entities: [Customer, Order, Line], synchronize: true });
  await dataSource.initialize();
  try {
    const [row] = await dataSource.query<object[]>(versionSql);
    const version = String(Object.values(row ?? {})[0]).split(' ')[0];
    return [`### ${title} ${version}`, await comparison(dataSource), await scaling(dataSource)].join('\n\n');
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
    const [ours, theirs] = (await measure([projected, hand], size, ROUNDS_AT_SCALE)) as [Timing, Timing];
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

export async function projection(): Promise<Findings> {
  const parts = [await report('SQLite', 'SELECT sqlite_version()', { type: 'sqlite', database: ':memory:' })];
  const servers = (await import(pathToFileURL('test/databases/servers.mjs').href)) as Servers;
  if (!servers.POSTGRES.binary) parts.push('PostgreSQL is not installed, so it was left out.');
  else {
    await servers.withServer(servers.POSTGRES, async (url) => {
      parts.push(await report('PostgreSQL', 'SHOW server_version', { type: 'postgres', url }));
    });
  }
  return { markdown: parts.join('\n\n') };
}
