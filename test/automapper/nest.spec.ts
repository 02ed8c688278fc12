import {
  Body,
  Controller,
  Get,
  Injectable,
  Module,
  Param,
  Post,
  UseInterceptors,
  type INestApplication,
} from '@nestjs/common';
import { Test } from '@nestjs/testing';
import * as main from 'nestjs-profile-mapper';
import * as ours from 'nestjs-profile-mapper/automapper';
import request from 'supertest';
import { differs, kitOf, same, type Kit } from './both.js';

const ada = { name: 'Ada', password: 'secret' };
const quiet = { handle: () => undefined };

async function withApp<T>(metadata: Parameters<typeof Module>[0], use: (app: INestApplication) => T) {
  const app = (await Test.createTestingModule(metadata).compile()).createNestApplication({ logger: false });
  try {
    return await use(await app.init());
  } finally {
    await app.close();
  }
}

function profileOf(
  k: ours.MappingProfile | undefined,
  api: Kit,
  name?: string,
  configurations: ours.MappingConfiguration[] = [],
) {
  @Injectable()
  class OldProfile extends api.AutomapperProfile {
    // A field, which does not exist yet when the base's constructor runs.
    private readonly body = k;
    constructor(@api.InjectMapper(name) mapper: ours.Mapper) {
      super(mapper);
    }
    get profile() {
      return this.body!;
    }
    protected override get mappingConfigurations() {
      return configurations;
    }
  }
  return OldProfile;
}

function usersApp(k: Kit, mapperName?: string) {
  const [User, UserDto] = [k.model('User', { name: String, password: String }), k.model('UserDto', { name: String })];
  const profile = profileOf((mapper) => {
    k.createMap(
      mapper,
      User,
      UserDto,
      k.forMember(
        (d) => d.tag,
        k.mapWithArguments(async (_s, args) => args.tag),
      ),
    );
    k.createMap(mapper, UserDto, User);
  }, k);
  @Controller()
  class Users {
    @Get('one') @UseInterceptors(k.MapInterceptor(User, UserDto, { mapperName, extraArgs: () => ({ tag: 1 }) })) one() {
      return ada;
    }
    @Get('none') @UseInterceptors(k.MapInterceptor(User, UserDto, { isArray: true })) none() {}
    @Get('list') @UseInterceptors(k.MapInterceptor(User, UserDto, { isArray: true })) list() {
      return [ada];
    }
    @Get('page') @UseInterceptors(k.MapInterceptor(User, UserDto, { isArray: true })) page() {
      return { items: [ada] };
    }
    @Post('one/:id') add(
      @Body(k.MapPipe(UserDto, User)) user: object,
      @Param('id', k.MapPipe(UserDto, User)) id: string,
    ) {
      return [user, user instanceof User, id];
    }
    @Post('list') addAll(@Body(k.MapPipe(UserDto, User, { isArray: true })) users: object) {
      return users;
    }
  }
  const imports = [k.AutomapperModule.forRoot({ strategyInitializer: k.classes(), errorHandler: quiet })];
  return { imports, providers: [profile], controllers: [Users] };
}

async function ask(app: INestApplication, path: string, body?: object) {
  const http = request(app.getHttpServer());
  const response = await (body ? http.post(path).send(body) : http.get(path));
  return response.ok ? response.body : response.status;
}

describe('in Nest', () => {
  same(
    'the interceptor and the pipe map through a profile',
    (k) =>
      withApp(usersApp(k), async (app) => [
        await ask(app, '/one'),
        await ask(app, '/list'),
        await ask(app, '/none'),
        await ask(app, '/one/7', ada),
        await ask(app, '/list', [ada]),
      ]),
    [{ name: 'Ada', tag: 1 }, [{ name: 'Ada' }], {}, [{ name: 'Ada' }, true, '7'], [{ name: 'Ada' }]],
  );

  same(
    'the same arguments give the same class',
    (k) => {
      const [A, B] = [k.model('A', {}), k.model('B', {})];
      return [
        k.MapInterceptor(A, B) === k.MapInterceptor(A, B),
        k.MapPipe(A, B) === k.MapPipe(A, B, { isArray: true }),
      ];
    },
    [true, false],
  );

  same(
    'named mappers take the global options, and a profile its configurations',
    (k) => {
      const [A, B] = [
        k.model('A', { pet: k.model('Pet', { name: String }), age: String }),
        k.model('B', { petName: String, age: Number }),
      ];
      const root = k.AutomapperModule.forRoot(
        ['default', 'other'].map((name) => ({ name, strategyInitializer: k.classes() })),
        {
          globalNamingConventions: new k.CamelCaseNamingConvention(),
          globalErrorHandler: { handle: (report) => void k.reports.push(report) },
        },
      );
      const profile = profileOf((mapper) => void k.createMap(mapper, A, B), k, 'other', [
        k.typeConverter(String, Number, Number),
      ]);
      return withApp({ imports: [root], providers: [profile] }, (app) => {
        expect(() => app.get<ours.Mapper>(k.DEFAULT_MAPPER_TOKEN).map({}, A, B)).toThrow(k.MappingNotFoundError);
        return [
          app.get<ours.Mapper>(k.getMapperToken('other')).map({ pet: { name: 'Rex' }, age: '3' }, A, B),
          k.reports.length,
        ];
      });
    },
    [{ petName: 'Rex', age: 3 }, 1],
  );

  same(
    'forRootAsync takes a factory, a class or an existing provider',
    async (k) => {
      class Options {
        createAutomapperOptions = async () => ({ strategyInitializer: k.classes() });
      }
      @Module({ providers: [Options], exports: [Options] })
      class OptionsModule {}
      const [imports, results] = [[OptionsModule], [] as unknown[]];
      for (const options of [
        { imports, inject: [Options], useFactory: (o: Options) => o.createAutomapperOptions() },
        { useClass: Options },
        { imports, useExisting: Options },
      ]) {
        const A = k.model('A', { name: String });
        const providers = [profileOf((mapper) => void k.createMap(mapper, A), k)];
        await withApp({ imports: [k.AutomapperModule.forRootAsync(options)], providers }, (app) =>
          results.push(app.get<ours.Mapper>(k.getMapperToken()).map(ada, A)),
        );
      }
      return results;
    },
    Array(3).fill({ name: 'Ada' }),
  );

  differs(
    'an interceptor without its mapper stops the start',
    (k) => withApp(usersApp(k, 'missing'), (app) => ask(app, '/one')),
    { there: ada, here: 'Error' },
  );

  differs(
    'what is not the list that was announced is refused',
    (k) =>
      withApp(usersApp(k), async (app) => [
        await ask(app, '/page'),
        await ask(app, '/list', ada),
        await ask(app, '/one/7', [ada]),
      ]),
    { there: [{ items: [ada] }, ada, [{}, true, '7']], here: [500, 400, 400] },
  );

  it('refuses a class that is undefined', () => {
    expect(() => ours.MapInterceptor(undefined as never, 'B')).toThrow(/MapInterceptor\(\).*circular import/s);
  });
});

describe('old and new profiles in one app', () => {
  const k = kitOf(ours);
  class Pet {
    @ours.AutoMap() name!: string;
    @ours.AutoMap() age!: string;
    @main.Hide() @ours.AutoMap() chip!: string;
  }
  class PetDto {
    @main.AutoMap() name!: string;
    @main.AutoMap(() => main.nullable(Number)) age!: number | null;
    @main.AutoMap() chip?: string;
  }
  class Owner {
    @ours.AutoMap(() => [Pet]) pets!: Pet[];
  }
  class OwnerDto {
    @main.AutoMap(() => [PetDto]) pets!: PetDto[];
  }
  class Dog extends Pet {}
  class DogDto extends PetDto {}
  const rex = { name: 'Rex', age: '3', chip: 'secret' };
  const shout = k.forMember(
    (d: PetDto) => d.name,
    k.mapWithArguments((s: Pet, { mark }) => s.name + String(mark)),
  );

  /** Each profile that is still old is listed first, so that it needs what is not there yet. */
  function together(
    old: ours.MappingProfile,
    configure: (createMap: main.Mapper['createMap']) => unknown,
    use: (oldMapper: ours.Mapper, newMapper: main.Mapper) => unknown,
  ) {
    class NewProfile extends main.MapperProfile {
      configure() {
        configure((source, destination) => this.createMap(source, destination));
      }
    }
    const imports = [
      ours.AutomapperModule.forRoot({ strategyInitializer: ours.classes(), errorHandler: quiet }),
      main.MapperModule.forRoot(),
    ];
    return withApp({ imports, providers: [profileOf(old, k), NewProfile] }, (app) =>
      use(app.get(ours.getMapperToken()), app.get(main.Mapper)),
    );
  }
  const newPet = (createMap: main.Mapper['createMap']) =>
    createMap(Pet, PetDto)
      .withContext<{ mark: string }>()
      .forMember('name', (m) => m.mapFrom((s, { mark }) => s.name + mark));
  const both =
    <S, D>(source: S, from: new () => S, to: new () => D) =>
    (oldMapper: ours.Mapper, newMapper: main.Mapper) => [
      oldMapper.map(source, from, to, { extraArgs: () => ({ mark: '!' }) }),
      newMapper.map(source as never, from as never, to as never, { context: { mark: '!' } }),
    ];
  const twice = (value: unknown) => [value, value];

  it('nests a new map in an old one, and extraArgs is the context', async () => {
    const result = await together(
      (mapper) => void k.createMap(mapper, Owner, OwnerDto),
      newPet,
      both({ pets: [rex] }, Owner, OwnerDto),
    );
    expect(result).toEqual(twice({ pets: [{ name: 'Rex!', age: 3 }] }));
  });

  it('nests an old map in a new one, which converts nothing and keeps @Hide()', async () => {
    const result = await together(
      (mapper) => void k.createMap(mapper, Pet, PetDto, shout),
      (createMap) => createMap(Owner, OwnerDto),
      both({ pets: [rex] }, Owner, OwnerDto),
    );
    expect(result).toEqual(twice({ pets: [{ name: 'Rex!', age: '3' }] }));
  });

  it('extends a new map from an old one', async () => {
    const result = await together(
      (mapper) => void k.createMap(mapper, Dog, DogDto, k.extend(Pet, PetDto)),
      newPet,
      both(rex, Dog, DogDto),
    );
    expect(result).toEqual(twice({ name: 'Rex!', age: 3 }));
  });

  it('includes an old base in a new map', async () => {
    const result = await together(
      (mapper) => void k.createMap(mapper, Pet, PetDto, shout),
      (createMap) => createMap(Dog, DogDto).includeBase(Pet, PetDto),
      both(rex, Dog, DogDto),
    );
    expect(result).toEqual(twice({ name: 'Rex!', age: 3 }));
  });

  it('reverses a new map over an old nested one, and explains both', async () => {
    await together(
      (mapper) => void k.createMap(mapper, Pet, PetDto, shout),
      (createMap) => createMap(Owner, OwnerDto).reverseMap(),
      (_old, mapper) => {
        expect(mapper.map({ pets: [{ name: 'Rex', age: 3, chip: 'forged' }] }, OwnerDto, Owner)).toEqual({
          pets: [{ age: '3' }],
        });
        expect(String(mapper.explain(Pet, PetDto))).toMatch(/age.*age/);
      },
    );
  });

  it('stops the start when a pair is in both, or an old profile throws', async () => {
    const start = (old: ours.MappingProfile) => together(old, newPet, () => undefined);
    await expect(start((mapper) => void k.createMap(mapper, Pet, PetDto))).rejects.toMatchObject({
      problems: [{ code: 'DUPLICATE_MAP' }],
    });
    await expect(start((mapper) => void k.createMap(mapper, Dog, DogDto, k.extend(Owner, OwnerDto)))).rejects.toThrow(
      /OldProfile.*no mapping Owner -> OwnerDto/s,
    );
  });
});
