import { createMapper, type ModelRef } from 'nestjs-profile-mapper/core';
import { typeorm } from 'nestjs-profile-mapper/typeorm';
import ts from 'typescript';
import { QUIET } from '../support.js';

export const json = (value: unknown) => JSON.parse(JSON.stringify(value));

/** What a client would receive. */
export function sent(value: object, source: ModelRef<any>, destination: ModelRef<any>, options?: object) {
  const mapper = createMapper({ strategy: typeorm(), logger: QUIET });
  mapper.createMap(source, destination);
  return json(mapper.map(value, source, destination, options));
}

/** Compiles and runs `code` as an app that targets ES2021 would, where an instance lacks its unset fields. */
export const asEs2021 = (code: string, scope: object) => runAs('ES2021', code, scope);

/** Compiles and runs `code` with the names of `scope` in reach, and returns its exports. */
export function runAs(target: 'ES2021' | 'ES2022', code: string, scope: object) {
  const compilerOptions = {
    target: ts.ScriptTarget[target],
    module: ts.ModuleKind.CommonJS,
    strictNullChecks: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  const exports: Record<string, any> = {};
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the code is a test's own
  const run = new Function('exports', ...Object.keys(scope), ts.transpileModule(code, { compilerOptions }).outputText);
  run(exports, ...Object.values(scope));
  return exports;
}
