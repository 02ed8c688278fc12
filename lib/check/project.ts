import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { loadTypeScript, ts, type TS } from './typescript.js';
import { UsageError } from './usage.error.js';

export interface Project {
  readonly program: TS.Program;
  readonly checker: TS.TypeChecker;
  /** The app's own source files. No others are searched or changed. */
  readonly files: ReadonlySet<TS.SourceFile>;
  readonly options: TS.CompilerOptions;
  readonly strictNullChecks: boolean;
  /** A field with no initial value exists on an instance, as `undefined`. */
  readonly definesFields: boolean;
}

/** `path` is a tsconfig file, or the folder that holds `tsconfig.json`. */
export function loadProject(path: string): Project {
  const file = existsSync(path) && statSync(path).isDirectory() ? join(path, 'tsconfig.json') : path;
  if (!existsSync(file)) throw new UsageError(`${file} does not exist. Name the project's tsconfig with -p.`);
  loadTypeScript(dirname(resolve(file)));

  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (error: TS.Diagnostic) => refuse([error]) };
  const config = ts.getParsedCommandLineOfConfigFile(file, undefined, host) as TS.ParsedCommandLine;
  refuse(ts.getConfigFileParsingDiagnostics(config));
  const { fileNames: rootNames, options, projectReferences } = config;
  if (rootNames.length === 0) throw new UsageError(`${file} has no source files. Name one that has with -p.`);

  // Without strictNullChecks the checker would forget each `| null` that is written.
  const program = ts.createProgram({ rootNames, options: { ...options, strictNullChecks: true }, projectReferences });
  const files = program
    .getSourceFiles()
    .filter((source) => !source.isDeclarationFile && !program.isSourceFileFromExternalLibrary(source))
    .filter(({ fileName }) => /\.[cm]?tsx?$/.test(fileName) && !fileName.includes('/node_modules/'));
  refuse(files.flatMap((source) => program.getSyntacticDiagnostics(source)));

  // TypeScript 6 is strict, and targets a recent standard, unless it is told otherwise.
  const hasNewDefaults = parseInt(ts.version) >= 6;
  const { module = ts.ModuleKind.CommonJS, target } = options;
  const isNodeModule = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  const hasClassFields = target === undefined ? hasNewDefaults || isNodeModule : target >= ts.ScriptTarget.ES2022;
  return {
    program,
    checker: program.getTypeChecker(),
    files: new Set(files),
    options,
    strictNullChecks: options.strictNullChecks ?? options.strict ?? hasNewDefaults,
    definesFields: options.useDefineForClassFields ?? hasClassFields,
  };
}

function refuse(errors: readonly TS.Diagnostic[]): void {
  if (errors.length > 0) throw new UsageError(ts.formatDiagnostics(errors, ts.createCompilerHost({})).trim());
}
