// A folder outside the checkout: WORKSPACE/INSTALL/node_modules is shared by the projects WORKSPACE/INSTALL/CASE.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { INSTALLS, RELEASED_BEFORE, TOOLS } from './versions.mjs';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const MANIFEST = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
export const WORKSPACE = realpathSync(mkdtempSync(join(tmpdir(), 'mapper-consumers-')));

export const fromCheckout = createRequire(import.meta.url).resolve;

// What the tests themselves import. Nothing else of the checkout is in a project's reach.
for (const name of ['@types/node', 'fast-check', 'supertest', 'typescript']) {
  const link = join(WORKSPACE, 'node_modules', name);
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules', name), link, 'junction');
}

/** Gives all that a command printed, or throws it. */
export function run(cwd, [command, ...args], env = {}) {
  const options = { cwd, env: { ...process.env, NO_COLOR: '1', ...env }, maxBuffer: 2 ** 26, timeout: 15 * 60_000 };
  return new Promise((resolve, reject) => {
    execFile(command, args, options, (error, stdout, stderr) => {
      if (error) reject(new Error(`${cwd}$ ${command} ${args.join(' ')}\n${stdout + stderr || error.message}`));
      else resolve(stdout + stderr);
    });
  });
}

export function write(folder, file, content) {
  mkdirSync(dirname(join(folder, file)), { recursive: true });
  writeFileSync(join(folder, file), typeof content === 'string' ? content : JSON.stringify(content, null, 2));
}

const started = new Map();

function once(key, start) {
  if (!started.has(key)) started.set(key, start());
  return started.get(key);
}

export function tarball() {
  return once('tarball', async () => {
    await run(ROOT, ['npm', 'pack', '--pack-destination', WORKSPACE]);
    return join(WORKSPACE, `${MANIFEST.name}-${MANIFEST.version}.tgz`);
  });
}

export function install(name, dependencies, { flags = ['--ignore-scripts'], env } = {}) {
  return once(name, async () => {
    const folder = join(WORKSPACE, name);
    write(folder, 'package.json', { private: true, dependencies });
    const pinned = ['--before', RELEASED_BEFORE, '--prefer-offline', '--no-audit', '--no-fund'];
    await run(folder, ['npm', 'install', ...pinned, ...flags], env);
    return folder;
  });
}

/** The `node_modules` of a group of tools. */
export async function tools(group) {
  return join(await install(group, TOOLS[group]), 'node_modules');
}

/** One of `INSTALLS`, with the tarball. npm refuses it if a version is outside the peer ranges. */
export async function installWithPackage(name) {
  return install(name, { ...INSTALLS[name], [MANIFEST.name]: `file:${await tarball()}` });
}

/** A project with the files of a template in `src`, and the settings that `nest new` gives. */
export function createProject(folder, template, { type = 'commonjs', target = 'ES2022', ...more } = {}) {
  if (template) cpSync(join(ROOT, 'test/consumers/projects', template), join(folder, 'src'), { recursive: true });
  if (template === 'app') write(folder, 'src/app.module.ts', quickStart());
  write(folder, 'package.json', { private: true, type });
  const compilerOptions = {
    module: 'nodenext',
    target,
    types: ['node'],
    strict: true,
    isolatedModules: true,
    esModuleInterop: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    skipLibCheck: true,
    declaration: true,
    rootDir: 'src',
    outDir: 'dist',
    ...more,
  };
  write(folder, 'tsconfig.json', { compilerOptions, include: ['src'] });
  return folder;
}

function quickStart() {
  const [, section = ''] = /^## Quick start\r?\n(.*?)^## /ms.exec(readFileSync(join(ROOT, 'README.md'), 'utf8')) ?? [];
  const blocks = [...section.matchAll(/^```ts\r?\n(.*?)^```/gms)].map(([, code]) => code);
  if (blocks.length === 0) throw new Error('README.md has no ts block under "Quick start".');
  return blocks.join('\n');
}
