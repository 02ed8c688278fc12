import { createMapper, defineModel, nullable, oneOf, optional, type MappingError } from 'nestjs-profile-mapper/core';
import { typeOf } from '../convert/type-of';

class User {
  id!: number;
  name!: string;
}
class UserDto {
  label!: string;
}
abstract class Shape {
  area!: number;
}
const Row = defineModel('Row', { id: Number, note: optional(nullable(String)) });
const mapper = createMapper();
declare const user: User;
declare const found: User | null;
declare const untyped: any;

// The result is absent only where the source may be.
typeOf(mapper.map(user, User, UserDto)).is<UserDto>();
typeOf(mapper.map(user, UserDto)).is<UserDto>();
typeOf(mapper.map(found, User, UserDto)).is<UserDto | null>();
typeOf(mapper.map(found ?? undefined, UserDto, { groups: ['a'] })).is<UserDto | undefined>();
typeOf(mapper.map(untyped, User, UserDto)).is<UserDto>();
typeOf(mapper.map({ id: 1 }, Row, UserDto)).is<UserDto>();
typeOf(mapper.map({ area: 1 }, Shape, Shape)).is<Shape>();
typeOf(mapper.mapArray([user], User, UserDto)).is<UserDto[]>();
typeOf(mapper.mapArray(new Set([found]), UserDto)).is<(UserDto | null)[]>();
typeOf(mapper.mapAsync(found, User, UserDto)).is<Promise<UserDto | null>>();
typeOf(mapper.mapArrayAsync([user], UserDto)).is<Promise<UserDto[]>>();
typeOf(mapper.mapStream([user], User, UserDto)).is<AsyncIterableIterator<UserDto>>();
typeOf([user].map(mapper.toFunction(User, UserDto))).is<UserDto[]>();
typeOf([found].map(mapper.toFunction(User, UserDto))).is<(UserDto | null)[]>();
typeOf(mapper.trace(user, User, UserDto).value).is<UserDto>();
typeOf(mapper.mapInto({ id: 1 }, user, Row, User)).is<User>();
typeOf(mapper.mapIntoAsync(new UserDto(), user, User)).is<Promise<User>>();

const tried = mapper.tryMap(user, User, UserDto);
if (tried.ok) typeOf(tried.value).is<UserDto>();
else typeOf(tried.errors).is<readonly MappingError[]>();

// @ts-expect-error the types are in the wrong order
mapper.map(user, UserDto, User);
// @ts-expect-error a list needs mapArray
mapper.map([user], User, UserDto);
// @ts-expect-error a list needs mapArray
mapper.map([user], UserDto);
// @ts-expect-error one object needs map
mapper.mapArray(user, User, UserDto);
// @ts-expect-error the promise is not awaited
mapper.map(Promise.resolve(user), User, UserDto);
// @ts-expect-error the promise is not awaited
mapper.map(Promise.resolve(user), UserDto);
// @ts-expect-error the source and the target are swapped
mapper.mapInto(user, new UserDto(), UserDto, User);
// @ts-expect-error the target may be null
mapper.mapInto(new UserDto(), found, UserDto, User);
// @ts-expect-error an instance is no type
mapper.map(user, User, new UserDto());
// @ts-expect-error not a User
mapper.toFunction(User, UserDto)(new UserDto());

// A call's hooks know both sides and the context.
mapper.map(user, User, UserDto, {
  context: { locale: 'de' },
  afterMap: (source, dto, { locale }) => (dto.label = source.name + locale),
  validate: (dto) => dto.label !== '',
});
mapper.map(user, UserDto, { beforeMap: (source, dto) => (dto.label = source.name) });
// @ts-expect-error no such option
mapper.map(user, User, UserDto, { contxt: 1 });

typeOf(mapper.parse(untyped, User)).is<User>();
typeOf(mapper.parse(untyped, [nullable(User)])).is<(User | null)[]>();
typeOf(mapper.parse(untyped, oneOf('a', Number), { coerce: true })).is<'a' | number>();
typeOf(mapper.parse(untyped, Row).note).is<string | null | undefined>();
// @ts-expect-error unknown keys are never kept
mapper.tryParse(untyped, User, { unknownKeys: 'keep' });

// Code that is generic over its source still compiles.
export const mapAny = <T extends object>(source: T): UserDto => mapper.map(source, UserDto);
export const mapOpen = (source: Record<string, unknown>): UserDto => mapper.map(source, UserDto);
