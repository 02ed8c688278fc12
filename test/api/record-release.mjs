// Prints what compatibility.spec.ts needs to know of a checkout. To record a release, in its checkout:
//   node test/api/record-release.mjs > test/api/releases/<version>.json
import { readdirSync, readFileSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import ts from 'typescript';

const read = (path) => readFileSync(path, 'utf8');
const { exports } = JSON.parse(read('package.json'));

const { config } = ts.readConfigFile('tsconfig.build.json', read);
const build = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
const emitted = new Map();
const onlyTypes = { emitDeclarationOnly: true, noCheck: true, removeComments: true };
ts.createProgram(build.fileNames, { ...build.options, ...onlyTypes }).emit(undefined, (path, text) =>
  emitted.set(resolve(path), text.replace(/\n\s*/g, ' ')),
);

/** These files, and those of the project that they import. */
function withImports(paths, extension, textOf) {
  const files = {};
  const found = new Set(paths.map(posix.normalize));
  for (const path of found) {
    files[path] = textOf(path);
    for (const { fileName } of ts.preProcessFile(files[path]).importedFiles) {
      if (fileName.startsWith('.')) found.add(posix.join(path, '..', fileName.replace(/(\.js)?$/, extension)));
    }
  }
  return files;
}

const entries = Object.values(exports).flatMap((entry) => entry.require?.types ?? []);
const declarations = withImports(entries, '.d.ts', (path) => emitted.get(resolve(path)));
const typeTests = readdirSync('test/types').filter((name) => name.endsWith('.types.ts'));
const uses = withImports(['test/api/exporting-app.ts', ...typeTests.map((name) => `test/types/${name}`)], '.ts', read);
console.log(JSON.stringify({ exports, declarations, uses }, null, 2));
