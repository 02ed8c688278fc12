import 'reflect-metadata';
import * as mappedTypes from '@nestjs/mapped-types';
import * as swagger from '@nestjs/swagger';
import * as transformer from 'class-transformer';
import * as validator from 'class-validator';
import { AutoMap, classes, createMapper, defineModel, type ModelRef } from 'nestjs-profile-mapper/core';
import ts from 'typescript';

const { Exclude, Expose } = transformer;

function map(value: object, source: ModelRef<any>, destination: ModelRef<any>, options?: object) {
  const mapper = createMapper();
  mapper.createMap(source, destination).check('none');
  return mapper.map(value, source, destination, options);
}

/** Compiles and runs `code` as an app with these options would, and gives its exports. */
function compile(code: string, target: ts.ScriptTarget, emitDecoratorMetadata: boolean, scope: object) {
  const compilerOptions = { target, module: ts.ModuleKind.CommonJS, experimentalDecorators: true };
  const { outputText } = ts.transpileModule(code, { compilerOptions: { ...compilerOptions, emitDecoratorMetadata } });
  const exports: Record<string, any> = {};
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the code is this file's own
  new Function('exports', ...Object.keys(scope), outputText)(exports, ...Object.values(scope));
  return exports;
}

const Tag = defineModel('Tag', { name: String, secret: String });
const User = defineModel('User', { id: String, password: String, tags: [Tag], city: String });
const user = { id: '7', password: 'hunter2', tags: [{ name: 'a', secret: 's' }], city: 'Oslo' };

const STYLES = {
  Swagger: {
    id: '@s.ApiProperty({ type: Number })',
    text: '@s.ApiProperty()',
    tags: '@s.ApiProperty({ type: [Tag] })',
  },
  'class-validator': { id: '@v.IsInt()', text: '@v.IsString()', tags: '@v.IsArray() @t.Type(() => Tag)' },
  'class-transformer': { id: '@t.Type(() => Number)', text: '@t.Expose()', tags: '@t.Type(() => Tag)' },
};

describe.each([
  ['ES2021', ts.ScriptTarget.ES2021, true],
  ['ES2022', ts.ScriptTarget.ES2022, true],
  ['ES2022 without type metadata', ts.ScriptTarget.ES2022, false],
])('on %s', (_, target, metadata) => {
  function dtos(style: keyof typeof STYLES, helpers: object) {
    const { id, text, tags } = STYLES[style];
    const code = `
      export class Tag { ${text} name: string }
      export class Whole { ${id} id: number; ${text} password: string; ${tags} tags: Tag[] }
      class Place { ${text} city: string }
      export class Picked extends h.PickType(Whole, ['id']) {}
      export class Omitted extends h.OmitType(Whole, ['password']) {}
      export class Part extends h.PartialType(Omitted) {}
      export class Both extends h.IntersectionType(Picked, Place) {}`;
    return compile(code, target, metadata, { s: swagger, v: validator, t: transformer, h: helpers });
  }

  const cases: [keyof typeof STYLES, string, object][] = [
    ['Swagger', '@nestjs/swagger', swagger],
    ['class-validator', '@nestjs/swagger', swagger],
    ['class-validator', '@nestjs/mapped-types', mappedTypes],
  ];
  if (metadata) cases.push(['class-transformer', '@nestjs/mapped-types', mappedTypes]);

  it.each(cases)('DTOs with the decorators of %s map, and so do their mapped types from %s', (style, __, helpers) => {
    const { Tag, Whole, Picked, Omitted, Part, Both } = dtos(style, helpers);
    const tags = [{ name: 'a' }];
    expect(map(user, User, Whole)).toEqual({ id: 7, password: 'hunter2', tags });
    expect(map(user, User, Picked)).toEqual({ id: 7 });
    expect(map(user, User, Part)).toEqual({ id: 7, tags });
    expect(map(user, User, Both)).toEqual({ id: 7, city: 'Oslo' });
    const omitted = map(user, User, Omitted);
    expect(Object.keys(omitted).sort()).toEqual(['id', 'tags']);
    expect(omitted.tags[0]).toBeInstanceOf(Tag);
  });

  if (!metadata) {
    it('a list that only @Type declares is refused, not mapped as one object', () => {
      expect(() => map(user, User, dtos('class-transformer', mappedTypes).Whole)).toThrow('NO_CONVERSION');
    });
  }
});

describe('Swagger', () => {
  it('leaves a Date that is documented as text a Date', () => {
    class Dto {
      @swagger.ApiProperty({ type: String, format: 'date-time' }) at!: Date;
      @swagger.ApiProperty({ type: String, format: 'date-time', nullable: true }) until!: Date | null;
    }
    class Part extends swagger.PartialType(Dto) {}
    const Row = defineModel('Row', { at: Date, until: Date });
    const row = { at: new Date(1), until: new Date(2) };
    expect([map(row, Row, Dto), map(row, Row, Part)]).toEqual([row, row]);
  });

  it("cuts an inline object type in the plugin's metadata to its members, through a mapped type too", () => {
    class Dto {
      static _OPENAPI_METADATA_FACTORY() {
        return { password: { type: () => String }, tags: { type: () => [{ name: { type: () => String } }] } };
      }
    }
    class Omitted extends swagger.OmitType(Dto as new () => any, ['password']) {}
    expect(map(user, User, Omitted)).toEqual({ tags: [{ name: 'a' }] });
  });
});

describe('class-transformer', () => {
  const Plain = defineModel('Plain', { a: String, b: String, c: String, d: String });
  const all = { a: 'a', b: 'b', c: 'c', d: 'd' };

  it('keeps an excluded member from convention on the side that its options name', () => {
    class Account {
      @Expose() a!: string;
      @Exclude() b!: string;
      @Exclude({ toPlainOnly: true }) c!: string;
      @Exclude({ toClassOnly: true }) d!: string;
    }
    expect(map(all, Account, Plain)).toEqual({ a: 'a', d: 'd' });
    expect(map(all, Plain, Account)).toEqual({ a: 'a', c: 'c' });
  });

  it('matches only the exposed members of an excluded class', () => {
    @Exclude()
    class Account {
      @Expose() a!: string;
      @AutoMap() b!: string;
      @Expose({ toPlainOnly: true }) c!: string;
      d = 'initial';
    }
    expect(map(all, Account, Plain)).toEqual({ a: 'a', c: 'c' });
    expect(map(all, Plain, Account)).toEqual({ a: 'a', d: 'initial' });
  });

  it('lets a rule use an excluded member', () => {
    class Account {
      @Exclude() password!: string;
    }
    const Login = defineModel('Login', { password: String });
    const mapper = createMapper();
    mapper.createMap(Account, Login).forMember('password', (m) => m.mapFrom('password'));
    expect(mapper.map({ password: 'x' }, Account, Login)).toEqual({ password: 'x' });
  });

  it("follows @Expose's name, groups and versions", () => {
    class Dto {
      @Expose({ name: 'a' }) first!: string;
      @Expose({ groups: ['admin'] }) b!: string;
      @Expose({ since: 2 }) c!: string;
    }
    expect(map(all, Plain, Dto, { version: 1 })).toEqual({ first: 'a' });
    expect(map(all, Plain, Dto, { version: 2, groups: ['admin'] })).toEqual({ first: 'a', b: 'b', c: 'c' });
  });

  it('is not read by the fallback when classes() is listed without it', () => {
    class Account {
      @Exclude() a!: string;
    }
    const mapper = createMapper({ strategy: classes({ classTransformer: false }) });
    mapper.createMap(Plain, Account);
    expect(mapper.map(all, Plain, Account)).toEqual({ a: 'a' });
  });
});
