import { deepStrictEqual, strictEqual } from 'node:assert';
import { figureOf, type Figure } from '../figure.js';
import type { Contender } from './contenders.js';

/** Milliseconds. `cpu` is that of this process, so it has SQLite's work but not a server's. */
export interface Timing {
  readonly elapsed: Figure;
  readonly cpu: Figure;
}

/** A sample lasts this long, so that a contender pays for collecting its own garbage rather than its neighbour's. */
const SAMPLE_MS = 250;

async function sample({ read }: Contender): Promise<[elapsed: number, cpu: number]> {
  const [started, usage] = [performance.now(), process.cpuUsage()];
  let calls = 0;
  for (; performance.now() - started < SAMPLE_MS; calls++) await read();
  const { user, system } = process.cpuUsage(usage);
  return [(performance.now() - started) / calls, (user + system) / 1000 / calls];
}

async function checkAgreement(contenders: readonly Contender[], orders: number): Promise<void> {
  let expected: unknown;
  for (const { name, read } of contenders) {
    const result = await read();
    strictEqual(result.length, orders);
    deepStrictEqual(result, (expected ??= result), `${name} gives another result.`);
  }
}

/** Checks that the contenders agree, warms them up, and times them in turns. */
export async function measure(contenders: readonly Contender[], orders: number, rounds: number): Promise<Timing[]> {
  await checkAgreement(contenders, orders);
  const samples = contenders.map((): [number, number][] => []);
  for (let round = 0; round <= rounds; round++) {
    // The order changes, so that none always follows the same other.
    const turns = [...contenders.entries()];
    for (const [index, contender] of round % 2 ? turns : turns.reverse()) {
      const measured = await sample(contender);
      if (round > 0) samples[index]?.push(measured);
    }
  }
  return samples.map((all) => ({
    elapsed: figureOf(all.map(([elapsed]) => elapsed)),
    cpu: figureOf(all.map(([, cpu]) => cpu)),
  }));
}
