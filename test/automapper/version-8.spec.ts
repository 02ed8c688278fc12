// Programs as they are written for @automapper 8.8.1, with the results that it gives. They are type tests too:
// `npm run typecheck` fails if one no longer compiles, so they use no casts that version 8 does not need.
import type { NestInterceptor, PipeTransform } from '@nestjs/common';
import {
  addProfile,
  afterMap,
  AutoMap,
  autoMap,
  AUTOMAP_PROPERTIES_METADATA_KEY,
  AutoMapperLogger,
  beforeMap,
  CamelCaseNamingConvention,
  classes,
  condition,
  constructUsing,
  convertUsing,
  createMap,
  createMapper,
  defaultStrategyInitializerOptions,
  extend,
  forMember,
  forSelf,
  fromValue,
  getMetadataList,
  ignore,
  isDateConstructor,
  isEmpty,
  isPrimitiveConstructor,
  mapDefer,
  mapFrom,
  MapInterceptor,
  MapperOmitType,
  MapperPickType,
  MapPipe,
  mapWith,
  mapWithArguments,
  namingConventions,
  nullSubstitution,
  pojos,
  PojosMetadataMap,
  preCondition,
  set,
  SnakeCaseNamingConvention,
  typeConverter,
  undefinedSubstitution,
  type Constructor,
  type Converter,
  type Dictionary,
  type MapCallback,
  type MapOptions,
  type Mapper,
  type Mapping,
  type MappingConfiguration,
  type MappingProfile,
  type MappingStrategyInitializer,
  type MappingStrategyInitializerOptions,
  type MetadataList,
  type ModelIdentifier,
  type Resolver,
  type Selector,
} from 'nestjs-profile-mapper/automapper';

class Pet {
  @AutoMap() name!: string;
  @AutoMap() born!: Date;
}
class PetDto {
  @AutoMap() name!: string;
}
class User {
  @AutoMap() id!: number;
  @AutoMap() name!: string;
  @AutoMap(() => String) nick?: string | null;
  @AutoMap(() => Pet) pet!: Pet;
  @AutoMap(() => [Pet]) pets!: Pet[];
}
class UserDto {
  @AutoMap() name!: string;
  tag?: string;
  nick?: string | null;
  pet?: PetDto;
  pets?: PetDto[];
}
interface Locale {
  language: string;
}

const rex: Pet = { name: 'Rex', born: new Date(0) };
const ada: User = { id: 1, name: 'Ada', nick: null, pet: rex, pets: [rex] };
const english: Locale = { language: 'en' };
const tagged = (tag: unknown) => ({ name: 'Ada', tag });
const pause = () => new Promise((resolve) => setTimeout(resolve, 20));

let mapper: Mapper;
beforeEach(() => {
  mapper = createMapper({ strategyInitializer: classes(), errorHandler: { handle: () => undefined } });
  createMap(mapper, Pet, PetDto);
});

function mapAda(options?: MapOptions<User, UserDto>) {
  return mapper.map(ada, User, UserDto, options);
}

describe('a hook', () => {
  it('returns a value', () => {
    createMap(
      mapper,
      User,
      UserDto,
      afterMap((s, d) => (d.tag = s.name)),
    );
    expect(mapAda()).toEqual(tagged('Ada'));
  });

  it('returns the destination, or another object, which is ignored', () => {
    createMap(
      mapper,
      User,
      UserDto,
      beforeMap((_s, d) => Object.assign(d, { tag: 't' })),
      afterMap(() => ({ name: 'other' })),
    );
    expect(mapAda()).toEqual(tagged('t'));
  });

  it('of a call returns a value, for a list too', () => {
    createMap(mapper, User, UserDto);
    const seen: number[] = [];
    const list = mapper.mapArray([ada], User, UserDto, {
      beforeMap: (users) => seen.push(users.length),
      afterMap: (_users, dtos) => dtos.map((dto) => (dto.tag = 'listed')),
    });
    expect([list, seen]).toEqual([[tagged('listed')], [1]]);
  });

  it('reads its extra arguments', () => {
    createMap(
      mapper,
      User,
      UserDto,
      afterMap((_s, d, args) => {
        d.tag = args?.language.toUpperCase();
      }),
    );
    expect(mapAda({ extraArgs: () => ({ language: 'en' }) })).toEqual(tagged('EN'));
  });

  it('destructures them', () => {
    createMap(
      mapper,
      User,
      UserDto,
      beforeMap((_s, d, { language } = {}) => void (d.tag = language)),
    );
    expect(mapAda({ extraArgs: () => english })).toEqual(tagged('en'));
  });

  it('is declared as a MapCallback with an interface', () => {
    createMap(mapper, User, UserDto);
    const hook: MapCallback<User, UserDto, Locale> = (_s, d, locale) => (d.tag = locale?.language);
    const options: MapOptions<User, UserDto, Locale> = { extraArgs: () => english, afterMap: hook };
    expect(mapAda(options as object)).toEqual(tagged('en'));
  });

  it('is async, and quick', async () => {
    createMap(
      mapper,
      User,
      UserDto,
      afterMap(async (_s, d) => (d.tag = await Promise.resolve('soon'))),
    );
    expect(await mapper.mapAsync(ada, User, UserDto)).toEqual(tagged('soon'));
  });
});

describe('extraArgs', () => {
  it('is typed by an interface', () => {
    createMap(
      mapper,
      User,
      UserDto,
      forMember(
        (d) => d.tag,
        mapWithArguments((_s, { language }) => language as string),
      ),
    );
    expect(mapAda({ extraArgs: (): Locale => english })).toEqual(tagged('en'));
  });

  it('is an instance of a class, read by a resolver', () => {
    class Session {
      user = 'root';
    }
    const resolver: Resolver<User, Record<string, unknown>, string> = {
      resolve: (s, args) => `${s.id} ${String(args?.user)}`,
    };
    createMap(
      mapper,
      User,
      UserDto,
      forMember((d) => d.tag, mapWithArguments(resolver)),
    );
    expect(mapper.mapArray([ada], User, UserDto, { extraArgs: () => new Session() })).toEqual([tagged('1 root')]);
  });

  it('reads the mapping', () => {
    createMap(
      mapper,
      User,
      UserDto,
      forMember(
        (d) => d.tag,
        mapWithArguments((_s, { to }) => String(to)),
      ),
    );
    expect(mapAda({ extraArgs: ([[, destination]]) => ({ to: destination === UserDto }) })).toEqual(tagged('true'));
  });

  it('is given to MapInterceptor and MapPipe, which are typed as instances', () => {
    const interceptor: NestInterceptor = MapInterceptor(User, UserDto, { isArray: true, extraArgs: () => english });
    const pipe: PipeTransform = MapPipe(UserDto, User, { afterMap: (s, d) => (d.nick = s.name) });
    expect([typeof interceptor, typeof pipe]).toEqual(['function', 'function']);
  });
});

describe('a member function', () => {
  it('is a resolver class', () => {
    class Tagger implements Resolver<User, UserDto, string> {
      private readonly prefix = '#';
      resolve(source: User) {
        return this.prefix + source.id;
      }
    }
    createMap(
      mapper,
      User,
      UserDto,
      forMember((d) => d.tag, mapFrom(new Tagger())),
    );
    expect(mapAda()).toEqual(tagged('#1'));
  });

  it('is a converter', () => {
    const year: Converter<Date, string> = { convert: (date) => date.toISOString().slice(0, 4) };
    createMap(
      mapper,
      User,
      UserDto,
      forMember(
        (d) => d.tag,
        convertUsing(year, (s) => s.pet.born),
      ),
    );
    expect(mapAda()).toEqual(tagged('1970'));
  });

  it('maps an object and a list', () => {
    createMap(
      mapper,
      User,
      UserDto,
      forMember(
        (d) => d.pet,
        mapWith(PetDto, Pet, (s) => s.pet),
      ),
      forMember(
        (d) => d.pets,
        mapWith(PetDto, Pet, (s) => s.pets),
      ),
    );
    expect(mapAda()).toEqual({ name: 'Ada', pet: { name: 'Rex' }, pets: [{ name: 'Rex' }] });
  });

  it('has conditions', () => {
    createMap(
      mapper,
      User,
      UserDto,
      forMember(
        (d) => d.name,
        condition((s) => s.id > 1, 'hidden'),
      ),
      forMember(
        (d) => d.tag,
        preCondition((s) => s.id > 1, 'none'),
        mapFrom((s) => s.name),
      ),
    );
    expect(mapAda()).toEqual({ name: 'hidden', tag: 'none' });
  });

  it('substitutes', () => {
    createMap(
      mapper,
      User,
      UserDto,
      forMember((d) => d.nick, nullSubstitution('-')),
      forMember((d) => d.tag, undefinedSubstitution('?')),
    );
    expect(mapAda()).toEqual({ ...tagged('?'), nick: '-' });
  });

  it('is deferred', () => {
    createMap(
      mapper,
      User,
      UserDto,
      forMember(
        (d) => d.tag,
        mapDefer((s) => (s.id === 1 ? fromValue('first') : ignore())),
      ),
    );
    expect(mapAda()).toEqual(tagged('first'));
  });

  it('has its type arguments written out', () => {
    const name: Selector<User, string> = (s) => s.name;
    createMap<User, UserDto>(
      mapper,
      User,
      UserDto,
      forMember<User, UserDto, string | undefined>((d) => d.tag, mapFrom<User, UserDto, string>(name)),
    );
    expect(mapper.map<User, UserDto>(ada, User, UserDto)).toEqual(tagged('Ada'));
  });

  it('calls the mapper', () => {
    createMap(
      mapper,
      User,
      UserDto,
      forMember(
        (d) => d.pets,
        mapFrom((s) => mapper.mapArray(s.pets, Pet, PetDto)),
      ),
    );
    expect(mapAda().pets).toEqual([{ name: 'Rex' }]);
  });
});

describe('a configuration', () => {
  it('is shared by a generic function', () => {
    const tag = <S extends { id: number }, D extends { tag?: string }>(): MappingConfiguration<S, D> =>
      forMember(
        (d) => d.tag,
        mapFrom((s) => `#${s.id}`),
      );
    createMap(mapper, User, UserDto, tag(), undefined);
    expect(mapAda()).toEqual(tagged('#1'));
  });

  it('is written by the user', () => {
    const seen: unknown[] = [];
    const spy: MappingConfiguration = (mapping) => seen.push(...mapping[0]);
    const profile: MappingProfile = (own) => createMap(own, User, UserDto);
    addProfile(mapper, profile, spy);
    expect(seen).toEqual([User, UserDto]);
  });

  it('extends a mapping', () => {
    class AdminDto extends UserDto {}
    const base: Mapping<User, UserDto> = createMap(
      mapper,
      User,
      UserDto,
      forMember((d) => d.tag, fromValue('base')),
    );
    createMap(mapper, User, AdminDto, extend(base));
    expect(mapper.map(ada, User, AdminDto)).toEqual(tagged('base'));
  });

  it('reads an inner object, and copies an undecorated member', () => {
    class Card {
      @AutoMap() born!: Date;
      id!: number;
    }
    createMap(
      mapper,
      User,
      Card,
      forSelf(Pet, (s) => s.pet),
      autoMap('id'),
    );
    expect(mapper.map(ada, User, Card)).toEqual({ born: rex.born, id: 1 });
  });

  it('converts types and names', () => {
    class Row {
      @AutoMap() created_at!: string;
      @AutoMap() item_count!: string;
    }
    class Item {
      @AutoMap() createdAt!: Date;
      @AutoMap() itemCount!: number;
    }
    createMap(
      mapper,
      Row,
      Item,
      namingConventions({ source: new SnakeCaseNamingConvention(), destination: new CamelCaseNamingConvention() }),
      typeConverter(String, Date, (text) => new Date(text)),
      typeConverter(String, Number, { convert: (text) => parseInt(text) }),
    );
    expect(mapper.map({ created_at: '1970-01-01', item_count: '2' }, Row, Item)).toEqual({
      createdAt: new Date(0),
      itemCount: 2,
    });
  });

  it('constructs the destination from its identifier', () => {
    createMap(
      mapper,
      User,
      UserDto,
      constructUsing((s, type) => Object.assign(new (type as Constructor<UserDto>)(), { tag: s.name })),
    );
    expect(mapAda()).toEqual(tagged('Ada'));
  });
});

describe('a service', () => {
  it('is generic in its classes', async () => {
    class Service<E extends Dictionary<E>, D extends Dictionary<D>> {
      constructor(
        private readonly entity: Constructor<E>,
        private readonly dto: ModelIdentifier<D>,
      ) {}
      list(rows: E[]): Promise<D[]> {
        return mapper.mapArrayAsync(rows, this.entity, this.dto);
      }
    }
    expect(await new Service(Pet, PetDto).list([rex])).toEqual([{ name: 'Rex' }]);
  });

  it('updates an entity from a mapped type', () => {
    class Rename extends MapperPickType(User, ['name']) {}
    class Bare extends MapperOmitType(Pet, ['born']) {}
    createMap(mapper, Rename, Bare);
    const pet = { ...rex };
    mapper.mutate({ name: 'Max' }, pet, Rename, Bare);
    expect(pet).toEqual({ ...rex, name: 'Max' });
  });

  it('maps interfaces by name', () => {
    const plain = createMapper({ strategyInitializer: pojos(), errorHandler: { handle: AutoMapperLogger.error } });
    PojosMetadataMap.create<Locale>('Locale', { language: String });
    createMap<Locale, Locale>(
      plain,
      'Locale',
      'Locale',
      afterMap((s, d) => (d.language += s.language)),
    );
    expect(plain.map<Locale, Locale>(english, 'Locale', 'Locale')).toEqual({ language: 'enen' });
  });
});

describe('an extension', () => {
  it('is a strategy on top of classes()', () => {
    function trimming(
      options: MappingStrategyInitializerOptions = defaultStrategyInitializerOptions,
    ): MappingStrategyInitializer<Constructor> {
      const merged = { ...defaultStrategyInitializerOptions, ...options };
      if (merged.preMap === defaultStrategyInitializerOptions.preMap)
        merged.preMap = (source) => ({ ...source, name: 'pre' });
      return classes(merged);
    }
    const own = createMapper({ strategyInitializer: trimming() });
    createMap(own, Pet, PetDto);
    expect(own.map(rex, Pet, PetDto)).toEqual({ name: 'pre' });
  });

  it('is a whole strategy', () => {
    const { applyMetadata, preMap, postMap } = defaultStrategyInitializerOptions;
    const byInstance: MappingStrategyInitializer<Constructor> = (own) => ({
      mapper: own,
      preMap,
      postMap,
      destinationConstructor: () => ({}),
      get applyMetadata() {
        return applyMetadata(this);
      },
      retrieveMetadata(...types) {
        const membersOf = (type: Constructor): MetadataList =>
          Object.keys(new type()).map((key) => [key, { type: () => String, isArray: false, depth: 1 }]);
        return new Map(types.map((type) => [type, membersOf(type)]));
      },
    });
    class Named {
      name = '';
    }
    const own = createMapper({ strategyInitializer: byInstance });
    createMap(own, Named);
    expect(own.map<Named>(ada, Named)).toEqual({ name: 'Ada' });
  });

  it('is a partial type', () => {
    function MapperPartialType<T>(type: Constructor<T>): Constructor<Partial<T>> {
      class Partially {}
      Reflect.defineMetadata(AUTOMAP_PROPERTIES_METADATA_KEY, getMetadataList(type)[0], Partially);
      return Partially;
    }
    class Patch extends MapperPartialType(PetDto) {}
    createMap(mapper, Pet, Patch);
    expect(mapper.map(rex, Pet, Patch)).toEqual({ name: 'Rex' });
  });

  it('walks the metadata', () => {
    const selectionOf = (type: Constructor): Record<string, unknown> => {
      const selection = {};
      for (const [name, { type: typeOf }] of getMetadataList(type)[0]) {
        const inner = isPrimitiveConstructor(typeOf()) || isDateConstructor(typeOf()) ? {} : selectionOf(typeOf());
        set(selection, [name], isEmpty(inner) || inner);
      }
      return selection;
    };
    const pet = { name: true, born: true };
    expect(selectionOf(User)).toEqual({ id: true, name: true, nick: true, pet, pets: pet });
  });
});

describe('unlike version 8', () => {
  const later = async (s: User) => s.name;

  it('an async call awaits a promise that is the value of a member', async () => {
    createMap(
      mapper,
      User,
      UserDto,
      forMember((d): unknown => d.tag, mapFrom(later)),
    );
    expect(await mapper.mapAsync(ada, User, UserDto)).toEqual(tagged('Ada'));
  });

  it('a plain call refuses such a promise', () => {
    createMap(
      mapper,
      User,
      UserDto,
      forMember((d): unknown => d.tag, mapFrom(later)),
    );
    expect(mapAda).toThrow(/UserDto\.tag.*mapAsync/);
  });

  it('an async call waits for a slow hook', async () => {
    createMap(
      mapper,
      User,
      UserDto,
      afterMap((_s, d) => pause().then(() => (d.tag = 'late'))),
    );
    expect(await mapper.mapAsync(ada, User, UserDto)).toEqual(tagged('late'));
  });

  it('an async call rejects with the error of an async hook', async () => {
    const failure = Promise.reject(new Error('no'));
    createMap(
      mapper,
      User,
      UserDto,
      afterMap(() => failure),
    );
    await expect(mapper.mapAsync(ada, User, UserDto)).rejects.toThrow('no');
  });

  it('mutate does not call constructUsing', () => {
    const construct = jest.fn(() => new UserDto());
    createMap(mapper, User, UserDto, constructUsing(construct));
    const target = new UserDto();
    mapper.mutate(ada, target, User, UserDto);
    expect([target, construct.mock.calls.length]).toEqual([{ name: 'Ada' }, 0]);
  });

  it('a nested member that is matched by convention is created under mutate', () => {
    class Owner {
      @AutoMap(() => PetDto) pet?: PetDto;
    }
    createMap(mapper, User, Owner);
    const target = new Owner();
    mapper.mutate(ada, target, User, Owner);
    expect(target).toEqual({ pet: { name: 'Rex' } });
  });
});
