import {
  afterMap,
  afterMapArray,
  AutoMap,
  autoMap,
  classes,
  condition,
  constructUsing,
  convertUsing,
  createMap,
  createMapper,
  extend,
  forMember,
  forSelf,
  fromValue,
  ignore,
  mapDefer,
  mapFrom,
  MapInterceptor,
  MapperPickType,
  MapPipe,
  mapWith,
  mapWithArguments,
  nullSubstitution,
  pojos,
  PojosMetadataMap,
  preCondition,
  typeConverter,
  undefinedSubstitution,
  type Converter,
  type MappingConfiguration,
  type MappingProfile,
  type Resolver,
} from 'nestjs-profile-mapper/automapper';

function expectType<T>(_value: T) {}

class Pet {
  @AutoMap() name!: string;
}
class PetDto {
  @AutoMap() name!: string;
}
abstract class Base {
  @AutoMap() id!: number;
}
class User extends Base {
  @AutoMap({ type: () => Date, depth: 2 }) born!: Date;
  @AutoMap(() => [Pet]) pets!: Pet[];
  nick?: string | null;
  best!: Pet;
}
class UserDto extends Base {
  @AutoMap() born!: string;
  @AutoMap(() => [PetDto]) pets!: PetDto[];
  name!: string;
  nick?: string | null;
}
class Sealed {
  private constructor(readonly id: number) {}
}

const mapper = createMapper({
  strategyInitializer: classes({ preMap: (source) => source, postMap: (_source, result) => result }),
});
const toText: Converter<Date, string> = { convert: (date) => date.toISOString() };
const resolver: Resolver<User, UserDto, string> = { resolve: (user) => user.best.name };
const shared: MappingConfiguration = typeConverter(Date, String, toText);

export const profile: MappingProfile = (mapper) => {
  createMap(
    mapper,
    User,
    UserDto,
    forMember(
      (d) => d.name,
      mapFrom((s) => s.best.name),
    ),
    forMember(
      (d) => d.name,
      mapFrom(async (s) => s.best.name),
    ),
    forMember(
      (d) => d.name,
      mapFrom((s) => s.nick),
    ),
    forMember((d) => d.name, mapFrom(resolver)),
    forMember(
      (d) => d.name,
      mapWithArguments((s, { mark }) => s.best.name + String(mark)),
    ),
    forMember(
      (d) => d.name,
      preCondition((s) => s.id > 0, 'none'),
      fromValue('some'),
    ),
    forMember(
      (d) => d.name,
      mapDefer((s) => (s.id > 0 ? mapFrom((user) => user.best.name) : ignore())),
    ),
    forMember(
      (d) => d.pets,
      mapWith(PetDto, Pet, (s) => s.pets),
    ),
    forMember(
      (d) => d.born,
      convertUsing(toText, (s) => s.born),
    ),
    forMember(
      (d) => d.nick,
      condition((s) => s.id > 0),
    ),
    forMember((d) => d.nick, nullSubstitution('')),
    forMember((d) => d.nick, undefinedSubstitution(null)),
    forSelf(Pet, (s) => s.best),
    autoMap('id'),
    extend(Base, Base),
    extend(createMap(mapper, Base)),
    typeConverter(String, Number, (text) => text.length),
    typeConverter([Date], String, (dates) => dates[0]?.toISOString()),
    constructUsing((s) => Object.assign(new UserDto(), { id: s.id })),
    afterMap((s, d) => expectType<[Date, string]>([s.born, d.born])),
    afterMapArray((s, d) => expectType<[User[], UserDto[]]>([s, d])),
    shared,
  );
  createMap(mapper, User, Sealed);
  createMap(
    mapper,
    User,
    forMember(
      (d) => d.born,
      mapFrom((s) => s.born),
    ),
  );
};

const configure = (_configuration: MappingConfiguration<User, UserDto>) => {};
configure(
  forMember(
    // @ts-expect-error the destination has no such member
    (d) => void d.best,
    ignore(),
  ),
);
configure(
  forMember(
    (d) => d.name,
    // @ts-expect-error the source has no such member
    mapFrom((s) => void s.name),
  ),
);
configure(
  forMember(
    // @ts-expect-error a number does not go into a string
    (d) => d.name,
    mapFrom((s) => s.id),
  ),
);
// @ts-expect-error the converter must give the second type
typeConverter(String, Number, (text) => text);

expectType<UserDto>(mapper.map(new User(), User, UserDto, { extraArgs: () => ({ mark: '!' }) }));
expectType<Promise<UserDto[]>>(
  mapper.mapArrayAsync([new User()], User, UserDto, { afterMap: (_s, d) => void d.pop() }),
);
expectType<User>(mapper.map(new User(), User));
mapper.mutate(new User(), new UserDto(), User, UserDto);
// @ts-expect-error the result is the destination
expectType<User>(mapper.map(new User(), User, UserDto));
expectType<{ id: number }>(new (MapperPickType(UserDto, ['id']))());
MapInterceptor(User, UserDto, { isArray: true, mapperName: 'other' });
MapPipe(UserDto, User);

// Not in version 9 of @automapper.
createMap(mapper, User, UserDto)
  .forMember(
    (d) => d.name,
    mapFrom((s) => s.best.name),
  )
  .forMember(
    // @ts-expect-error a chained rule is checked too
    (d) => d.name,
    mapFrom((s) => s.id),
  );
PojosMetadataMap.create<User>('User', { id: Number, pets: ['Pet'], best: { type: 'Pet', depth: 2 } });
// @ts-expect-error the type has no such member
PojosMetadataMap.create<User>('User', { name: String });
expectType<UserDto>(createMapper({ strategyInitializer: pojos() }).map<User, UserDto>(new User(), 'User', 'UserDto'));
