// Installs the other ORMs here, and runs their suites on throw-away database servers. Further arguments go to Jest.
// `node test/orms/run.mjs bench [fixture...]` runs the benchmark instead.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { POSTGRES, withServer } from '../databases/servers.mjs';
import { generate } from './prisma/generate.cjs';

const { resolve } = createRequire(import.meta.url);
const here = (path) => new URL(path, import.meta.url);
const options = { cwd: here('.'), stdio: 'inherit' };
const node = (args, more) => execFileSync(process.execPath, args, { ...options, ...more });
const args = process.argv.slice(2);

/** Whether the lock file agrees with npm's record of what it installed. */
function isInstalled() {
  const packagesOf = (path) => (existsSync(here(path)) ? JSON.parse(readFileSync(here(path), 'utf8')).packages : {});
  const installed = packagesOf('node_modules/.package-lock.json');
  return Object.entries(packagesOf('package-lock.json')).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}

if (!isInstalled()) execFileSync('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund'], options);
generate('prisma/schema.prisma');
if (args.length === 0) {
  node(['scripts/build.mjs'], { cwd: here('../..') });
  node(['--test', 'records.test.cjs']);
  node([resolve('typescript/bin/tsc')]);
}
const command =
  args[0] === 'bench'
    ? ['--require', './from-source.cjs', 'bench/run.ts', ...args.slice(1)]
    : [resolve('jest/bin/jest'), '--config', 'jest.config.js', '--runInBand', ...args];
const run = (urls) => once(spawn(process.execPath, command, { ...options, env: { ...process.env, ...urls } }), 'exit');
// It needs Mongoose, which may have been installed just now.
const { MONGODB } = await import('./mongodb.mjs');
const [status] = await withServer(POSTGRES, (TEST_DATABASE) =>
  MONGODB.binary ? withServer(MONGODB, (TEST_MONGODB) => run({ TEST_DATABASE, TEST_MONGODB })) : run({ TEST_DATABASE }),
);
if (!MONGODB.binary) console.error('There is no mongod on the PATH, so the tests that need MongoDB were skipped.');
process.exitCode = status ?? 1;
