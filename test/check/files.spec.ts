import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runCommand } from '../../lib/check/command.js';
import { CORE, parsing, TestProject } from './project.js';

const TAG = `import { AutoMap } from '${CORE}';
  export class Tag { @AutoMap() name!: string }
  export type Tags = Tag[];
  export interface Other { a: 1 }`;

function fixed(lines: string, options = {}): string {
  const project = new TestProject({ 'tag.ts': TAG, 'dto.ts': lines, 'main.ts': parsing('Dto') }, options);
  expect(project.fix().reported).toEqual({});
  return project.read('dto.ts');
}

describe('the files that check --fix writes', () => {
  it('keep their quotes, semicolons, tabs, line ends and byte order mark', () => {
    const file = (...lines: string[]) => `\uFEFF${lines.join('\r\n')}\r\n`;
    const imports = ['import { Expose } from "class-transformer"', 'import type { Tags } from "./tag.js" // why'];
    const before = file(...imports, 'export class Dto {', '\t@Expose()', '\treadonly tags!: Tags', '\tkind!: "a"', '}');
    expect(fixed(before, { type: 'module' })).toBe(
      file(
        ...imports,
        `import { AutoMap, enumOf } from "${CORE}"`,
        'import { Tag } from "./tag.js"',
        'export class Dto {',
        '\t@Expose()',
        '\t@AutoMap(() => [Tag])',
        '\treadonly tags!: Tags',
        '\t@AutoMap(() => enumOf(["a"]))',
        '\tkind!: "a"',
        '}',
      ),
    );
  });

  it('import as a value what was imported as a type, and avoid names that are taken', () => {
    const before = `import { AutoMap } from 'nestjs-profile-mapper/automapper';
import {
  Hide,
} from '${CORE}';
import type { Other, Tag as Label } from './tag.js';
const nullable = true;
export class Dto { @AutoMap() tag!: Label | null; }`;
    expect(fixed(before, { type: 'module', verbatimModuleSyntax: true }))
      .toBe(`import { AutoMap } from 'nestjs-profile-mapper/automapper';
import {
  Hide,
  AutoMap as MapperAutoMap,
  nullable as mapperNullable,
} from '${CORE}';
import { type Other, Tag as Label } from './tag.js';
const nullable = true;
export class Dto { @AutoMap() @MapperAutoMap(() => mapperNullable(Label)) tag!: Label | null; }`);
  });

  it('get their first import above the first statement', () => {
    expect(fixed('// Licence\nexport class Dto {\n    size!: { a: Date };\n}\n')).toBe(`// Licence
import { AutoMap, defineModel } from '${CORE}';

const DtoSizeModel = defineModel('DtoSize', {
    a: Date,
});

export class Dto {
    @AutoMap(() => DtoSizeModel) size!: { a: Date };
}
`);
  });

  it('never read a class before it is defined', () => {
    const file = (name: string, other: string, type: string) => `import { AutoMap } from '${CORE}';
      import { ${other} } from './${other}.js';
      export class ${name} { @AutoMap() other!: ${type} }`;
    const project = new TestProject(
      {
        'User.ts': file('User', 'Post', 'Post[]'),
        'Post.ts': file('Post', 'User', 'User'),
        'Left.ts': file('Left', 'Right', 'Right[]'),
        'Right.ts': file('Right', 'Left', 'Left | null'),
        'dto.ts': `export * from './User.js'; export * from './Left.js';
          export class Early { late!: Late } export class Late { id = 1 }`,
        'main.ts': parsing('User', 'Left', 'Early'),
      },
      { type: 'module' },
    );
    expect(project.fix()).toEqual({
      written: { 'Left.other': '@AutoMap(() => [Right])', 'Right.other': '@AutoMap(() => nullable(Left))' },
      reported: {
        'User.other': expect.stringContaining('Post.ts:3:46 could read User too early'),
        'Early.late': expect.stringContaining('would read Late before it is defined'),
      },
    });
  });
});

describe('the command', () => {
  const dto = `import { AutoMap } from '${CORE}';\nexport class Dto {\n  @AutoMap() price!: number | null;\n}\n`;

  it('prints the place, the member and the line to write, and changes nothing', () => {
    const project = new TestProject({ 'dto.ts': dto, 'main.ts': `${parsing('Dto')} throw new Error('It ran.');` });
    expect(project.check()).toEqual({
      exitCode: 1,
      output:
        'dto.ts:3:14 Dto.price: Its type is not known at run time. Write @AutoMap(() => nullable(Number))\n' +
        'Checked 1 mapped class: 1 to fix with --fix, 0 to fix by hand.',
    });
    expect(project.read('dto.ts')).toBe(dto);
    project.check('--fix');
    expect(project.check()).toEqual({ exitCode: 0, output: 'Checked 1 mapped class: nothing to fix.' });
  });

  it('writes no file if one cannot be written', () => {
    const main = `${parsing('Dto')} import { Dto } from './latin.js'; createMapper().parse({}, Dto);`;
    const project = new TestProject({ 'dto.ts': dto, 'main.ts': main });
    project.write('latin.ts', Buffer.from(`${dto}// café`, 'latin1'));
    expect(project.check('--fix')).toEqual({ exitCode: 2, output: expect.stringContaining('latin.ts is not UTF-8') });
    expect(project.read('dto.ts')).toBe(dto);
  });

  it('refuses a project that it cannot read', () => {
    const refusal = (text: string) => ({ exitCode: 2, output: expect.stringContaining(text) });
    expect(new TestProject({ 'a.ts': 'class {' }).check()).toEqual(refusal('a.ts(1,'));
    expect(new TestProject({ 'a.ts': '' }, { target: 'ES1' }).check()).toEqual(refusal("'--target'"));
    expect(runCommand(['check', '-p', 'absent.json'])).toEqual(refusal('absent.json does not exist'));

    const folder = mkdtempSync(join(tmpdir(), 'mapper-check-'));
    writeFileSync(join(folder, 'tsconfig.json'), '{}');
    expect(runCommand(['check', '-p', folder])).toEqual(refusal('TypeScript cannot be loaded'));
    rmSync(folder, { recursive: true });
  });

  it.each([
    [['--help'], 0],
    [[], 2],
    [['chek'], 2],
    [['check', '--force'], 2],
    [['check', '-p'], 2],
  ])('shows its usage for %j', (args, exitCode) => {
    expect(runCommand(args)).toEqual({ exitCode, output: expect.stringContaining('Usage: ') });
  });
});
