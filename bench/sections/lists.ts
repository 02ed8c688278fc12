import { chart } from '../chart.js';
import type { ContenderName } from '../contenders/index.js';
import { ratio, table, withSpread, type Figure } from '../figure.js';
import { FIXTURES, type FixtureName } from '../fixtures/index.js';
import { inTurns, ROUNDS } from '../processes.js';
import type { ListJob } from '../workers/lists.js';
import type { Findings } from './section.js';

type Entry = readonly [label: string, contender: ContenderName, call: string];

const CLOSE = {
  hand: ['hand-written', 'hand', 'list'],
  list: ['`mapArray`', 'library', 'list'],
  function: ['`toFunction`', 'library', 'function'],
  handOne: ['hand-written, called in a loop', 'hand', 'one'],
  one: ['`map`, called in a loop', 'library', 'one'],
  async: ['`mapArrayAsync`', 'library', 'async'],
  response: ['`@MapResponse`', 'nest', 'response'],
  intercepted: ['`mapArray` behind an empty interceptor', 'nest', 'intercepted'],
  adapter: ['`/automapper` entry', 'adapter', 'list'],
} satisfies Record<string, Entry>;

// These are far enough off for fewer rounds.
const FAR = {
  walker: ['`mapArray`, `compile: false`', 'walker', 'list'],
  automapper: ['@automapper/core', 'automapper', 'list'],
  transformer: ['class-transformer', 'classTransformer', 'list'],
} satisfies Record<string, Entry>;

const ENTRIES = { ...CLOSE, ...FAR };
type Key = keyof typeof ENTRIES;

const TARGETS: readonly (readonly [label: string, slower: Key, base: Key, target: string])[] = [
  ['`mapArray` to hand-written', 'list', 'hand', '≤ 1.25'],
  ['`toFunction` to hand-written', 'function', 'hand', '≤ 1.25'],
  ['`map` to hand-written', 'one', 'handOne', 'flat ≤ 2, nested ≤ 1.35'],
  ['`mapArrayAsync` to `mapArray`', 'async', 'list', '≤ 1.5'],
  ['`@MapResponse` to `mapArray`', 'response', 'list', '≤ 1.5'],
  ['`@MapResponse` to `mapArray` behind an empty interceptor', 'response', 'intercepted', ''],
  ['@automapper/core to `mapArray`', 'automapper', 'list', '≥ 15'],
  ['class-transformer to `mapArray`', 'transformer', 'list', '≥ 150'],
  ['@automapper/core to `/automapper` entry', 'automapper', 'adapter', 'flat, nested ≥ 10'],
];

function measure(fixture: FixtureName): Record<Key, Figure> {
  const jobs = (entries: Record<string, Entry>): ListJob[] =>
    Object.values(entries).map(([, contender, call]) => ({ contender, call, fixture, rows: 1000, otherMaps: 200 }));
  const figures = [...inTurns('lists', jobs(CLOSE)), ...inTurns('lists', jobs(FAR), Math.min(ROUNDS, 3))];
  return Object.fromEntries(Object.keys(ENTRIES).map((key, index) => [key, figures[index]])) as Record<Key, Figure>;
}

export function lists(): Findings {
  const names = Object.keys(FIXTURES) as FixtureName[];
  const columns = names.map(measure);
  const times = (Object.keys(ENTRIES) as Key[]).map((key) => [
    ENTRIES[key][0],
    ...columns.map((c) => withSpread(c[key])),
  ]);
  const ratios = TARGETS.map(([label, a, b, target]) => [label, ...columns.map((c) => ratio(c[a], c[b])), target]);
  const panels = columns.map((column, index) => ({
    title: names[index] as string,
    bars: (['hand', 'list', 'automapper', 'transformer'] as const).map((key) => ({
      label: key === 'list' ? 'nestjs-profile-mapper' : ENTRIES[key][0],
      value: column[key].median,
      isOurs: key === 'list',
    })),
  }));
  return {
    markdown: `${table([['ns for each object', ...names], ...times])}\n\n${table([['Ratio', ...names, 'Target'], ...ratios])}`,
    chart: chart('Nanoseconds to map one object of a list (logarithmic; less is better)', panels),
  };
}
