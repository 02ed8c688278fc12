import { Inject, Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { LazyModuleLoader, NestFactory } from '@nestjs/core';
import { Test } from '@nestjs/testing';
import {
  AutoMap,
  getMapperToken,
  InjectMapper,
  Mapper,
  MapperModule,
  MapperProfile,
  type MapperOptions,
} from 'nestjs-profile-mapper';
import { ADA, compile, later, moduleOf, start, User, UserDto, UserProfile } from './support.js';

const mapAda = (mapper: Mapper) => mapper.map(new User(), User, UserDto);

@Injectable()
class Titles {
  title = 'Dr';
}
const TitlesModule = moduleOf({ providers: [Titles], exports: [Titles] });

@Injectable()
class TitledProfile extends MapperProfile {
  constructor(private readonly titles: Titles) {
    super();
  }

  configure() {
    const { title } = this.titles;
    this.createMap(User, UserDto).forMember('name', (m) => m.transform((name) => `${title} ${name}`));
  }
}

@Injectable()
class Consumer {
  constructor(
    @InjectMapper() readonly byToken: Mapper,
    readonly byType: Mapper,
  ) {}
}

afterEach(() => jest.restoreAllMocks());

describe('MapperModule', () => {
  it('gives every module one mapper, by token and by type', async () => {
    const app = await start({ imports: [moduleOf({ providers: [Consumer, UserProfile] }), MapperModule.forRoot()] });
    const { byToken, byType } = app.get(Consumer);
    expect(byType).toBe(byToken);
    expect(mapAda(byToken)).toEqual(ADA);
  });

  it('works in an application context', async () => {
    const root = moduleOf({ imports: [MapperModule.forRoot()], providers: [UserProfile] });
    const app = await NestFactory.createApplicationContext(root, { logger: false });
    expect(mapAda(app.get(Mapper))).toEqual(ADA);
  });

  class LooseDto extends UserDto {
    @AutoMap() age!: number;
  }
  class LooseProfile extends MapperProfile {
    configure() {
      this.createMap(User, LooseDto);
    }
  }
  class Config {
    createMapperOptions = (): Promise<MapperOptions> => later({ onUnmapped: 'warn' });
  }
  const imports = [moduleOf({ providers: [Config], exports: [Config] })];

  it.each([
    ['forRoot', () => MapperModule.forRoot({ onUnmapped: 'warn' })],
    [
      'useFactory',
      () =>
        MapperModule.forRootAsync({
          imports,
          inject: [Config],
          useFactory: (config: Config) => config.createMapperOptions(),
        }),
    ],
    ['useClass', () => MapperModule.forRootAsync({ useClass: Config })],
    ['useExisting', () => MapperModule.forRootAsync({ imports, useExisting: Config })],
  ])("takes options from %s, and warns once through Nest's logger", async (_way, root) => {
    const warn = jest.spyOn(Logger.prototype, 'warn').mockImplementation();
    await start({ imports: [root()], providers: [LooseProfile] });
    // On a busy machine, Nest 10 warns of its own that a module was slow to hash.
    const ours = warn.mock.calls.filter((_call, at) => Reflect.get(warn.mock.contexts[at], 'context') === 'Mapper');
    expect(ours).toEqual([[expect.stringMatching(/UNMAPPED_MEMBER.*'age'/)]]);
  });

  it('keeps named mappers apart', async () => {
    @Injectable()
    class AdminProfile extends TitledProfile {
      override readonly mapperName = 'admin';
    }
    @Injectable()
    class Both {
      @InjectMapper('admin') admin!: Mapper;
      constructor(readonly usual: Mapper) {}
    }
    const app = await start({
      imports: [MapperModule.forRootAsync({ name: 'admin', useFactory: () => later({}) }), MapperModule.forRoot()],
      providers: [UserProfile, AdminProfile, Titles, Both],
    });
    expect(mapAda(app.get(Both).usual).name).toBe('Ada');
    expect(mapAda(app.get(Both).admin).name).toBe('Dr Ada');
    expect(app.get(getMapperToken('admin'))).toBe(app.get(Both).admin);
  });

  it('shares nothing between apps in one process', async () => {
    const root = MapperModule.forRoot();
    const titled = (title: string) =>
      start({ imports: [root], providers: [TitledProfile, { provide: Titles, useFactory: () => later({ title }) }] });
    const [dr, prof, bare] = await Promise.all([titled('Dr'), titled('Prof'), start({ imports: [root] })]);
    expect([dr, prof].map((app) => mapAda(app.get(Mapper)).name)).toEqual(['Dr Ada', 'Prof Ada']);
    expect(() => mapAda(bare.get(Mapper))).toThrow(/There is no map User -> UserDto/);
  });

  it.each([
    ['its token', getMapperToken()],
    ['its type', Mapper],
  ])('is replaced everywhere by a stub that overrides %s', async (_way, token) => {
    const stub = { map: jest.fn() };
    const app = await Test.createTestingModule({
      imports: [MapperModule.forRoot()],
      providers: [Consumer, UserProfile],
    })
      .overrideProvider(token)
      .useValue(stub)
      .compile();
    await app.init();
    expect(app.get(Consumer).byToken).toBe(stub);
    expect(app.get(Consumer).byType).toBe(stub);
  });
});

class PropertyProfile extends MapperProfile {
  @Inject(Titles) titles!: Titles;

  configure() {
    const { title } = this.titles;
    this.createMap(User, UserDto).forMember('name', (m) => m.transform((name) => `${title} ${name}`));
  }
}

const providing = (...providers: any[]) => moduleOf({ imports: [TitlesModule], providers });

describe.each([
  ['as a provider', () => providing(TitledProfile)],
  ['with an injected property', () => providing(PropertyProfile)],
  [
    'with a slow dependency',
    () => providing(TitledProfile, { provide: Titles, useFactory: () => later(new Titles()) }),
  ],
  [
    'in forFeature',
    () => moduleOf({ imports: [MapperModule.forFeature([TitledProfile], { imports: [TitlesModule] })] }),
  ],
  ['by useClass', () => providing({ provide: 'profile', useClass: TitledProfile })],
  ['by useValue', () => providing({ provide: 'profile', useValue: new TitledProfile(new Titles()) })],
  ['by useFactory', () => providing({ provide: 'profile', useFactory: () => later(new TitledProfile(new Titles())) })],
  ['with an alias', () => providing(TitledProfile, { provide: 'alias', useExisting: TitledProfile })],
  ['in two modules', () => moduleOf({ imports: [providing(TitledProfile), providing(TitledProfile)] })],
])('a profile registered %s', (_way, feature) => {
  it('works after compile() without init()', async () => {
    const app = await compile({ imports: [MapperModule.forRoot(), feature()] });
    expect(mapAda(app.get(Mapper)).name).toBe('Dr Ada');
  });

  it('works in any onModuleInit, and in a function taken in a constructor, whatever the order', async () => {
    const names: string[] = [];
    @Injectable()
    class Seeder implements OnModuleInit {
      private readonly toDto: (user: User) => UserDto;
      constructor(private readonly mapper: Mapper) {
        this.toDto = mapper.toFunction(User, UserDto);
      }
      onModuleInit() {
        names.push(mapAda(this.mapper).name, this.toDto(new User()).name);
      }
    }
    const early = { module: moduleOf({ providers: [Seeder] }), global: true };
    await start({ imports: [early, feature(), MapperModule.forRoot()] });
    await start({ imports: [MapperModule.forRoot(), feature(), moduleOf({ providers: [Seeder] })] });
    expect(names).toEqual(Array(4).fill('Dr Ada'));
  });

  it('works in a lazily loaded module', async () => {
    const app = await start({ imports: [MapperModule.forRoot()] });
    expect(() => mapAda(app.get(Mapper))).toThrow(/There is no map/);
    await app.get(LazyModuleLoader).load(feature);
    expect(mapAda(app.get(Mapper)).name).toBe('Dr Ada');
  });
});

describe('a lazily loaded profile', () => {
  class Team {
    @AutoMap(() => User) lead = new User();
  }
  class TeamDto {
    @AutoMap(() => UserDto) lead!: UserDto;
  }
  class TeamProfile extends MapperProfile {
    configure() {
      this.createMap(Team, TeamDto);
    }
  }

  it('takes effect in maps that are already in use', async () => {
    const app = await start({ imports: [MapperModule.forRoot()], providers: [TeamProfile] });
    const toDto = app.get(Mapper).toFunction(Team, TeamDto);
    expect(toDto(new Team()).lead.name).toBe('Ada');
    await app.get(LazyModuleLoader).load(() => providing(TitledProfile));
    expect(toDto(new Team()).lead.name).toBe('Dr Ada');
  });

  it('is reported when it loads if it is wrong, and leaves the other maps working', async () => {
    class WrongProfile extends MapperProfile {
      configure() {
        this.createMap(User, TeamDto);
      }
    }
    const error = jest.spyOn(Logger.prototype, 'error').mockImplementation();
    const app = await start({ imports: [MapperModule.forRoot()], providers: [UserProfile] });
    await app.get(LazyModuleLoader).load(() => providing(WrongProfile));
    expect(error.mock.calls).toEqual([[expect.stringMatching(/UNMAPPED_MEMBER.*'lead'/)]]);
    expect(() => app.get(Mapper).map(new User(), User, TeamDto)).toThrow(/UNMAPPED_MEMBER/);
    expect(mapAda(app.get(Mapper))).toEqual(ADA);
  });
});
