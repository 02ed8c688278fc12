import 'reflect-metadata';
import { resolve } from 'node:path';
import ts from 'typescript';
import { instrument } from './instrument.js';
import type { Page } from './page.js';
import { COMPILER_OPTIONS } from './type-check.js';

/** Runs the page, and returns what went wrong, each with its line. */
export async function runPage(page: Page): Promise<string[]> {
  const { code, claimLines } = instrument(page);
  const unreached = new Set(claimLines);
  const faults: string[] = [];
  const pending: Promise<void>[] = [];
  const report = (line: number, text: string) => void faults.push(`${page.name}:${line}: ${text}`);
  let current = 0;

  // Faults are collected rather than thrown, so that a catch in the page cannot hide one.
  const docs = {
    at: (line: number) => (current = line),
    equal(line: number, actual: unknown, expected: () => unknown) {
      unreached.delete(line);
      try {
        expect(actual).toEqual(expected());
      } catch (error) {
        report(line, (error as Error).message);
      }
      return actual;
    },
    throws(line: number, wanted: string, run: () => Promise<unknown>) {
      unreached.delete(line);
      const checked = run().then(
        () => report(line, `expected ${wanted}, but nothing was thrown.`),
        (error) => {
          const codes = [error, ...(error?.problems ?? [])].map((part) => part?.code);
          if (!codes.includes(wanted)) report(line, `expected ${wanted}, but got ${error?.code}: ${String(error)}`);
        },
      );
      pending.push(checked);
      return checked;
    },
  };

  const load = (id: string) =>
    jest.requireActual(id.startsWith('.') ? resolve(page.folder, id.replace(/\.js$/, '')) : id);
  try {
    await compile(code)(load, {}, docs);
    await Promise.all(pending);
    for (const line of unreached) report(line, 'this line never ran, so its comment was not checked.');
  } catch (error) {
    report(current, String((error as Error | undefined)?.stack ?? error));
  }
  return faults;
}

function compile(code: string): (require: unknown, exports: object, docs: object) => Promise<void> {
  const { outputText } = ts.transpileModule(code, {
    compilerOptions: {
      ...COMPILER_OPTIONS,
      module: ts.ModuleKind.CommonJS,
      moduleResolution: ts.ModuleResolutionKind.Node10,
      emitDecoratorMetadata: true,
    },
  });
  // Unlike node:vm, this keeps the page in the test's realm, where the library's `Date` and `String` are.
  const AsyncFunction = (async () => {}).constructor as new (...source: string[]) => ReturnType<typeof compile>;
  return new AsyncFunction('require', 'exports', '__docs', outputText);
}
