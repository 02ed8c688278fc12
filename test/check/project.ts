import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { runCommand, type Result } from '../../lib/check/command.js';
import { installDeclarations } from '../api/installed.js';

const OPTIONS = {
  module: 'nodenext',
  target: 'ES2022',
  lib: ['ES2022'],
  types: [],
  strict: true,
  isolatedModules: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  skipLibCheck: true,
  noEmit: true,
};

let installed: string | undefined;
afterAll(() => installed && rmSync(installed, { recursive: true }));

function install(): string {
  const { folder } = installDeclarations();
  const dist = join(folder, 'app/node_modules/nestjs-profile-mapper/dist');
  symlinkSync(join(dist, 'cjs'), join(dist, 'esm'), 'junction');
  return folder;
}

/** A project on disk, beside the package's declarations and the checkout's other packages. */
export class TestProject {
  readonly folder: string;

  constructor(
    private readonly files: Record<string, string>,
    { type = 'commonjs', ...options }: Record<string, unknown> = {},
  ) {
    installed ??= install();
    this.folder = mkdtempSync(join(installed, 'app/project-'));
    this.write('package.json', JSON.stringify({ name: 'app', type }));
    this.write('tsconfig.json', JSON.stringify({ compilerOptions: { ...OPTIONS, ...options } }));
    for (const [name, text] of Object.entries(files)) this.write(name, text);
  }

  write(name: string, content: string | Buffer): void {
    mkdirSync(dirname(join(this.folder, name)), { recursive: true });
    writeFileSync(join(this.folder, name), content);
  }

  read(name: string): string {
    return readFileSync(join(this.folder, name), 'utf8');
  }

  /** Its output has paths from the project's folder. */
  check(...flags: string[]): Result {
    const { exitCode, output } = runCommand(['check', '-p', this.folder, ...flags]);
    return { exitCode, output: output.replace(/\S*\/project-\w+\//g, '') };
  }

  /** Runs `--fix`, and asserts that the result compiles and that a second run writes nothing. */
  fix(): { written: Record<string, string>; reported: Record<string, string> } {
    const first = this.check('--fix');
    const lines = [...first.output.matchAll(/^\S+:\d+:\d+ (\S+): (Wrote )?(.*)$/gm)];
    const table = (isWritten: boolean) =>
      Object.fromEntries(lines.filter((line) => !!line[2] === isWritten).map((line) => [line[1], line[3]]));
    const [written, reported] = [table(true), table(false)];
    expect(first).toMatchObject({
      exitCode: Object.keys(reported).length > 0 ? 1 : 0,
      output: expect.stringContaining('Checked'),
    });
    expect(this.compileErrors()).toEqual([]);

    const texts = () => Object.keys(this.files).map((name) => this.read(name));
    const fixed = texts();
    expect(this.check('--fix').exitCode).toBe(first.exitCode);
    expect(texts()).toEqual(fixed);
    return { written, reported };
  }

  private compileErrors(): string[] {
    const { options, fileNames } = ts.parseJsonConfigFileContent(
      JSON.parse(this.read('tsconfig.json')),
      ts.sys,
      this.folder,
    );
    const program = ts.createProgram(fileNames, options);
    const host = ts.createCompilerHost(options);
    return ts.getPreEmitDiagnostics(program).map((error) => ts.formatDiagnostic(error, host));
  }
}

export const CORE = 'nestjs-profile-mapper/core';

/** A file that parses each of these classes of `./dto.ts`, and so makes them destinations. */
export function parsing(...classes: string[]): string {
  return `import { createMapper } from '${CORE}';
    import * as dto from './dto.js';
    ${classes.map((name) => `createMapper().parse({}, dto.${name});`).join('\n')}`;
}
