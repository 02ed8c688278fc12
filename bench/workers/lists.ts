import { deepStrictEqual } from 'node:assert';
import type { MapList } from '../contenders/contender.js';
import { CONTENDERS, type ContenderName } from '../contenders/index.js';
import { FIXTURES, rowsOf, type FixtureName } from '../fixtures/index.js';
import { otherFixtures } from '../fixtures/others.js';
import { cpuSamples, worker } from './worker.js';

export interface ListJob {
  readonly contender: ContenderName;
  readonly fixture: FixtureName;
  readonly call: string;
  readonly rows: number;
  readonly otherMaps: number;
}

worker(async (job: ListJob) => {
  const contender = await CONTENDERS[job.contender]();
  const fixture = FIXTURES[job.fixture];
  const others = otherFixtures(job.otherMaps);
  for (const each of [...others, fixture]) contender.decorate(each);
  for (const each of [...others, fixture]) contender.register(each);
  for (const other of others) {
    for (const call of Object.values(await contender.calls(other))) await call(rowsOf(other, 20));
  }

  const mapList = (await contender.calls(fixture))[job.call] as MapList;
  const rows = rowsOf(fixture, job.rows);
  deepStrictEqual(
    await mapList(rows.slice(0, 100)),
    rows.slice(0, 100).map((row) => fixture.byHand(row as never)),
  );

  return (await cpuSamples(() => mapList(rows), 15)).map((time) => time / rows.length);
});
