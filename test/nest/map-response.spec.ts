import { Readable } from 'node:stream';
import {
  ClassSerializerInterceptor,
  Controller,
  ForbiddenException,
  Get,
  Logger,
  Param,
  Sse,
  UseInterceptors,
  type ExecutionContext,
} from '@nestjs/common';
import { Transform } from 'class-transformer';
import { AutoMap, MapInterceptor, Mapper, MapperModule, MapperProfile, MapResponse } from 'nestjs-profile-mapper';
import { interval, map, of, take } from 'rxjs';
import { ADA, BARE_500, describeOverHttp, later, User, UserDto, UserProfile } from './support.js';

class Account extends User {
  @AutoMap() email: string = 'ada@example.com';
  @AutoMap(() => User) friend?: Promise<User>;
}
class AccountDto {
  @AutoMap() greeting!: string;
  @AutoMap({ groups: ['admin'] }) email?: string;
  @AutoMap({ since: 2 }) id?: number;
}
class SlowDto extends UserDto {
  @AutoMap(() => UserDto) friend?: UserDto;
}
class CheckedDto extends UserDto {}
class LoudDto {
  @AutoMap() @Transform(({ value }) => value.toUpperCase(), { toPlainOnly: true }) name!: string;
}

function check(name: string) {
  if (name === 'forbidden') throw new ForbiddenException('Not yours');
  if (name === 'broken') throw new Error('secret-hash');
  return name;
}

class Profile extends MapperProfile {
  configure() {
    this.createMap(Account, AccountDto)
      .withContext<string | undefined>()
      .forMember('greeting', (m) => m.mapFrom((a, word) => `${word ?? 'Hello'} ${a.name}`));
    // The first user is the slowest, so a result that overtook another would show.
    this.createMap(Account, SlowDto).forMember('name', (m) =>
      m.mapFrom(async (a) => check(await later(a.name, 20 / a.id))),
    );
    this.createMap(User, CheckedDto).forMember('name', (m) => m.transform(check));
    this.createMap(User, LoudDto);
  }
}
class OtherProfile extends MapperProfile {
  override readonly mapperName = 'other';
  configure() {
    this.createMap(User, UserDto).forMember('name', (m) => m.fromValue('Other'));
  }
}

const account = (values: Partial<Account> = {}) => Object.assign(new Account(), values);
const header = (name: string) => (execution: ExecutionContext) => execution.switchToHttp().getRequest().headers[name];
const CACHED = Object.freeze({ data: Object.freeze({ items: Object.freeze([new User()]) }), total: 1 });

class Page {
  constructor(readonly items: User[]) {}
  toJSON() {
    return { items: this.items, count: this.items.length };
  }
}
class GetterPage {
  private readonly stored = [new User()];
  get items() {
    return this.stored;
  }
}

@Controller()
class Routes {
  constructor(private readonly mapper: Mapper) {}

  @Get('one') @MapResponse(User, UserDto) one() {
    return later(new User());
  }
  @Get('list') @MapResponse(User, UserDto) list() {
    return [new User(), null];
  }
  @Get('set') @MapResponse(User, UserDto) set() {
    return new Set([new User()]);
  }
  @Get('observable') @MapResponse(User, UserDto) observable() {
    return of([new User()]);
  }
  @Get('nothing') @MapResponse(User, UserDto, { at: 'items' }) nothing() {}
  @Get('named') @MapResponse(User, UserDto, { mapperName: 'other' }) named() {
    return new User();
  }
  @Get('page') @MapResponse(User, UserDto, { at: 'items' }) page() {
    return new Page([new User()]);
  }
  @Get('cached') @MapResponse(User, UserDto, { at: 'data.items' }) cached() {
    return CACHED;
  }
  @Get('tuple') @MapResponse(User, UserDto, { at: '0' }) tuple() {
    return [[new User()], 1];
  }
  @Get('parts')
  @MapResponse(User, UserDto, { at: 'owner' })
  @MapResponse(Account, AccountDto, { at: 'accounts' })
  parts() {
    return { owner: new User(), accounts: [account()] };
  }

  @Get('wrong-at') @MapResponse(User, UserDto, { at: 'item' }) wrongAt() {
    return { items: [new User()] };
  }
  @Get('no-at') @MapResponse(User, UserDto) noAt() {
    return { items: [new User()], total: 1 };
  }
  @Get('unwrapped') @MapResponse(User, UserDto, { at: 'items' }) unwrapped() {
    return [new User()];
  }
  @Get('getter') @MapResponse(User, UserDto, { at: 'items' }) getter() {
    return new GetterPage();
  }
  @Get('text') @MapResponse(User, UserDto) text() {
    return JSON.stringify(new User());
  }
  @Get('stream') @MapResponse(User, UserDto) stream() {
    return Readable.from([new User()]);
  }
  @Get('bad-groups') @MapResponse(Account, AccountDto, { groups: () => 'not-admin' as never }) badGroups() {
    return account();
  }

  @Get('by-role')
  @MapResponse(Account, AccountDto, {
    groups: (execution) => [header('x-role')(execution)],
    context: (execution) => later(header('x-word')(execution)),
    version: (execution) => Number(header('x-version')(execution) ?? 1),
  })
  byRole() {
    return account();
  }
  @Get('admin') @MapResponse(Account, AccountDto, { groups: ['admin'], context: 'Sir' }) admin() {
    return account();
  }
  @Get('public') @MapResponse(Account, AccountDto) everyone() {
    return account();
  }

  @Get('slow/:name') @MapResponse(Account, SlowDto) slow(@Param('name') name: string) {
    return [account({ name, friend: later(new User()) })];
  }
  @Get('checked/:name') @MapResponse(User, CheckedDto) checked(@Param('name') name: string) {
    return [account({ name })];
  }
  @Get('by-hand/:name') byHand(@Param('name') name: string) {
    return this.mapper.map(account({ name }), User, CheckedDto);
  }
  @Get('by-hand-slow/:name') byHandSlow(@Param('name') name: string) {
    return this.mapper.mapArrayAsync([account({ name })], Account, SlowDto);
  }

  @Sse('events') @MapResponse(Account, SlowDto, { at: 'data' }) events() {
    return of(1, 20).pipe(map((id) => ({ type: 'user', data: account({ id }) })));
  }
  @Sse('failing-events') @MapResponse(User, CheckedDto, { at: 'data' }) failingEvents() {
    return interval(10).pipe(
      take(3),
      map((at) => ({ data: account({ name: at === 1 ? 'broken' : 'Ada' }) })),
    );
  }

  @Get('serialized') @UseInterceptors(ClassSerializerInterceptor, MapInterceptor(User, LoudDto)) serialized() {
    return new User();
  }
  @Get('serialized-first')
  @UseInterceptors(MapInterceptor(User, UserDto), ClassSerializerInterceptor)
  serializedFirst() {
    return new User();
  }
}

@Controller('whole')
@MapResponse(User, UserDto)
class WholeController {
  @Get('usual') usual() {
    return new User();
  }
  @Get('own') @MapResponse(Account, AccountDto) own() {
    return account();
  }
}

const APP = {
  imports: [MapperModule.forRoot(), MapperModule.forRoot({ name: 'other' })],
  controllers: [Routes, WholeController],
  providers: [UserProfile, Profile, OtherProfile],
};
const GREETED = { greeting: 'Hello Ada', id: 1 };
const dataOf = (text: string) => [...text.matchAll(/^data: (.*)$/gm)].map(([, data]) => data);

afterEach(() => jest.restoreAllMocks());

describeOverHttp('@MapResponse', APP, (http) => {
  it.each([
    ['one', ADA],
    ['list', [ADA, null]],
    ['set', [ADA]],
    ['observable', [ADA]],
    ['nothing', {}],
    ['named', { id: 1, name: 'Other' }],
    ['page', { items: [ADA], count: 1 }],
    ['cached', { data: { items: [ADA] }, total: 1 }],
    ['tuple', [[ADA], 1]],
    ['parts', { owner: ADA, accounts: [GREETED] }],
    ['slow/Ada', [{ ...ADA, friend: ADA }]],
    ['serialized', { name: 'ADA' }],
    ['serialized-first', ADA],
    ['whole/usual', ADA],
    ['whole/own', GREETED],
  ])('maps /%s', async (path, expected) => {
    expect((await http().get(`/${path}`).expect(200)).body).toEqual(expected);
  });

  it('keeps the options of each route and request apart', async () => {
    const responses = await Promise.all([
      http().get('/by-role').set({ 'x-role': 'admin', 'x-word': 'Hi', 'x-version': '2' }),
      http().get('/by-role').set({ 'x-role': 'guest' }),
      http().get('/admin'),
      http().get('/public'),
    ]);
    expect(responses.map(({ body }) => body)).toEqual([
      { greeting: 'Hi Ada', email: 'ada@example.com', id: 1 },
      { greeting: 'Hello Ada' },
      { greeting: 'Sir Ada', email: 'ada@example.com', id: 1 },
      GREETED,
    ]);
  });

  it.each([
    ['wrong-at', /Routes.wrongAt.*names 'item'.*Did you mean 'items'/],
    ['no-at', /wraps its User in 'items'. Name that in the option at/],
    ['unwrapped', /names 'items', but the response has an array/],
    ['getter', /no such property of its own/],
    ['text', /a string/],
    ['stream', /is a stream/],
    ['bad-groups', /'groups' must be a list/],
    ['checked/broken', /at \[0\].name.*Caused by: Error: secret-hash/s],
    ['slow/broken', /at \[0\].name.*Caused by: Error: secret-hash/s],
  ])('answers /%s with a bare 500, and logs the cause', async (path, cause) => {
    const error = jest.spyOn(Logger.prototype, 'error').mockImplementation();
    await http().get(`/${path}`).expect(500, BARE_500);
    expect(error.mock.calls.map((call) => call.join())).toEqual([expect.stringMatching(cause)]);
  });

  it.each(['checked', 'slow', 'by-hand', 'by-hand-slow'])(
    "keeps the status of a rule's HttpException at /%s",
    async (path) => {
      await http().get(`/${path}/forbidden`).expect(403, { statusCode: 403, error: 'Forbidden', message: 'Not yours' });
      await http().get(`/${path}/broken`).expect(500, BARE_500);
    },
  );

  it('maps server-sent events in their order', async () => {
    const { text } = await http().get('/events').expect(200);
    expect(dataOf(text)).toEqual(['{"id":1,"name":"Ada"}', '{"id":20,"name":"Ada"}']);
    expect(text.match(/^event: user$/gm)).toHaveLength(2);
  });

  it('ends the events at a failure, and shows nothing of it', async () => {
    expect(dataOf((await http().get('/failing-events')).text)).toEqual([JSON.stringify(ADA), BARE_500.message]);
  });
});
