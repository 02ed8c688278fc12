import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../docs/page.js';

const { name, exports: exported } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** What an app can import, as `nestjs-profile-mapper/core`. */
export const ENTRIES = Object.keys(exported)
  .filter((path) => path !== './package.json')
  .map((path) => path.replace('.', name));

export interface Installed {
  readonly folder: string;
  /** Of `exporting-app.ts` and every entry. */
  readonly program: ts.Program;
  readonly app: ts.SourceFile;
  readonly entries: ReadonlyMap<string, ts.SourceFile>;
}

/** Makes a project that has the package's declarations in its `node_modules`, as the build writes them. */
export function installDeclarations(): Installed {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'mapper-api-')));
  const home = join(folder, 'app/node_modules', name);
  mkdirSync(home, { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  copyFileSync(join(ROOT, 'package.json'), join(home, 'package.json'));
  const appFile = join(folder, 'app/app.ts');
  copyFileSync(join(__dirname, 'exporting-app.ts'), appFile);

  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.build.json'), (path) => ts.sys.readFile(path));
  const build = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const onlyTypes = { emitDeclarationOnly: true, noCheck: true, outDir: join(home, 'dist/cjs') };
  ts.createProgram(build.fileNames, { ...build.options, ...onlyTypes }).emit();

  const options = { ...build.options, rootDir: folder, emitDeclarationOnly: true };
  const files = ENTRIES.map((entry) => {
    const found = ts.resolveModuleName(entry, appFile, options, ts.sys).resolvedModule;
    if (!found) throw new Error(`package.json exports ${entry}, but the build has no types for it.`);
    return found.resolvedFileName;
  });
  const program = ts.createProgram([appFile, ...files], options);
  const entries = new Map(ENTRIES.map((entry, index) => [entry, program.getSourceFile(files[index]!)!]));
  return { folder, program, app: program.getSourceFile(appFile)!, entries };
}
