// Builds the package twice from one source: CommonJS into dist/cjs, ESM into dist/esm.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const tsc = (...options) =>
  execFileSync(process.execPath, [compiler, '-p', 'tsconfig.build.json', ...options], { stdio: 'inherit' });

rmSync('dist', { recursive: true, force: true });
tsc();
tsc('--module', 'es2022', '--moduleResolution', 'bundler', '--outDir', 'dist/esm', '--noCheck');
writeFileSync('dist/esm/package.json', '{ "type": "module", "sideEffects": false }\n');
