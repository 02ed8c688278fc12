// Builds the package twice from one source: CommonJS into dist/cjs, ESM into dist/esm.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix } from 'node:path';

const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const tsc = (...options) =>
  execFileSync(process.execPath, [compiler, '-p', 'tsconfig.build.json', ...options], { stdio: 'inherit' });

rmSync('dist', { recursive: true, force: true });
tsc();
tsc(
  '--module',
  'es2022',
  '--moduleResolution',
  'bundler',
  '--outDir',
  'dist/esm',
  '--declaration',
  'false',
  '--noCheck',
);
// These run from the CommonJS copy alone: the command, and the entry that must `require` an optional package.
for (const folder of ['check', 'class-transformer']) rmSync(`dist/esm/${folder}`, { recursive: true });
writeFileSync('dist/esm/package.json', '{ "type": "module", "sideEffects": false }\n');

// Both copies share one set of declarations. With two, the compiler would refuse
// a CommonJS library's profile in an ESM app: protected members and symbols are told apart by where they are declared.
for (const entry of Object.values(JSON.parse(readFileSync('package.json', 'utf8')).exports)) {
  if (!entry.import) continue;
  const shared = posix.relative(posix.dirname(entry.import.types), entry.require.default);
  writeFileSync(entry.import.types, `export * from '${shared}';\n`);
}
