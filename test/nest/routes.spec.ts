import { Body, Controller, Get, Logger, Post } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host';
import { Test } from '@nestjs/testing';
import {
  AutoMap,
  getMapperToken,
  MapInterceptor,
  Mapper,
  MapperModule,
  MapperProfile,
  MapPipe,
  MapResponse,
} from 'nestjs-profile-mapper';
import { of } from 'rxjs';
import request from 'supertest';
import { ADA, BARE_500, compile, problem, startUpProblems, User, UserDto, UserProfile } from './support.js';

@Controller()
class Users {
  @Get() @MapResponse(User, UserDto) find() {
    return new User();
  }
}

describe("a route's map", () => {
  it('is checked at start-up, in one report with the profiles', async () => {
    class WrongDto {
      @AutoMap() age!: number;
    }
    class WrongProfile extends MapperProfile {
      configure() {
        this.createMap(User, WrongDto);
      }
    }
    @Controller('more')
    class More {
      @Post() create(@Body(MapPipe(UserDto, User)) _user: User) {}
      @Get() @MapResponse(User, UserDto, { mapperName: 'admin' }) find() {}
    }
    const app = { imports: [MapperModule.forRoot()], controllers: [Users, More] };
    const routes = [
      problem('MAP_NOT_FOUND', 'Users.find', /no map User -> UserDto.*module's providers/),
      problem('MAP_NOT_FOUND', 'More.create', /no map UserDto -> User/),
      problem('MAPPER_NOT_FOUND', 'More.find', /no mapper named 'admin'/),
    ];
    expect(await startUpProblems(app)).toEqual(routes);
    expect(await startUpProblems({ ...app, providers: [WrongProfile] })).toEqual([
      problem('UNMAPPED_MEMBER', 'User -> WrongDto', /WrongProfile/),
      ...routes,
    ]);
  });

  it('may be added in an onModuleInit', async () => {
    const late = {
      provide: 'late',
      inject: [Mapper],
      useFactory: (mapper: Mapper) => ({ onModuleInit: () => void mapper.createMap(User, UserDto) }),
    };
    expect(
      await startUpProblems({ imports: [MapperModule.forRoot()], controllers: [Users], providers: [late] }),
    ).toEqual([]);
  });

  it("needs a mapper to start, but not for the controller's unit test", async () => {
    expect(await startUpProblems({ controllers: [Users] })).toEqual([
      problem('MAPPER_NOT_FOUND', 'Users.find', /Add MapperModule.forRoot\(\)/),
    ]);
    expect((await compile({ controllers: [Users] })).get(Users).find()).toBeInstanceOf(User);
  });

  it.each([
    [() => MapResponse(undefined as never, UserDto), /source is undefined. A circular import/],
    [() => MapResponse(User, [UserDto] as never), /destination is an array/],
    [() => MapResponse(User, UserDto, { at: 'data.' }), /'at' must be a path/],
    [() => MapResponse(User, UserDto, { group: [] } as never), /Did you mean 'groups'/],
    [() => MapPipe(UserDto, User, { groups: 'admin' as never }), /'groups' must be a list/],
  ])('refuses wrong arguments where they are written (%#)', (write, message) => {
    expect(write).toThrow(message);
  });
});

describe('MapInterceptor', () => {
  const execution = new ExecutionContextHost([], Users, () => {});
  const interceptorIn = async (metadata: object) =>
    (await compile(metadata)).get(ModuleRef).create(MapInterceptor(User, UserDto));

  it('makes no promise when no rule is async', async () => {
    const interceptor = await interceptorIn({ imports: [MapperModule.forRoot()], providers: [UserProfile] });
    const next = jest.fn();
    (interceptor.intercept(execution, { handle: () => of([new User()]) }) as any).subscribe(next);
    expect(next.mock.calls).toEqual([[[ADA]]]);
  });

  it.each([
    ['mapper', {}],
    ['map', { imports: [MapperModule.forRoot()] }],
  ])('does not run the handler when start-up was skipped and there is no %s', async (_missing, metadata) => {
    const interceptor = await interceptorIn(metadata);
    const handle = jest.fn();
    Logger.overrideLogger(false);
    expect(() => interceptor.intercept(execution, { handle })).toThrow(BARE_500.message);
    expect(handle).not.toHaveBeenCalled();
  });

  it.each([
    ['uses its mapAsync', { mapAsync: async () => ({ stubbed: true }) }, 200, { stubbed: true }],
    ['fails closed if it has none', {}, 500, BARE_500],
  ])('with a stub for the mapper, %s', async (_way, stub, status, body) => {
    const builder = Test.createTestingModule({ imports: [MapperModule.forRoot()], controllers: [Users] });
    const module = await builder.overrideProvider(getMapperToken()).useValue(stub).compile();
    const app = await module.createNestApplication({ logger: false }).init();
    await request(app.getHttpServer()).get('/').expect(status, body);
    await app.close();
  });
});
