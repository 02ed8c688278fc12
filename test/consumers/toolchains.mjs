// Ways to build and test a project. Each one that runs tests gives their number.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fromCheckout, run, tools, write } from './workspace.mjs';

const NODE = process.execPath;

function countOf(pattern, output) {
  const count = Number(pattern.exec(output)?.[1]);
  assert(count > 0, `No test ran:\n${output}`);
  return `${count} tests`;
}

/** The path of TypeScript '5.4', '5.9' or '6'. */
export async function typescript(version) {
  if (version === '5.9') return join(fromCheckout('typescript/package.json'), '..');
  return join(await tools('compilers'), `typescript-${version}`);
}

export async function tsc(project, version = '5.9', ...flags) {
  await run(project, [NODE, join(await typescript(version), 'bin/tsc'), ...flags]);
}

export async function swc(project) {
  write(project, 'nest-cli.json', { sourceRoot: 'src', compilerOptions: { builder: 'swc' } });
  const output = await run(project, [NODE, fromCheckout('@nestjs/cli/bin/nest.js'), 'build'], {
    NODE_PATH: await tools('compilers'),
  });
  assert.match(output, /with swc/);
}

/** Bundles and minifies into `dist`, and gives the files that went in. A warning is a failure. */
export async function esbuild(project, options) {
  const { build } = createRequire(import.meta.url)(join(await tools('compilers'), 'esbuild'));
  const fixed = { absWorkingDir: project, bundle: true, minify: true, metafile: true, logLevel: 'silent' };
  const { warnings, metafile } = await build({ ...fixed, outdir: 'dist', plugins: [nestOptionals], ...options });
  assert.deepEqual(warnings, []);
  return Object.keys(metafile.inputs);
}

// Nest names packages that an app may lack. `external` would excuse this package's imports of them too.
const nestOptionals = {
  name: 'nest-optionals',
  setup(build) {
    build.onResolve({ filter: /^[^.]/ }, async ({ path, importer, resolveDir, kind, pluginData }) => {
      if (pluginData || !/node_modules[\\/]@nestjs[\\/]/.test(importer)) return undefined;
      const { errors } = await build.resolve(path, { resolveDir, kind, pluginData: true });
      return errors.length > 0 ? { external: true } : undefined;
    });
  },
};

/** A server bundle with this package and class-transformer inside it. */
export async function viteBuild(project) {
  const input = readdirSync(join(project, 'src'))
    .filter((file) => file.endsWith('.spec.ts'))
    .map((file) => `src/${file}`);
  const ssr = { noExternal: ['nestjs-profile-mapper', 'class-transformer'] };
  write(
    project,
    'vite.config.mjs',
    `export default ${JSON.stringify({ build: { ssr: true, rolldownOptions: { input } }, ssr })};`,
  );
  await run(project, [NODE, join(await tools('compilers'), 'vite/bin/vite.js'), 'build']);
}

/** Runs the tests in `dist` with no test runner in the way, so that Node itself loads every module. */
export async function node(project, env = {}, binary = NODE) {
  const specs = readdirSync(join(project, 'dist')).filter((file) => /\.spec\.m?js$/.test(file));
  write(project, 'globals.cjs', "globalThis.it = require('node:test').it;");
  write(
    project,
    'main.mjs',
    ['globals.cjs', ...specs.map((file) => `dist/${file}`)].map((file) => `import './${file}';`).join('\n'),
  );
  return countOf(/^# pass (\d+)/m, await run(project, [binary, '--test-reporter=tap', 'main.mjs'], env));
}

export async function jest(project, { esm = false, env = {} } = {}) {
  const tsJest = { useESM: esm, diagnostics: { ignoreCodes: [151002] } };
  write(project, 'jest.config.json', {
    testRegex: '\\.spec\\.ts$',
    testTimeout: 120_000,
    cacheDirectory: '<rootDir>/cache',
    transform: { '\\.ts$': [fromCheckout('ts-jest'), tsJest] },
    moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
    ...(esm && { extensionsToTreatAsEsm: ['.ts'], setupFilesAfterEnv: ['./globals.mjs'] }),
  });
  write(project, 'globals.mjs', 'globalThis.jest = import.meta.jest;');
  const flags = esm ? ['--experimental-vm-modules'] : [];
  const output = await run(project, [NODE, ...flags, fromCheckout('jest/bin/jest'), '--runInBand', '--ci'], env);
  return countOf(/^Tests:.* (\d+) passed/m, output);
}

export async function vitest(project, { pool = 'forks', only = [], env = {} } = {}) {
  const test = { globals: true, pool, maxWorkers: 1, testTimeout: 120_000, setupFiles: ['./globals.mjs'] };
  write(project, 'vitest.config.mjs', `export default ${JSON.stringify({ test })};`);
  write(project, 'globals.mjs', 'globalThis.jest = vi;');
  const output = await run(project, [NODE, join(await tools('compilers'), 'vitest/vitest.mjs'), 'run', ...only], env);
  return countOf(/^ *Tests +(\d+) passed/m, output);
}
