import { CORE, parsing, TestProject } from './project.js';

const typed = (type: string) => `@AutoMap(() => ${type})`;

/** Fixes a class that has one field of each declaration, and gives what was written or reported for each. */
function fixFields(prelude: string, fields: readonly string[], options = {}): (string | undefined)[] {
  const body = fields.map((field, index) => field.replace('$', `m${index}`)).join(';\n');
  const dto = `import { AutoMap } from '${CORE}';\n${prelude}\nexport class Dto {\n${body};\n}`;
  const { written, reported } = new TestProject({ 'dto.ts': dto, 'main.ts': parsing('Dto') }, options).fix();
  return fields.map((_, index) => written[`Dto.m${index}`] ?? reported[`Dto.m${index}`]);
}

function expectFixes(prelude: string, cases: readonly [field: string, fix: unknown][], options = {}): void {
  const fields = cases.map(([field]) => field);
  const fixes = fixFields(prelude, fields, options);
  expect(fields.map((field, index) => [field, fixes[index]])).toEqual(cases);
}

const TYPES = `
  export class Tag { @AutoMap() name!: string }
  export class Note { @AutoMap() text!: string }
  export enum Role { User = 'user', Admin = 'admin' }
  export enum Rights { Read = 1 << 0, Write = 1 << 1 }
  export const Size = { S: 's', M: 'm' } as const;
  export type Size = (typeof Size)[keyof typeof Size];
  type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
  type Relation<T> = T;
  type Endless<T> = { next: Endless<T[]> };`;

describe('check --fix', () => {
  it('writes each kind of type in the vocabulary', () => {
    const cases: [string, string | undefined][] = [
      ['string', undefined],
      ['Date', undefined],
      ['Tag', undefined],
      ['Rights', undefined],
      ['number | null', 'nullable(Number)'],
      ['boolean | null', 'nullable(Boolean)'],
      ['bigint | undefined', 'optional(BigInt)'],
      ['Tag | null | undefined', 'optional(nullable(Tag))'],
      ['(string & { brand: 1 }) | null', 'nullable(String)'],
      ['Tag[]', '[Tag]'],
      ['ReadonlyArray<Date | null>[]', '[[nullable(Date)]]'],
      ['Role', 'enumOf(Role)'],
      ['Role[] | null', 'nullable([enumOf(Role)])'],
      ['Role.Admin', "enumOf(['admin'])"],
      ['Size | null', 'nullable(enumOf(Size))'],
      [`"it's" | 'a\\\\b'`, `enumOf(['it\\'s', 'a\\\\b'])`],
      ['Set<Tag>', 'setOf(Tag)'],
      ['Map<string, Tag>', 'mapOf(Tag)'],
      ['Record<string, number>', 'recordOf(Number)'],
      ['[number, Tag]', 'tupleOf(Number, Tag)'],
      ['Tag | Note', 'oneOf(Tag, Note)'],
      ['string | number', 'oneOf(String, Number)'],
      ['Relation<Tag>', 'Tag'],
      ['Promise<Tag[]>', '[Tag]'],
      ['Uint8Array | null', 'nullable(Uint8Array)'],
      ...['any', 'unknown', 'object', 'Record<string, any>', 'Json'].map((type): [string, string] => [type, 'Object']),
    ];
    expectFixes(TYPES, [
      ...cases.map(([type, fix]): [string, unknown] => [`@AutoMap() $!: ${type}`, fix && typed(fix)]),
      ['$!: number', '@AutoMap()'],
      ["$ = 'dark'", undefined],
      ['$: Tag[] = []', typed('[Tag]')],
      ['@AutoMap() $?: string', undefined],
      ['@AutoMap(() => Object) $!: Tag[]', undefined],
      ["@AutoMap({ groups: ['a'] }) $!: Tag[]", "@AutoMap({ type: () => [Tag], groups: ['a'] })"],
      ['@AutoMap() $!: symbol', expect.stringContaining('cannot express symbol')],
      ['@AutoMap() $!: Partial<Tag>', expect.stringContaining('cannot express Partial<Tag>')],
      ['@AutoMap() $!: [string, ...number[]]', expect.stringContaining('cannot express')],
      ['@AutoMap() $!: Endless<1>', expect.stringContaining('cannot express')],
      ['// @ts-expect-error\n@AutoMap() $!: Missing', expect.stringContaining('cannot express Missing')],
    ]);
  });

  it('leaves alone what another decorator states, and overrules no guard', () => {
    const imports = `
      import { applyDecorators } from '@nestjs/common';
      import { Field, Int } from '@nestjs/graphql';
      import { ApiProperty, ApiProperty as Doc } from '@nestjs/swagger';
      import { Exclude, Type } from 'class-transformer';
      import { IsArray, IsEnum, IsIn, IsInt, IsOptional, IsString } from 'class-validator';
      const TAGS = { type: () => [Tag] };
      const Count = () => applyDecorators(IsInt(), ApiProperty());`;
    expectFixes(imports + TYPES, [
      ['@Doc({ type: Tag, nullable: true }) $!: Tag | null', undefined],
      ['@ApiProperty({ type: Tag, isArray: true }) $!: Tag[] | null', undefined],
      ['@ApiProperty({ ...TAGS }) $!: Tag[]', undefined],
      ["@ApiProperty({ type: 'array', items: { type: 'string' } }) $!: string[]", undefined],
      ["@ApiProperty({ type: 'object', additionalProperties: true }) $!: Record<string, any>", undefined],
      ['@ApiProperty({ enum: Role }) $!: Role', undefined],
      ['@IsEnum(Role, { each: true }) $!: Role[]', undefined],
      ['@IsString() $!: string | null', undefined],
      ['@Type(() => Tag) $!: Tag[]', undefined],
      ['@IsArray() @Type(() => Tag) $!: Tag[] | null', undefined],
      ['@Field(() => [Tag]) $!: Tag[]', undefined],
      ['@Field(() => Int) $!: number | null', undefined],
      ['@Field(() => [Role]) $!: Role[]', undefined],
      ['@Count() $!: number | null', undefined],
      ['@Exclude() $!: Tag[]', undefined],
      ['@ApiProperty({ nullable: true }) $!: Tag | null', typed('nullable(Tag)')],
      ['@ApiProperty({ type: Object }) $!: object', typed('Object')],
      ["@ApiProperty({ type: String, format: 'date-time' }) $!: Date | null", typed('nullable(Date)')],
      ['@Type(() => Tag) $!: Tag[] | null', typed('nullable([Tag])')],
      [
        '@IsOptional() @AutoMap({ required: true }) $!: Tag[]',
        '@AutoMap({ type: () => nullable([Tag]), required: true })',
      ],
      ["@IsIn(['a']) $!: string[] | null", expect.stringContaining('would overrule')],
    ]);
  });

  it('types every member without emitDecoratorMetadata', () => {
    const cases: [string, unknown][] = [
      ['@AutoMap() $!: string', typed('String')],
      ['@AutoMap() $!: Tag', typed('Tag')],
      ['@AutoMap() $ = 3', undefined],
    ];
    expectFixes(TYPES, cases, { emitDecoratorMetadata: false });
  });

  it('keeps a written null without strictNullChecks, where the compiler records the rest', () => {
    const cases: [string, unknown][] = [
      ['@AutoMap() $: Tag | null', undefined],
      ['@AutoMap() $: (Tag | null)[]', typed('[nullable(Tag)]')],
    ];
    expectFixes(TYPES, cases, { strict: false });
  });

  it('defines a model for an interface or an object type, once', () => {
    const project = new TestProject(
      {
        'main.ts': parsing('Dto'),
        'shapes.ts': `export enum Kind { Home }
        export interface Geo { lat: number }
        export interface Place { kind: Kind; 'zip-code'?: string; geo: Geo | null; within: Place[] }`,
        'dto.ts': `import { AutoMap } from '${CORE}';
import { Place } from './shapes.js';

/** A comment. */
export class Dto {
  home!: Place;
  @AutoMap() size!: { width: number }[];
}
`,
      },
      { type: 'module' },
    );
    project.fix();
    expect(project.read('dto.ts'))
      .toBe(`import { AutoMap, defineModel, enumOf, type Model, nullable, optional } from '${CORE}';
import { type Place, type Geo, Kind } from './shapes.js';

const GeoModel = defineModel('Geo', {
  lat: Number,
} satisfies Record<keyof Geo, unknown>);

const PlaceModel: Model = defineModel('Place', {
  kind: () => enumOf(Kind),
  'zip-code': optional(String),
  geo: () => nullable(GeoModel),
  within: () => [PlaceModel],
} satisfies Record<keyof Place, unknown>);

const DtoSizeModel = defineModel('DtoSize', {
  width: Number,
});

/** A comment. */
export class Dto {
  @AutoMap(() => PlaceModel) home!: Place;
  @AutoMap(() => [DtoSizeModel]) size!: { width: number }[];
}
`);
    project.write('dto.ts', project.read('dto.ts').replace(/}\n$/, '  @AutoMap() work!: Place[];\n}\n'));
    expect(project.fix().written).toEqual({ 'Dto.work': typed('[PlaceModel]') });
  });
});
