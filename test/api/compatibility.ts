import { posix } from 'node:path';
import ts from 'typescript';
import { Comparison } from './comparison.js';

/** What `record-release.mjs` prints. */
export interface Release {
  readonly exports: Record<string, string | { readonly require?: { readonly types: string } }>;
  readonly declarations: Record<string, string>;
  /** Its type tests. */
  readonly uses: Record<string, string>;
}

const NAME = 'nestjs-profile-mapper';

// Neither folder is on disk. They lie in the project so that their files find Nest and TypeORM.
const HERE = __dirname.replaceAll('\\', '/');
const [OLD, NOW] = [`${HERE}/old`, `${HERE}/now`];

const OPTIONS: ts.CompilerOptions = {
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.es2023.d.ts'],
  types: ['node'],
  strict: true,
  noUncheckedIndexedAccess: true,
  experimentalDecorators: true,
};

const UNUSED_EXPECT_ERROR = 2578;

/** What the declarations of `old` had, and those of `now` have lost or narrowed. */
export function breaksInDeclarations(old: Release, now: Release): string[] {
  const program = compile({ ...within(OLD, old.declarations), ...within(NOW, now.declarations) });
  const comparison = new Comparison(program);
  return Object.entries(old.exports).flatMap(([entry, target]) => {
    const targetNow = now.exports[entry];
    if (!targetNow) return `${entry} is gone`;
    if (typeof target === 'string') return [];
    const lost = Object.keys(target).find((condition) => !Object.hasOwn(Object(targetNow), condition));
    if (lost) return `${entry}: ${lost} is gone`;
    const [was, is] = [typesOf(OLD, target), typesOf(NOW, targetNow)].map((path) => program.getSourceFile(path!)!);
    return comparison.ofEntries(was!, is!).map((found) => `${entry}: ${found}`);
  });
}

/** The errors in the type tests of `old` when they import `now`. What they expect to be refused may now be allowed. */
export function breaksInUses(old: Release, now: Release): string[] {
  const paths: Record<string, string[]> = {};
  for (const [entry, target] of Object.entries(now.exports)) {
    const types = typesOf(NOW, target);
    if (types) paths[entry.replace('.', NAME)] = [types];
  }
  const program = compile({ ...within(OLD, old.uses), ...within(NOW, now.declarations) }, paths);
  return Object.keys(old.uses).flatMap((path) => {
    const file = program.getSourceFile(posix.join(OLD, path))!;
    const errors = program.getSemanticDiagnostics(file).filter(({ code }) => code !== UNUSED_EXPECT_ERROR);
    return errors.map(({ start, messageText }) => {
      const line = file.text.split('\n')[file.getLineAndCharacterOfPosition(start!).line]!.trim();
      return `${path}: ${line}\n${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
    });
  });
}

function typesOf(folder: string, target: Release['exports'][string]): string | undefined {
  return typeof target === 'string' ? undefined : target.require && posix.join(folder, target.require.types);
}

function within(folder: string, files: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [posix.join(folder, path), text]));
}

// Finding and parsing the other packages would take most of the time of each program.
const parsed = new Map<string, ts.SourceFile | undefined>();
const resolved = ts.createModuleResolutionCache(HERE, (path) => path, OPTIONS);

function compile(files: Record<string, string>, paths?: Record<string, string[]>): ts.Program {
  const disk = ts.createCompilerHost(OPTIONS);
  const host: ts.CompilerHost = {
    ...disk,
    directoryExists: undefined,
    fileExists: (path) => path in files || disk.fileExists(path),
    getSourceFile(path, version) {
      if (path in files) return ts.createSourceFile(path, files[path]!, version);
      if (!parsed.has(path)) parsed.set(path, disk.getSourceFile(path, version));
      return parsed.get(path);
    },
    getModuleResolutionCache: () => resolved,
    resolveModuleNameLiterals: (names, from, _project, options) =>
      names.map(({ text }) => {
        const isOwn = from in files && (text.startsWith('.') || text.startsWith(NAME));
        return ts.resolveModuleName(text, from, options, host, isOwn ? undefined : resolved);
      }),
  };
  return ts.createProgram(Object.keys(files), { ...OPTIONS, paths }, host);
}
