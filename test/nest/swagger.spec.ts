import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PluginMetadataGenerator } from '@nestjs/cli/lib/compiler/plugins/plugin-metadata-generator';
import { DocumentBuilder, SwaggerModule, type OpenAPIObject } from '@nestjs/swagger';
import { before as plugin, ReadonlyVisitor } from '@nestjs/swagger/plugin';
import ts from 'typescript';
import { serve, type Setup } from './serve.js';
import type * as Fixture from './swagger-app/users.controller.js';

const OPTIONS = {
  module: ts.ModuleKind.CommonJS,
  target: ts.ScriptTarget.ES2022,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  strict: true,
  types: [],
};

type Build = 'no plugin' | 'the plugin' | 'a metadata file';

function build(folder: string, way: Build): void {
  cpSync(join(__dirname, 'swagger-app'), folder, { recursive: true });
  symlinkSync(join(__dirname, '../../node_modules'), join(folder, 'node_modules'));
  const program = ts.createProgram([join(folder, 'users.controller.ts')], OPTIONS);
  program.emit(undefined, undefined, undefined, false, { before: way === 'the plugin' ? [plugin({}, program)] : [] });
  if (way !== 'a metadata file') return;
  const visitors = [new ReadonlyVisitor({ pathToSource: folder })];
  new PluginMetadataGenerator().generate({
    visitors,
    outputDir: folder,
    tsProgramRef: program,
    printDiagnostics: false,
  });
  writeFileSync(join(folder, 'metadata.js'), ts.transpile(readFileSync(join(folder, 'metadata.ts'), 'utf8'), OPTIONS));
}

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const listOf = (name: string) => ({ type: 'array', items: ref(name) });
const sends = (schema: object, description = '') => ({ description, content: { 'application/json': { schema } } });

describe.each<Build>(['no plugin', 'the plugin', 'a metadata file'])('Swagger, with %s', (way) => {
  const folder = mkdtempSync(join(tmpdir(), 'swagger-app-'));
  beforeAll(() => build(folder, way));
  afterAll(() => rmSync(folder, { recursive: true }));

  async function start({ strict = false, documents = true } = {}) {
    const { Users, Base, Sub, User, UserDto, OtherDto, Row } = jest.requireActual<typeof Fixture>(
      join(folder, 'users.controller.js'),
    );
    const maps: Setup['maps'] = (profile) => {
      profile.createMap(User, UserDto);
      profile.createMap(User, OtherDto);
      profile
        .createMap(User, Row)
        .forMember('tags', (m) => m.ignore())
        .forMember('other', (m) => m.ignore());
    };
    let document!: OpenAPIObject;
    const before: Setup['before'] = async (app) => {
      if (way === 'a metadata file')
        await SwaggerModule.loadPluginMetadata(jest.requireActual(join(folder, 'metadata.js')).default);
      if (documents) document = SwaggerModule.createDocument(app, new DocumentBuilder().build());
    };
    const served = await serve([Users, Base, Sub], { maps, before, options: { strict } });
    const responsesOf = (path: string) => Object.values(document.paths[`/${path}`]!)[0].responses;
    return { ...served, responsesOf, schemas: document?.components?.schemas };
  }

  it.each([
    ['one', { 200: sends(ref('UserDto')) }],
    ['list', { 200: sends(listOf('UserDto')) }],
    ['said', { 200: sends(listOf('UserDto')) }],
    ['created', { 201: sends(ref('UserDto')) }],
    ['accepted', { 202: sends(ref('UserDto')) }],
    ['gone', { 204: { description: '' } }],
    ['missing', { 200: sends(ref('UserDto')), 404: { description: '' } }],
    ['described', { 200: sends(ref('UserDto'), 'Me') }],
    ['written', { 200: sends(ref('OtherDto')) }],
    ['written-page', { 200: sends(ref('OwnPage')) }],
    [
      'wrapped',
      {
        200: sends({
          type: 'object',
          properties: { data: { type: 'object', properties: { items: listOf('UserDto') } }, owner: ref('OtherDto') },
        }),
      },
    ],
    ['page', { 200: sends(ref('UserPageOfUserDto')) }],
    ['generic', { 200: sends(ref('PageOfUserDto')) }],
    ['model', { 200: sends(ref('Row')) }],
    ['base', { 200: sends(ref('UserDto')) }],
    ['sub', { 200: sends(ref('OtherDto')) }],
  ])('shows what /%s sends', async (path, expected) => {
    expect((await start()).responsesOf(path)).toEqual(expected);
  });

  it("shows a wrapper's other members and a model's, and no entity", async () => {
    const { schemas } = await start();
    const page = { properties: { items: listOf('UserDto'), total: { type: 'number' } } };
    const tags = { type: 'array', items: { type: 'string', enum: ['a', 'b'] } };
    const Row = { properties: { id: { type: 'number' }, tags, other: { nullable: true } }, required: ['id'] };
    expect(schemas).toMatchObject({ UserPageOfUserDto: page, PageOfUserDto: page, Row });
    expect(JSON.stringify(schemas)).not.toContain('passwordHash');
  });

  it('shows what a promise holds, or warns once that it cannot', async () => {
    const { http, warnings, responsesOf } = await start();
    for (const path of [
      'one',
      'list',
      'said',
      'wrapped',
      'page',
      'written-page',
      'sub',
      'unsaid',
      'unsaid',
      'later-page',
    ])
      await http.get(`/${path}`).expect(200);
    if (way === 'no plugin') {
      expect(warnings).toEqual([
        expect.stringMatching(/Users.unsaid sends a list.*isArray: true/),
        expect.stringMatching(/Users.laterPage sends a UserPage.*@ApiResponse/),
      ]);
    } else {
      expect(warnings).toEqual([]);
      expect(responsesOf('unsaid')).toEqual({ 200: sends(listOf('UserDto')) });
      expect(responsesOf('later-page')).toEqual({ 200: sends(ref('UserPageOfUserDto')) });
    }
  });

  it('refuses a list that it does not show under strict, but only in an app that makes a document', async () => {
    await (await start({ strict: true })).http.get('/unsaid').expect(way === 'no plugin' ? 500 : 200);
    await (await start({ strict: true, documents: false })).http.get('/unsaid').expect(200);
  });
});
