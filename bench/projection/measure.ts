import { deepStrictEqual, ok } from 'node:assert';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { figureOf, type Figure } from '../figure.js';

export interface Contender {
  readonly name: string;
  readonly read: () => Promise<unknown>;
}

/** Milliseconds. `cpu` is that of this process, so it has SQLite's work but not a server's. */
export interface Timing {
  readonly elapsed: Figure;
  readonly cpu: Figure;
}

const WARM_UP_MS = 600;

/** A sample lasts many calls, so that a contender pays for collecting its own garbage rather than its neighbour's. */
async function sample({ read }: Contender, ms: number): Promise<[elapsed: number, cpu: number]> {
  const [started, usage] = [performance.now(), process.cpuUsage()];
  let calls = 0;
  for (; performance.now() - started < ms; calls++) await read();
  const { user, system } = process.cpuUsage(usage);
  return [(performance.now() - started) / calls, (user + system) / 1000 / calls];
}

async function checkAgreement(contenders: readonly Contender[]): Promise<void> {
  let expected: unknown;
  for (const { name, read } of contenders) {
    const result = await read();
    ok(Array.isArray(result) && result[0], `${name} gives nothing.`);
    deepStrictEqual(result, (expected ??= result), `${name} gives another result.`);
  }
}

/** Checks that the contenders agree, warms them up, and times them in turns. */
export async function measure(contenders: readonly Contender[], rounds: number, sampleMs: number): Promise<Timing[]> {
  await checkAgreement(contenders);
  const samples = contenders.map((): [number, number][] => []);
  for (let round = 0; round <= rounds; round++) {
    // The order changes, so that none always follows the same other.
    const turns = [...contenders.entries()];
    for (const [index, contender] of round % 2 ? turns : turns.reverse()) {
      const measured = await sample(contender, round === 0 ? WARM_UP_MS : sampleMs);
      if (round > 0) samples[index]?.push(measured);
    }
  }
  return samples.map((all) => ({
    elapsed: figureOf(all.map(([elapsed]) => elapsed)),
    cpu: figureOf(all.map(([, cpu]) => cpu)),
  }));
}

/** The bytes by which one call grows the heap, as the median of several. None is large enough to start a collection. */
export async function allocatedBy({ read }: Contender): Promise<number> {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as (options: object) => void;
  const sizes: number[] = [];
  while (sizes.length < 21) {
    collect({ type: 'minor' });
    const before = process.memoryUsage().heapUsed;
    await read();
    sizes.push(process.memoryUsage().heapUsed - before);
  }
  return figureOf(sizes).median;
}
