import { CONTENDERS, type ContenderName } from '../contenders/index.js';
import { otherFixtures } from '../fixtures/others.js';
import { collectGarbage, cpuTime, worker } from './worker.js';

export interface StartUpJob {
  readonly contender: ContenderName;
  readonly maps: number;
}

// Once, cold, as an app does it. Gives milliseconds of CPU.
worker(async (job: StartUpJob) => {
  const contender = await CONTENDERS[job.contender]();
  const fixtures = otherFixtures(job.maps);
  for (const fixture of fixtures) contender.decorate(fixture);
  collectGarbage();
  const start = cpuTime();
  for (const fixture of fixtures) contender.register(fixture);
  contender.check?.();
  return [(cpuTime() - start) / 1e6];
});
