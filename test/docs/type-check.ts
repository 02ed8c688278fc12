import { basename, join } from 'node:path';
import ts from 'typescript';
import { ROOT, type Page } from './page.js';

/** Top-level await in a CommonJS file. Pages are run inside an async function. */
const TOP_LEVEL_AWAIT = 1309;

const config = ts.readConfigFile(join(ROOT, 'tsconfig.json'), (path) => ts.sys.readFile(path)).config;
export const COMPILER_OPTIONS = ts.convertCompilerOptionsFromJson(
  config.compilerOptions,
  ROOT,
  join(ROOT, 'tsconfig.json'),
).options;

/** Puts all pages in one program, and returns a function that gives the errors of one of them. */
export function createChecker(pages: readonly Page[]): (page: Page) => string[] {
  const fileOf = (page: Page) => `${join(page.folder, basename(page.name)).replaceAll('\\', '/')}.ts`;
  const files = new Map(pages.map((page) => [fileOf(page), page.code]));
  const host = ts.createCompilerHost(COMPILER_OPTIONS);
  host.getCurrentDirectory = () => ROOT;
  host.fileExists = (path) => files.has(path) || ts.sys.fileExists(path);
  host.readFile = (path) => files.get(path) ?? ts.sys.readFile(path);
  const program = ts.createProgram([...files.keys()], { ...COMPILER_OPTIONS, baseUrl: ROOT }, host);

  return (page) => {
    const file = program.getSourceFile(fileOf(page));
    if (!file) throw new Error(`${page.name} is not in the program.`);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
      .filter(({ code }) => code !== TOP_LEVEL_AWAIT)
      .map(({ start = 0, code, messageText }) => {
        const line = file.getLineAndCharacterOfPosition(start).line + 1;
        return `${page.name}:${line}: TS${code} ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
      });
  };
}
