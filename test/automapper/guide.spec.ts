import 'reflect-metadata';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Test } from '@nestjs/testing';
import request from 'supertest';
import ts from 'typescript';
import { ROOT, type Page } from '../docs/page.js';
import { COMPILER_OPTIONS, createChecker } from '../docs/type-check.js';

const guide = readFileSync(join(ROOT, 'docs/guides/from-automapper.md'), 'utf8').replaceAll('\r\n', '\n');
const blocks = (language: string) =>
  [...guide.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)\n\`\`\``, 'gms'))].map(([, text]) => text!);

/** Makes the edits of a diff block, which blank lines separate. Each must fit exactly one place. */
function edited(code: string, diff: string) {
  for (const edit of diff.split('\n\n')) {
    const [before, after] = ['+', '-'].map((dropped) =>
      edit
        .split('\n')
        .filter((line) => !line.startsWith(dropped))
        .map((line) => line.slice(1))
        .join('\n'),
    );
    const parts = code.split(before!);
    if (parts.length !== 2) throw new Error(`This fits ${parts.length - 1} places of the app:\n${before}`);
    code = parts.join(after);
  }
  return code;
}

const sources = blocks('ts');
for (const diff of blocks('diff')) sources.push(edited(sources.at(-1)!, diff));
const stages: Page[] = sources.map((code, step) => ({ name: `test/automapper/after-step-${step}`, code }));

function load({ code }: Page) {
  const compilerOptions = { ...COMPILER_OPTIONS, module: ts.ModuleKind.CommonJS, moduleResolution: undefined };
  const exports: any = {};
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- unlike node:vm, it keeps the app in the test's realm
  new Function('require', 'exports', ts.transpileModule(code, { compilerOptions }).outputText)(
    jest.requireActual,
    exports,
  );
  return exports.AppModule;
}

describe('the app of the guide', () => {
  it('starts on the real packages, and is on the main entry alone after three steps', () => {
    const packages = sources.map((code) => [...new Set(code.match(/@automapper|nestjs-profile-mapper[/\w]*/g))]);
    const [main, old] = ['nestjs-profile-mapper', 'nestjs-profile-mapper/automapper'];
    expect(packages).toEqual([['@automapper'], [old], [main, old], [main]]);
  });

  it('compiles after each step', () => {
    expect(stages.flatMap(createChecker(stages))).toEqual([]);
  }, 300_000);

  it.each(stages)('gives the same answers $name', async (stage) => {
    const complaints = [jest.spyOn(console, 'warn'), jest.spyOn(console, 'error')];
    const logger = { log() {}, warn: console.warn, error: console.error };
    const app = (await Test.createTestingModule({ imports: [load(stage)] }).compile()).createNestApplication({
      logger,
    });
    const http = request((await app.init()).getHttpServer());
    try {
      await http
        .post('/pets')
        .send([{ name: 'Rex', chip: 'forged' }, { name: 'Tom' }])
        .expect(201, [{ name: 'Rex' }, { name: 'Tom' }]);
      await http.post('/rename').send({ name: 'Max' }).expect(201);
      const pets = [{ name: 'Max' }, { name: 'Tom' }];
      await http
        .get('/owners')
        .expect(200, [{ name: 'private', pets, first: { name: 'Bo' }, count: 2, greeting: 'Hello, Ada' }]);
      expect(complaints.flatMap((spy) => spy.mock.calls)).toEqual([]);
    } finally {
      await app.close();
      jest.restoreAllMocks();
    }
  });
});
