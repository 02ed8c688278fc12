import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';

const ROOT = resolve(__dirname, '..');
const compilerOptions = {
  module: ts.ModuleKind.CommonJS,
  target: ts.ScriptTarget.ES2022,
  experimentalDecorators: true,
};

function transpile(from: string, to: string) {
  mkdirSync(dirname(to), { recursive: true });
  writeFileSync(to, ts.transpileModule(readFileSync(from, 'utf8'), { compilerOptions }).outputText);
}

/** Gives a function that runs a script in a Node of its own, against the current source, and parses what it prints. */
export function useChildProcess() {
  let folder: string;
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'mapper-'));
    // A script inside the package imports it by its name.
    writeFileSync(join(folder, 'package.json'), readFileSync(join(ROOT, 'package.json')));
    symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
    for (const file of readdirSync(join(ROOT, 'lib'), { recursive: true, encoding: 'utf8' })) {
      if (file.endsWith('.ts')) transpile(join(ROOT, 'lib', file), join(folder, 'dist/cjs', file.replace(/ts$/, 'js')));
    }
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  return (script: string, flags: string[]) => {
    transpile(script, join(folder, 'script.js'));
    const output = execFileSync(process.execPath, [...flags, 'script.js'], { cwd: folder, timeout: 55_000 });
    return JSON.parse(output.toString());
  };
}
