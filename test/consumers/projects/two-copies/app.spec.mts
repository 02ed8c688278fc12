import 'reflect-metadata';
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { Test } from '@nestjs/testing';
import { AutoMap, createMapper, Mapper, MapperModule, MapperProfile, MappingError } from 'nestjs-profile-mapper';
import * as library from './library.cjs';

const { Badge, Card, LinkDto, User, UserDto, UserProfile, UsersController, UsersService } = library;

it('has loaded both copies', () => {
  assert.notEqual(MapperProfile, library.MapperProfile);
});

it("maps the other copy's models with its profile", () => {
  const mapper = createMapper().addProfile(UserProfile);
  assert.deepEqual({ ...mapper.map(new User(), User, UserDto) }, { id: 7, name: 'ada', roles: ['admin'] });
  assert.deepEqual({ ...mapper.map(new User(), User, LinkDto) }, { id: 7, name: 'ada' });
  assert.deepEqual(mapper.map(new User(), User, Badge), { login: 'ada', roles: new Set(['admin']) });
  assert.equal(JSON.stringify(mapper.map(new User(), User, Card)), '{"id":7}');
});

it("honours the other copy's @Hide()", () => {
  class SessionDto {
    @AutoMap() token!: string;
  }
  const mapper = createMapper();
  mapper.createMap(User, SessionDto).check('none');
  assert.equal(mapper.map(new User(), User, SessionDto).token, undefined);
});

it("throws errors that are instances of the other copy's classes", () => {
  const wrong = { ...new User(), roles: ['king'] };
  assert.throws(() => createMapper().addProfile(UserProfile).map(wrong, User, UserDto), library.MappingError);
  assert.throws(() => library.newMapper().addProfile(UserProfile).map(wrong, User, UserDto), MappingError);
  assert.throws(() => createMapper().map(new User(), User, UserDto), library.MapNotFoundError);

  const mapper = createMapper();
  mapper.createMap(Badge, Card);
  assert.throws(() => mapper.validate(), library.MapperConfigError);
});

it("names the cause when the other copy's converter refuses a value", () => {
  const mapper = createMapper().addProfile(UserProfile);
  assert.throws(() => mapper.map({ ...new User(), id: 'seven' }, User, Card), {
    code: 'CONVERSION_FAILED',
    path: 'id',
  });
});

it("serves the other copy's providers and routes", async (test) => {
  const compiled = await Test.createTestingModule({
    imports: [MapperModule.forRoot()],
    controllers: [UsersController],
    providers: [UserProfile, UsersService],
  }).compile();
  const app = compiled.createNestApplication({ logger: false, forceCloseConnections: true });
  await app.listen(0, '127.0.0.1');
  test.after(() => app.close());

  assert.equal(app.get(UsersService).byToken, app.get(Mapper));
  assert.equal(app.get(UsersService).byType, app.get(Mapper));

  const url = await app.getUrl();
  assert.deepEqual(await (await fetch(url)).json(), { id: 7, name: 'ada' });
  const post = { method: 'POST', headers: { 'content-type': 'application/json' }, body: '{"id":"seven"}' };
  assert.equal((await fetch(url, post)).status, 400);
});
