// Installs the other ORMs here, and runs their suites on a throw-away PostgreSQL server. Further arguments go to Jest.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { POSTGRES, withServer } from '../databases/servers.mjs';

const { resolve } = createRequire(import.meta.url);
const options = { cwd: new URL('.', import.meta.url), stdio: 'inherit' };
const node = (...args) => execFileSync(process.execPath, args, options);
const jestArgs = process.argv.slice(2);

if (!existsSync(new URL('node_modules', import.meta.url)))
  execFileSync('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund'], options);
if (jestArgs.length === 0) {
  execFileSync(process.execPath, ['scripts/build.mjs'], { ...options, cwd: new URL('../..', import.meta.url) });
  node('--test', 'records.test.cjs');
  node(resolve('typescript/bin/tsc'));
}
const [status] = await withServer(POSTGRES, (url) => {
  // In band, since the files share one database.
  const args = [resolve('jest/bin/jest'), '--config', 'jest.config.js', '--runInBand', ...jestArgs];
  return once(spawn(process.execPath, args, { ...options, env: { ...process.env, TEST_DATABASE: url } }), 'exit');
});
process.exitCode = status ?? 1;
