// Tries the packed package in throw-away projects. `npm run test:consumers -- NAME...` runs only those cases.
import { rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { CASES } from './cases.mjs';
import { WORKSPACE } from './workspace.mjs';

const picked = process.argv.slice(2);
const unknown = picked.find((name) => !Object.hasOwn(CASES, name));
if (unknown) {
  console.error(`There is no case '${unknown}'. The cases are:\n  ${Object.keys(CASES).join('\n  ')}`);
  rmSync(WORKSPACE, { recursive: true });
  process.exit(2);
}

const waiting = picked.length > 0 ? [...new Set(picked)] : Object.keys(CASES);
const counts = { passed: 0, failed: 0, skipped: 0 };

async function runCase(name) {
  const start = Date.now();
  const report = (outcome, detail) => {
    counts[outcome]++;
    console.log(`${outcome} ${name} (${Math.round((Date.now() - start) / 1000)} s)${detail ? `: ${detail}` : ''}`);
  };
  try {
    const result = await CASES[name](name);
    if (result?.skipped) report('skipped', result.skipped);
    else report('passed', result);
  } catch (error) {
    report('failed', `\n${error.message}\n`);
  }
}

async function work() {
  while (waiting.length > 0) await runCase(waiting.shift());
}

// One more than the cores, because installs wait for the registry.
await Promise.all(Array.from({ length: Math.min(availableParallelism() + 1, 6) }, work));

if (counts.failed > 0) {
  console.log(`The projects are left in ${WORKSPACE}`);
  process.exitCode = 1;
} else {
  rmSync(WORKSPACE, { recursive: true });
}
console.log(`${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped`);
