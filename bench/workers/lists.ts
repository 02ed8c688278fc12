import { deepStrictEqual } from 'node:assert';
import type { MapList } from '../contenders/contender.js';
import { CONTENDERS, type ContenderName } from '../contenders/index.js';
import { FIXTURES, rowsOf, type FixtureName } from '../fixtures/index.js';
import { otherFixtures } from '../fixtures/others.js';
import { cpuTime, worker } from './worker.js';

export interface ListJob {
  readonly contender: ContenderName;
  readonly fixture: FixtureName;
  readonly call: string;
  readonly rows: number;
  readonly otherMaps: number;
}

const WARM_UP_NS = 300e6;
const SAMPLE_NS = 40e6;
const SAMPLES = 15;

/** Results stay reachable, so that the engine cannot skip building them. */
const kept: unknown[] = [];

/** Nanoseconds of CPU for each object, over at least `duration`. */
async function sample(mapList: MapList, rows: object[], duration: number, batch: number): Promise<number> {
  const start = cpuTime();
  let calls = 0;
  do {
    for (let i = 0; i < batch; i++) {
      const result = mapList(rows);
      kept[calls++ % 2] = result instanceof Promise ? await result : result;
    }
  } while (cpuTime() - start < duration);
  return (cpuTime() - start) / calls / rows.length;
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

  const estimate = await sample(mapList, rows, WARM_UP_NS, 1);
  const batch = Math.ceil(SAMPLE_NS / 10 / (estimate * rows.length));
  const samples: number[] = [];
  while (samples.length < SAMPLES) samples.push(await sample(mapList, rows, SAMPLE_NS, batch));
  return samples;
});
