import { execFileSync } from 'node:child_process';
import type { Findings } from './section.js';

/** The other ORMs are installed in test/orms, so their benchmark runs there. */
export function orms(): Findings {
  const output = execFileSync(process.execPath, ['test/orms/run.mjs', 'bench'], { encoding: 'utf8' });
  return { markdown: output.slice(output.search(/^\|/m)).trim() };
}
