import { rmSync } from 'node:fs';
import ts from 'typescript';
import { ENTRIES, installDeclarations, type Installed } from './installed.js';
import { describeSymbols, Surface } from './surface.js';

const [MAIN, CORE] = ['nestjs-profile-mapper', 'nestjs-profile-mapper/core'];

let installed: Installed;
let surface: Surface;
beforeAll(() => {
  installed = installDeclarations();
  surface = new Surface(installed.program);
}, 180_000);
afterAll(() => rmSync(installed.folder, { recursive: true }));

const exportsOf = (entry: string) => surface.exportsOf(installed.entries.get(entry)!);

// After a change that is meant: npx jest test/api -u
describe('the public API', () => {
  it('has all of /core in the main entry', () => {
    const main = exportsOf(MAIN);
    expect([...exportsOf(CORE)].filter(([name, symbol]) => main.get(name) !== symbol).map(([name]) => name)).toEqual(
      [],
    );
  });

  it.each(ENTRIES)('of %s is as recorded', (entry) => {
    const listedElsewhere = entry === MAIN ? exportsOf(CORE) : new Map();
    expect(describeSymbols([...exportsOf(entry)].filter(([name]) => !listedElsewhere.has(name)))).toMatchSnapshot();
  });

  it('rests on unexported types that are as recorded', () => {
    const exported = ENTRIES.flatMap((entry) => [...exportsOf(entry).values()]);
    expect(describeSymbols(surface.behind(exported))).toMatchSnapshot();
  });

  it('has a value at run time for each one that it declares, and no other', () => {
    for (const entry of ENTRIES) {
      const declared = [...exportsOf(entry)].filter(([, { flags }]) => flags & ts.SymbolFlags.Value);
      expect(Object.keys(jest.requireActual(entry)).sort()).toEqual(declared.map(([name]) => name).sort());
    }
  });
});

it('lets an app that is compiled with `declaration` export what the functions return', () => {
  const { program, app } = installed;
  let declarations = '';
  const { diagnostics } = program.emit(app, (_name, text) => (declarations = text));
  const errors = [...program.getSemanticDiagnostics(app), ...diagnostics];
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
  expect(declarations).toContain('export declare const toDto');
  expect(declarations.match(/import\("[^"]*\/dist\/[^"]*"\)\.\w+/g)).toBeNull();
});
