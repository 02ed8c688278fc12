// Times mapArray against hand-written code on each ORM's records: node test/orms/run.mjs bench [fixture...]
import 'reflect-metadata';
import { deepStrictEqual } from 'node:assert';
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { figureOf, ratio, table, withSpread } from '../../../bench/figure.js';
import { cpuTime } from '../../../bench/workers/worker.js';
import { newDatabase } from '../database.js';
import type { Case, Cases } from './fixture.js';

const WARM_UP_NS = 400e6;
const SAMPLE_NS = 50e6;
const SAMPLES = 21;

/** Results stay reachable, so that the engine cannot skip building them. */
const kept: unknown[] = [];

/** Nanoseconds of CPU for each record, over at least `duration`. */
function sample(mapList: Case['mapped'], rows: unknown[], duration: number) {
  const start = cpuTime();
  let calls = 0;
  do {
    for (let i = 0; i < 5; i++) kept[calls++ % 2] = mapList(rows);
  } while (cpuTime() - start < duration);
  return (cpuTime() - start) / calls / rows.length;
}

function measure({ name, rows, mapped, byHand }: Case) {
  deepStrictEqual(mapped(rows), byHand(rows));
  const inTurn = (duration: number) => ({ hand: sample(byHand, rows, duration), ours: sample(mapped, rows, duration) });
  inTurn(WARM_UP_NS);
  const samples = Array.from({ length: SAMPLES }, () => inTurn(SAMPLE_NS));
  const hand = figureOf(samples.map((each) => each.hand));
  const ours = figureOf(samples.map((each) => each.ours));
  return [name, withSpread(hand), withSpread(ours), ratio(ours, hand)];
}

async function run(names: string[]) {
  const lines = [['ns for each record', 'hand-written', '`mapArray`', 'Ratio (target ≤ 1.5)']];
  for (const name of names) {
    const { cases } = (await import(`./fixtures/${name}.js`)) as { cases: Cases };
    lines.push(...(await cases(await newDatabase())).map(measure));
  }
  console.log(table(lines));
}

const named = process.argv.slice(2);
void run(named.length > 0 ? named : readdirSync(join(__dirname, 'fixtures')).map((file) => basename(file, '.ts')));
