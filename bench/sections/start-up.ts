import { ratio, rounded, table, withSpread, type Figure } from '../figure.js';
import { inTurns } from '../processes.js';
import type { StartUpJob } from '../workers/start-up.js';
import type { Findings } from './section.js';

const CASES = [
  [500, 'elapsed'],
  [500, 'CPU'],
  [5000, 'elapsed'],
] as const;

export function startUp(): Findings {
  const rows = CASES.map(([maps, clock]) => {
    const jobs = (['library', 'automapper'] as const).map((contender): StartUpJob => ({ contender, maps, clock }));
    const [ours, theirs] = inTurns('start-up', jobs) as [Figure, Figure];
    return [`${rounded(maps)} maps, ${clock}`, withSpread(ours), withSpread(theirs), ratio(ours, theirs)];
  });
  return { markdown: table([['ms', 'Register and check', '@automapper/core: register', 'Ratio'], ...rows]) };
}
