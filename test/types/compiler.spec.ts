import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../docs/page';
import { COMPILER_OPTIONS } from '../docs/type-check';

const FILE = join(ROOT, 'test/types/in-memory.ts').replaceAll('\\', '/');
const parsed = new Map<string, ts.SourceFile | undefined>();

/** Checks one file, and gives its errors by line and the number of types that the compiler instantiated for it. */
function check(code: string) {
  const options = { ...COMPILER_OPTIONS, baseUrl: ROOT, types: [] };
  const host = ts.createCompilerHost(options);
  const read = host.getSourceFile.bind(host);
  host.getSourceFile = (name, version) => {
    if (name === FILE) return ts.createSourceFile(name, code, version);
    if (!parsed.has(name)) parsed.set(name, read(name, version));
    return parsed.get(name);
  };
  const program = ts.createProgram([FILE], options, host);
  const file = program.getSourceFile(FILE)!;
  const errors = program.getSemanticDiagnostics(file).map(({ start = 0, messageText }) => ({
    line: file.getLineAndCharacterOfPosition(start).line,
    text: ts.flattenDiagnosticMessageText(messageText, '\n'),
  }));
  return { errors, instantiations: program.getInstantiationCount() };
}

describe('a compile error', () => {
  const prelude = [
    "import { AUTO, createMapper, defineModel } from 'nestjs-profile-mapper/core';",
    'class Address { city!: string; zip!: number }',
    'class User { id!: number; nick!: string | null; home!: Address }',
    'class Dto { name!: string; bio?: string }',
    'const map = createMapper().createMap(User, Dto);',
  ];
  const wrongType = 'The value is not of the type of the member. Add transform() or convertUsing().';
  const nullable = 'The value may be null, but the member may not. Add nullSubstitution()';
  const cases: [string, string, string[]][] = [
    ['a wrong member', "map.forMember('nmae', (m) => m.ignore());", ['"nmae"', '"name"']],
    ['a wrong key', "map.forMember('name', (m) => m.mapFrom('nik'));", ['"nik"', '"nick"']],
    ['a wrong path', "map.forMember('name', (m) => m.mapFrom('home.ciyt'));", ['"home.ciyt"', '"home.city"']],
    ['a wrong path in a list', "map.forMember('name', (m) => m.mapFrom(['home.ciyt'], () => ''));", ['"home.city"']],
    ['a wrong type', "map.forMember('name', (m) => m.mapFrom('id'));", [wrongType, 'value: number; member: string']],
    ['a nullable value', "map.forMember('name', (m) => m.mapFrom('nick'));", [nullable]],
    ['a missing entry', "map.forEveryMember({ name: 'home.city' });", ["Property 'bio' is missing"]],
    ['an extra entry', 'map.forEveryMember({ name: AUTO, bio: AUTO, age: AUTO });', ['no member of this name']],
    [
      'an entry with a wrong path',
      "map.forEveryMember({ name: 'home.ciyt', bio: AUTO });",
      ['no such path', '"home.city"'],
    ],
    ['an entry of a wrong type', 'map.forEveryMember({ name: (u) => u.id, bio: AUTO });', [wrongType]],
    ['a nullable entry', "map.forEveryMember({ name: 'nick', bio: AUTO });", [nullable]],
    ['a nullable type in a model', "defineModel<{ nick: string | null }>('M', { nick: String });", ['nullable(Type)']],
  ];
  let errors: ReturnType<typeof check>['errors'];
  beforeAll(() => {
    ({ errors } = check([...prelude, ...cases.map(([, code]) => code)].join('\n')));
  });

  it.each(cases.map(([name, , phrases], index) => ({ name, phrases, line: prelude.length + index })))(
    'for $name is one short message that says what is wrong',
    ({ phrases, line }) => {
      const texts = errors.filter((error) => error.line === line).map(({ text }) => text);
      expect(texts).toHaveLength(1);
      for (const phrase of phrases) expect(texts[0]).toContain(phrase);
      expect(texts[0]!.length).toBeLessThan(700);
    },
  );
});

describe('a circular graph of 50 entities', () => {
  const graph = readFileSync(join(__dirname, 'graph.types.ts'), 'utf8');

  it('costs the compiler little', () => {
    const { errors, instantiations } = check(graph);
    expect(errors).toEqual([]);
    expect(instantiations).toBeLessThan(60_000);
  });

  it('costs no more for a path than a graph of 2', () => {
    const costOf = (size: number) => {
      const entities = Array.from(
        { length: size },
        (_, i) => `class E${i} { name!: string; next!: E${(i + 1) % size}; other!: E${(i + 7) % size}[] }`,
      );
      const rule = "createMapper().createMap(E0, E1).forMember('name', (m) => m.mapFrom('next.name'));";
      const { errors, instantiations } = check(
        ["import { createMapper } from 'nestjs-profile-mapper/core';", ...entities, rule].join('\n'),
      );
      expect(errors).toEqual([]);
      return instantiations;
    };
    expect(costOf(50)).toBeLessThan(costOf(2) * 1.1);
  });
});
