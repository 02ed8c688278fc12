import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { figureOf, type Figure } from './figure.js';

export const ROUNDS = Number(process.env.ROUNDS ?? 7);

export function workerFile(name: string): string {
  return join(__dirname, 'workers', `${name}.js`);
}

/** The numbers that a worker reports for a job, from a process of its own. */
export function inProcess(worker: string, job: object): number[] {
  const output = execFileSync(process.execPath, ['--expose-gc', workerFile(worker), JSON.stringify(job)]);
  return JSON.parse(output.toString()) as number[];
}

/**
 * One figure for each job, over the fastest sample of each of several processes. The jobs take turns, so that a slow spell of the
 * machine falls on all of them.
 */
export function inTurns<Job extends object>(worker: string, jobs: readonly Job[], rounds = ROUNDS): Figure[] {
  const best = jobs.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    jobs.forEach((job, index) => best[index]?.push(Math.min(...inProcess(worker, job))));
  }
  return best.map(figureOf);
}
