import { strictEqual } from 'node:assert';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Agent, get } from 'node:http';
import { figureOf, table, withSpread } from '../figure.js';
import { ROUNDS, workerFile } from '../processes.js';
import type { Findings } from './section.js';

const WAYS = { hand: 'hand-written', mapArray: '`mapArray` in the handler', response: '`@MapResponse`' };
const CONNECTIONS = 8;
const [WARM_UP_MS, SAMPLE_MS, SAMPLES] = [3000, 100, 30];

const agent = new Agent({ keepAlive: true });

function request(port: number, onChunk: (chunk: Buffer) => void = () => undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    get({ host: '127.0.0.1', port, agent }, (response) => {
      if (response.statusCode !== 200) reject(new Error(`The route answered ${response.statusCode}.`));
      response.on('data', onChunk).on('end', resolve);
    }).on('error', reject);
  });
}

async function bodyOf(port: number): Promise<string> {
  const chunks: Buffer[] = [];
  await request(port, (chunk) => chunks.push(chunk));
  return Buffer.concat(chunks).toString();
}

async function requestsPerSecond(port: number, duration: number): Promise<number> {
  const start = performance.now();
  let count = 0;
  const client = async (): Promise<void> => {
    for (; performance.now() - start < duration; count++) await request(port);
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, client));
  return (count * 1000) / (performance.now() - start);
}

/** Requests a second of one fresh server for each job. They take turns under load. */
export async function round(worker: string, jobs: readonly object[]): Promise<number[]> {
  const servers = jobs.map((job) =>
    spawn(process.execPath, [workerFile(worker), JSON.stringify(job)], { stdio: ['ignore', 'pipe', 'inherit'] }),
  );
  try {
    const ports = await Promise.all(servers.map(async ({ stdout }) => Number(String(await once(stdout, 'data')))));
    strictEqual(new Set(await Promise.all(ports.map(bodyOf))).size, 1, 'The routes give different bodies.');
    for (const port of ports) await requestsPerSecond(port, WARM_UP_MS);
    const samples = ports.map((): number[] => []);
    for (let sample = 0; sample < SAMPLES; sample++) {
      for (const [index, port] of ports.entries()) samples[index]?.push(await requestsPerSecond(port, SAMPLE_MS));
    }
    return samples.map((all) => figureOf(all).median);
  } finally {
    agent.destroy();
    for (const server of servers) server.kill();
  }
}

export async function route(): Promise<Findings> {
  const rounds: number[][] = [];
  const jobs = Object.keys(WAYS).map((way) => ({ way }));
  while (rounds.length < ROUNDS) rounds.push(await round('server', jobs));
  const rows = Object.values(WAYS).map((label, index) => {
    const share = figureOf(rounds.map((rates) => (rates[index] as number) / (rates[0] as number))).median;
    return [label, withSpread(figureOf(rounds.map((rates) => rates[index] as number))), `${Math.round(share * 100)}%`];
  });
  return { markdown: table([['Route', 'Requests a second', 'Of hand-written'], ...rows]) };
}
