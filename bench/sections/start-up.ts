import { ratio, table, withSpread, type Figure } from '../figure.js';
import { inTurns } from '../processes.js';
import type { StartUpJob } from '../workers/start-up.js';
import type { Findings } from './section.js';

export function startUp(): Findings {
  const rows = [500, 5000].map((maps) => {
    const jobs: StartUpJob[] = [
      { contender: 'library', maps },
      { contender: 'automapper', maps },
    ];
    const [ours, theirs] = inTurns('start-up', jobs) as [Figure, Figure];
    return [maps.toLocaleString('en-US'), withSpread(ours), withSpread(theirs), ratio(ours, theirs)];
  });
  return { markdown: table([['Maps', 'Register and check, ms', '@automapper/core: register, ms', 'Ratio'], ...rows]) };
}
