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
