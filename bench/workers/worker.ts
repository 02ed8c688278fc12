/** Runs `work` on the job that the parent process gave, and sends back its result. */
export function worker<Job>(work: (job: Job) => unknown): void {
  const job = JSON.parse(process.argv[2] ?? '') as Job;
  void Promise.resolve(work(job)).then((result) => console.log(JSON.stringify(result)));
}

/** Nanoseconds of CPU that this process has used, on all its threads. */
export function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) * 1000;
}

export function collectGarbage(): void {
  if (!globalThis.gc) throw new Error('Workers run with --expose-gc.');
  globalThis.gc();
}

const WARM_UP_NS = 300e6;
const SAMPLE_NS = 40e6;

/** Results stay reachable, so that the engine cannot skip building them. */
const kept: unknown[] = [];

/** Nanoseconds of CPU for each call, over at least `duration`. */
async function sample(call: () => unknown, duration: number, batch: number): Promise<number> {
  const start = cpuTime();
  let calls = 0;
  do {
    for (let i = 0; i < batch; i++) {
      const result = call();
      kept[calls++ % 2] = result instanceof Promise ? await result : result;
    }
  } while (cpuTime() - start < duration);
  return (cpuTime() - start) / calls;
}

/** Several measurements of a call's nanoseconds of CPU, after a warm-up. */
export async function cpuSamples(call: () => unknown, count: number): Promise<number[]> {
  const batch = Math.ceil(SAMPLE_NS / 10 / (await sample(call, WARM_UP_NS, 1)));
  const samples: number[] = [];
  while (samples.length < count) samples.push(await sample(call, SAMPLE_NS, batch));
  return samples;
}
