import { figureOf, ratio, rounded, table, withSpread, type Figure } from '../figure.js';
import { inTurns, ROUNDS } from '../processes.js';
import type { TransformerJob } from '../workers/transformer.js';
import { round } from './route.js';
import type { Findings } from './section.js';

const SOURCES = [{ from: 'real' }, { from: 'library' }] as const;
const CASES: readonly (readonly [string, TransformerJob['call'], otherClasses: number])[] = [
  ['`instanceToPlain`, 100 nested entities', 'toPlain', 200],
  ['`instanceToPlain`, 100 nested entities', 'toPlain', 2000],
  ['`plainToInstance`, 100 nested entities', 'toInstance', 200],
  ['`plainToInstance`, 100 nested entities', 'toInstance', 2000],
  ['`plainToInstance`, one query with implicit conversion', 'query', 200],
  ['`instanceToPlain`, the 100 as plain objects', 'undecorated', 200],
];

const inMicroseconds = (figure: Figure): string => withSpread({ ...figure, median: figure.median / 1000 });

export async function classTransformer(): Promise<Findings> {
  const rounds = Math.ceil(ROUNDS / 3);
  const calls = CASES.map(([label, call, otherClasses]) => {
    const jobs = SOURCES.map((source): TransformerJob => ({ ...source, call, otherClasses }));
    const [real, library] = inTurns('transformer', jobs, rounds) as [Figure, Figure];
    return [label, rounded(otherClasses), inMicroseconds(real), inMicroseconds(library), ratio(real, library)];
  });
  const rates: number[][] = [];
  while (rates.length < ROUNDS / 4) rates.push(await round('transformer-server', SOURCES));
  const rateOf = (index: number): Figure => figureOf(rates.map((rate) => rate[index] as number));
  const [real, library] = [rateOf(0), rateOf(1)];
  const tables = [
    [['Call', 'Other classes', 'class-transformer, µs', '`/class-transformer`, µs', 'Times as fast'], ...calls],
    [
      ['Requests a second', 'class-transformer', '`/class-transformer`', 'Times as many'],
      [
        '100 nested entities through `ClassSerializerInterceptor`',
        withSpread(real),
        withSpread(library),
        ratio(library, real),
      ],
    ],
  ];
  return { markdown: tables.map(table).join('\n\n') };
}
