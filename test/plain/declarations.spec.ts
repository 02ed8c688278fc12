import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../docs/page.js';
import { COMPILER_OPTIONS } from '../docs/type-check.js';

const APP = `
import * as core from 'nestjs-profile-mapper/core';
import * as plain from 'nestjs-profile-mapper/plain';
export enum A { X, Y }
export enum B { X = 'x', Y = 'y' }
export const table = core.biMap({ a: 1 });
export const tables = [table.forward, table.both, core.biMap({} as Record<string, string>).reverse] as const;
export const enums = core.enumMap(A, B);
export const converters = [core.enumNames(A), core.each(enums), core.orNull(core.asDate), core.asUrl] as const;
export const numbers = [plain.count(), plain.sum('a.b'), plain.average(), plain.every('a')] as const;
export const columns = [plain.max('a'), plain.min(), plain.distinct('a'), plain.histogram('a')] as const;
export const subsets = [plain.where('a'), plain.where('a', plain.sum('b')), plain.groupBy('a', plain.sum('b'))] as const;
export const summary = plain.aggregate([{ a: 1 }], { groups: plain.groupBy('a') });
export const fields = plain.fieldMap<{ a: { b: 1 } }>()({ 'a.b': 'c.d' });
export const picked = plain.pick({ a: { b: 1 } }, { a: { b: true } });
export const renamed = plain.renameKeys({ a_b: [{ c_d: 1 }] }, 'camelCase');
export const changed = plain.mapDeep({ a: [{ b: 1 }] }, { number: String });
`;

// A Nest app is compiled with `declaration`, and cannot import what the entries do not export.
it('an app can export converters and results without naming an internal file', () => {
  const file = join(ROOT, 'test/app.ts').replaceAll('\\', '/');
  const options = { ...COMPILER_OPTIONS, baseUrl: ROOT, noEmit: false, declaration: true, emitDeclarationOnly: true };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => (path === file ? APP : ts.sys.readFile(path));
  const program = ts.createProgram([file], options, host);
  const app = program.getSourceFile(file);

  let declarations = '';
  const { diagnostics } = program.emit(app, (_, text) => (declarations = text));
  const errors = [...program.getSemanticDiagnostics(app), ...diagnostics];
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
  expect(declarations).toContain('export declare const changed');
  expect(declarations.match(/import\(.*?\)\.\w+/g)).toBeNull();
});
