// Each case takes its own name, and throws if it fails. Those that take longest come first.
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { esbuild, jest, node, swc, tsc, typescript, viteBuild, vitest } from './toolchains.mjs';
import { INSTALLS, NODE } from './versions.mjs';
import { createProject, install, installWithPackage, MANIFEST, ROOT, run, tarball, tools } from './workspace.mjs';

const ESM = { type: 'module', target: 'ES2023' };
const NO_METADATA = { TYPE_METADATA: 'none' };

// The checkout's own suites, which use only the public entries.
const NEST_SUITE = ['support', 'module.spec', 'mistakes.spec', 'routes.spec', 'map-pipe.spec', 'map-response.spec'].map(
  (file) => `nest/${file}.ts`,
);
const PROJECTION_SUITE = ['hazards/support.ts', 'support.ts', 'typeorm/projection'];

function copyTests(project, paths) {
  for (const path of paths) cpSync(join(ROOT, 'test', path), join(project, 'src', path), { recursive: true });
}

/** A case in a new project, beside one of `INSTALLS`. */
const inProject = (installed, template, settings, test) => async (name) =>
  test(createProject(join(await installWithPackage(installed), name), template, settings));

/** The README's quick start and the tests in projects/app, less those that need a library that is not installed. */
const inApp = (installed, settings, test) =>
  inProject(installed, 'app', settings, (project) => test(fitApp(project, INSTALLS[installed])));

function fitApp(project, dependencies) {
  if (!dependencies['class-validator']) rmSync(join(project, 'src/decorators.spec.ts'));
  if (!dependencies['class-transformer']) {
    for (const name of ['exclude', 'transformer-mixed']) rmSync(join(project, `src/${name}.spec.ts`), { force: true });
  }
  if (!dependencies.typeorm) {
    rmSync(join(project, 'src/typeorm.spec.ts'));
    cpSync(join(ROOT, 'test/consumers/projects/bare'), join(project, 'src'), { recursive: true });
  }
  return project;
}

const withNestSuite = (installed, settings, test) =>
  inApp(installed, settings, (project) => {
    copyTests(project, NEST_SUITE);
    return test(project);
  });

const projection = (installed, settings = {}, test = jest) =>
  inProject(installed, undefined, settings, (project) => {
    copyTests(project, PROJECTION_SUITE);
    return test(project, { esm: settings === ESM, env: { TEST_DATABASE: 'sqljs' } });
  });

const builtBy = (build) => async (project) => {
  await build(project);
  return node(project);
};

const tsc6 = (project) => tsc(project, '6');

const bundled = (format) => async (project) => {
  // Nest's CommonJS files need a require inside an ESM bundle.
  const js =
    "import { createRequire as nodeRequire } from 'node:module'; const require = nodeRequire(import.meta.url);";
  const banner = format === 'esm' ? { js } : {};
  // An app's TypeORM loads its driver by name, so it stays outside.
  const options = { entryPoints: ['src/*.spec.ts'], platform: 'node', format, banner, external: ['typeorm'] };
  const inputs = await esbuild(project, options);
  assert(inputs.some((file) => file.includes(`${MANIFEST.name}/dist/`)));
  return node(project, NO_METADATA);
};

const onNode = (version, installed) => async (name) => {
  if (process.platform !== 'linux') return { skipped: 'these builds of Node are for Linux' };
  const binary = `node-linux-${process.arch}`;
  const folder = await install(`node-${version}`, { [binary]: version });
  return inApp(installed, ESM, async (project) => {
    await tsc(project, '5.9', '--noCheck');
    return node(project, {}, join(folder, 'node_modules', binary, 'bin/node'));
  })(name);
};

async function typeCheck(project, version) {
  await run(project, [process.execPath, join(ROOT, 'test/consumers/type-check.mjs'), await typescript(version)]);
}

const types = (installed, version, settings) =>
  inProject(installed, undefined, settings, (project) => {
    copyTests(project, ['api/exporting-app.ts']);
    return typeCheck(project, version);
  });

/** Bundles a page for a browser, and runs it where there is nothing but the language. */
const browser = (page, expected) => async (project) => {
  const inputs = await esbuild(project, { entryPoints: [`src/${page}.ts`], platform: 'browser', globalName: 'page' });
  const allowed = /^src\/|nestjs-profile-mapper\/dist\/esm\/(?!nest|typeorm|automapper)|\/class-transformer\//;
  const strangers = inputs.filter((file) => !allowed.test(file));
  assert.deepEqual(strangers, []);
  const code = `${readFileSync(join(project, `dist/${page}.js`), 'utf8')}; JSON.stringify(page.results)`;
  // The second run is that of a page whose Content Security Policy forbids eval.
  for (const strings of [true, false]) {
    assert.deepEqual(JSON.parse(runInNewContext(code, {}, { contextCodeGeneration: { strings } })), expected);
  }
};

async function browserAlone(project) {
  rmSync(join(project, 'src/exclude.ts'));
  await typeCheck(project, '5.9');
  await browser('page', {
    mapped: { id: 7, name: 'Ada', tags: [{ label: 'poetry' }] },
    parsed: { at: '2025-03-04T00:00:00.000Z' },
    refused: ['CONVERSION_FAILED at'],
    renamed: { firstName: 'Ada' },
    total: { price: 5 },
  })(project);
}

const BROWSER = { ...ESM, types: [], module: 'preserve', lib: ['ES2022', 'DOM'] };

async function git(name) {
  if (!existsSync(join(ROOT, '.git'))) return { skipped: 'this is not a git checkout' };
  const dependencies = { ...INSTALLS.bare, [MANIFEST.name]: `git+${pathToFileURL(ROOT)}` };
  // With no compiler and no download for a native addon, the install fails if it asks for one, as sqlite3 would.
  const env = { CC: 'false', CXX: 'false', npm_config_build_from_source: 'true' };
  const folder = await install(name, dependencies, { flags: [], env });
  return builtBy(tsc)(fitApp(createProject(join(folder, 'app'), 'app'), dependencies));
}

/** Runs the package's command in an app that cannot start under `strict` without it. */
const check = (installed, version, settings) =>
  inProject(installed, 'check', settings, async (project) => {
    mkdirSync(join(project, 'node_modules'));
    symlinkSync(await typescript(version), join(project, 'node_modules/typescript'), 'junction');
    const command = (...flags) => run(project, ['npx', '--no', MANIFEST.name, 'check', ...flags]);
    const sources = () =>
      readdirSync(join(project, 'src')).map((file) => readFileSync(join(project, 'src', file), 'utf8'));

    await tsc(project, version);
    await assert.rejects(node(project), /UNCUT_OBJECT/);
    await assert.rejects(command(), /src.order\.dto\.ts:\d+:\d+ OrderDto\.payment: .*nullable\(PaymentDto\)/);

    await command('--fix');
    const fixed = sources();
    assert.match(await command('--fix'), /nothing to fix/);
    assert.deepEqual(sources(), fixed);
    await tsc(project, version);
    return node(project);
  });

async function lint() {
  const [file, modules] = await Promise.all([tarball(), tools('linters')]);
  await run(modules, [join(modules, '.bin/publint'), 'run', file, '--strict']);
  await run(modules, [join(modules, '.bin/attw'), file, '--no-definitely-typed']);
}

function peerRanges() {
  for (const [peer, range] of Object.entries(MANIFEST.peerDependencies)) {
    // Such a peer only lets a strict package manager show the app's copy to this package.
    if (range === '*') continue;
    const tested = Object.values(INSTALLS).flatMap((dependencies) => dependencies[peer] ?? []);
    const oldestOfLine = new Map();
    for (const version of tested.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))) {
      const [line] = /^0\.\d+|^\d+/.exec(version);
      if (!oldestOfLine.has(line)) oldestOfLine.set(line, `^${version}`);
    }
    assert.equal(range, [...oldestOfLine.values()].join(' || '));
  }
  assert.equal(MANIFEST.engines.node, `^${NODE[20]} || >=${NODE[22]}`);
}

export const CASES = {
  git,
  'nest-12-vitest': withNestSuite('nest-12', ESM, vitest),
  'nest-11.0-jest': withNestSuite('nest-11.0', { target: 'ES2022' }, jest),
  'nest-10.1-jest': withNestSuite('nest-10.1', { module: 'commonjs', target: 'ES2021' }, jest),
  'nest-10-jest': withNestSuite('nest-10', { module: 'commonjs', target: 'ES2022' }, jest),
  'nest-12.0-jest': withNestSuite('nest-12.0', ESM, (project) => jest(project, { esm: true })),
  'check-commonjs': check('nest-11.0', '5.4', { module: 'commonjs', target: 'ES2021' }),
  'check-esm': check('nest-12', '6', ESM),
  'typeorm-0.3': projection('nest-10.1'),
  'typeorm-1.0': projection('nest-12.0', ESM),
  // Jest cannot load the Fastify adapter of this version.
  'typeorm-1': projection('nest-12', ESM, vitest),
  'nest-10-node': inApp('nest-10', { module: 'commonjs', target: 'ES2021' }, builtBy(tsc)),
  'nest-11-node': inApp('nest-11.0', { target: 'ES2021' }, builtBy(tsc)),
  'nest-12-node': inApp('nest-12', ESM, builtBy(tsc6)),
  'node-20': onNode(NODE[20], 'nest-10'),
  'node-22': onNode(NODE[22], 'nest-10'),
  'node-24': onNode(NODE[24], 'nest-12'),
  'vitest-vm': inApp('nest-12', ESM, (project) =>
    vitest(project, {
      pool: 'vmThreads',
      only: ['exclude', 'transformer-mixed'],
      env: { CLASS_TRANSFORMER: 'hidden' },
    }),
  ),
  swc: inApp('nest-11.0', { rootDir: undefined }, builtBy(swc)),
  esbuild: inApp('nest-11.0', { target: 'ES2021' }, bundled('cjs')),
  'esbuild-esm': inApp('nest-12', ESM, bundled('esm')),
  vite: inApp('nest-12', ESM, builtBy(viteBuild)),
  bare: inApp('bare', ESM, builtBy(tsc)),
  'bare-esbuild': inApp('bare', {}, bundled('cjs')),
  browser: inProject('alone', 'browser', BROWSER, browserAlone),
  'browser-beside-nest': inProject('nest-12', 'browser', BROWSER, browser('exclude', { login: 'ada' })),
  'two-copies': inProject('nest-11.0', 'two-copies', {}, builtBy(tsc)),
  'types-node10': types('nest-11.0', '5.4', { module: 'commonjs', moduleResolution: 'node10', target: 'ES2021' }),
  'types-oldest': types('nest-10.1', '5.9', {}),
  'types-nodenext': types('nest-11.0', '5.9', {}),
  'types-nodenext-esm': types('nest-12', '6', ESM),
  'types-bundler': types('nest-12', '5.9', { ...ESM, module: 'esnext', moduleResolution: 'bundler' }),
  lint,
  'peer-ranges': peerRanges,
};
