import type { DataSource } from 'typeorm';
import { ratio, rounded, table, withSpread } from '../figure.js';
import { contendersFor } from '../projection/contenders.js';
import { onDatabases } from '../projection/databases.js';
import { measure, type Timing } from '../projection/measure.js';
import { addOrders, Customer, Line, Order } from '../projection/shop.js';
import type { Findings } from './section.js';

const ROUNDS = 15;
const SAMPLE_MS = 250;
const ROUNDS_AT_SCALE = 7;
const SIZES = [1000, 10_000, 100_000] as const;

async function comparison(dataSource: DataSource): Promise<string> {
  await addOrders(dataSource, 0, SIZES[0]);
  const contenders = Object.values(contendersFor(dataSource));
  const timings = await measure(contenders, ROUNDS, SAMPLE_MS);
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
    const [ours, theirs] = (await measure([projected, hand], ROUNDS_AT_SCALE, SAMPLE_MS)) as [Timing, Timing];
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

export async function longLists(): Promise<Findings> {
  const report = async (dataSource: DataSource): Promise<string> =>
    `${await comparison(dataSource)}\n\n${await scaling(dataSource)}`;
  return { markdown: await onDatabases(['sqlite', 'postgres'], [Customer, Order, Line], report) };
}
