import type { DataSource } from 'typeorm';
import { ratio, rounded, table, withSpread } from '../figure.js';
import { onDatabases } from '../projection/databases.js';
import { endpointsFor } from '../projection/endpoints.js';
import { allocatedBy, measure, type Timing } from '../projection/measure.js';
import { addMusic, MUSIC } from '../projection/music.js';
import type { Findings } from './section.js';

const ROUNDS = 15;
const SAMPLE_MS = 60;
const COPIES = 10;
const TABLES = 'album, track, playlist, playlist_track, buyer, invoice, invoice_line';

/** For each endpoint: its time, that against the best hand-written SQL, and what it allocates. */
async function figuresOf(dataSource: DataSource): Promise<string[][]> {
  const { type } = dataSource.options;
  await dataSource.query(
    type === 'mariadb' ? `ANALYZE TABLE ${TABLES}` : type === 'postgres' ? 'VACUUM ANALYZE' : 'ANALYZE',
  );
  const rows: string[][] = [];
  for (const { name, projected, byHand, found } of endpointsFor(dataSource)) {
    const [ours, ...others] = (await measure([projected, ...byHand, ...(found ? [found] : [])], ROUNDS, SAMPLE_MS)) as [
      Timing,
      ...Timing[],
    ];
    const [best] = others.slice(0, byHand.length).sort((a, b) => a.elapsed.median - b.elapsed.median) as [Timing];
    const row = async (label: string, { elapsed }: Timing, contender: typeof projected): Promise<void> =>
      void rows.push([
        label,
        withSpread(elapsed),
        ratio(elapsed, best.elapsed),
        rounded(Math.round((await allocatedBy(contender)) / 1000)),
      ]);
    await row(name, ours, projected);
    if (found) await row(`the same by ${found.name}`, others.at(-1) as Timing, found);
  }
  return rows;
}

export async function projection(): Promise<Findings> {
  const markdown = await onDatabases(['sqlite', 'postgres', 'mariadb'], MUSIC, async (dataSource) => {
    await addMusic(dataSource, 0);
    const small = await figuresOf(dataSource);
    for (let copy = 1; copy < COPIES; copy++) await addMusic(dataSource, copy);
    const large = await figuresOf(dataSource);
    return table([
      ['Endpoint', 'ms', 'against SQL', 'kB', `ms at ${COPIES}× rows`, 'against SQL', 'kB'],
      ...small.map((row, at) => [...row, ...(large[at]?.slice(1) ?? [])]),
    ]);
  });
  return { markdown };
}
