import { CONTENDERS, type ContenderName } from '../contenders/index.js';
import { otherFixtures } from '../fixtures/others.js';
import { collectGarbage, cpuTime, worker } from './worker.js';

export interface StartUpJob {
  readonly contender: ContenderName;
  readonly maps: number;
  /** CPU time also counts V8's compiler and collector on other threads, for which a start-up does not wait. */
  readonly clock: 'elapsed' | 'CPU';
}

// Once, cold, as an app does it. Gives milliseconds.
worker(async (job: StartUpJob) => {
  const contender = await CONTENDERS[job.contender]();
  const fixtures = otherFixtures(job.maps);
  for (const fixture of fixtures) contender.decorate(fixture);
  collectGarbage();
  const now = (): number => (job.clock === 'CPU' ? cpuTime() / 1e6 : performance.now());
  const start = now();
  for (const fixture of fixtures) contender.register(fixture);
  contender.check?.();
  return [now() - start];
});
