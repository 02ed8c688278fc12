import { rounded, table, withSpread } from '../figure.js';
import { inProcess, inTurns } from '../processes.js';
import type { ListJob } from '../workers/lists.js';
import type { Findings } from './section.js';

const SIZES = [
  [1000, 200],
  [1000, 2000],
  [10_000, 200],
  [100_000, 200],
] as const;

export function scale(): Findings {
  const lists = SIZES.map(([rows, otherMaps]) => {
    const job = { fixture: 'nested', call: 'list', rows, otherMaps } as const;
    const jobs: ListJob[] = [
      { ...job, contender: 'hand' },
      { ...job, contender: 'library' },
    ];
    return [rounded(rows), rounded(otherMaps), ...inTurns('lists', jobs).map(withSpread)];
  });
  const marks = [10_000, 100_000, 1_000_000];
  const heap = inProcess('stream', { marks }).map((bytes) => (bytes / 2 ** 20).toFixed(1));
  const refusals = inTurns('refusal', [{ data: 'chain' }, { data: 'cycle' }]).map(withSpread);
  const tables = [
    [['Nested rows', 'Other maps', 'Hand-written, ns each', '`mapArray`, ns each'], ...lists],
    [
      ['Rows through `mapStream`', ...marks.map(rounded)],
      ['Live heap, MB', ...heap],
    ],
    [
      ['Refusing', 'a chain 100,000 deep', 'a cyclic graph'],
      ['First call, ms', ...refusals],
    ],
  ];
  return { markdown: tables.map(table).join('\n\n') };
}
