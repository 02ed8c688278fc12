import 'reflect-metadata';
import { Exclude } from 'class-transformer';
import {
  AutoMap,
  createMapper,
  defineModel,
  Hide,
  Ignore,
  MapFrom,
  MapperIntersectionType,
  MapperOmitType,
  MapperPartialType,
  MapperPickType,
  type ModelRef,
} from 'nestjs-profile-mapper/core';

function map(value: object, source: ModelRef<any>, destination: ModelRef<any>, options?: object) {
  const mapper = createMapper();
  mapper.createMap(source, destination);
  return mapper.map(value, source, destination, options);
}

const Tag = defineModel('Tag', { name: String, secret: String });
const User = defineModel('User', { id: String, login: String, password: String, tags: [Tag], city: String });
const user = { id: '7', login: 'ada', password: 'hunter2', tags: [{ name: 'a', secret: 's' }], city: 'Oslo' };

class TagDto {
  @AutoMap() name!: string;
}
class Identified {
  @AutoMap({ required: true }) id!: number;
}
class UserDto extends Identified {
  @MapFrom('login') name!: string;
  @AutoMap() password: string = 'unset';
  @AutoMap(() => [TagDto]) tags: TagDto[] = [];
  @Ignore() theme = 'dark';

  get handle() {
    return `@${this.name}`;
  }
}

describe('mapped types', () => {
  it('MapperPickType keeps the types and rules of the members it names, inherited ones too', () => {
    class Link extends MapperPickType(UserDto, ['id', 'name']) {}
    const link = map(user, User, Link);
    expect(link).toBeInstanceOf(Link);
    expect({ ...link }).toStrictEqual({ id: 7, name: 'ada' });
    expect('handle' in link).toBe(false);
  });

  it('MapperOmitType drops a member and its initial value, and keeps the others and the getters', () => {
    class Public extends MapperOmitType(UserDto, ['password']) {}
    const result = map(user, User, Public);
    expect({ ...result }).toStrictEqual({ id: 7, name: 'ada', tags: [{ name: 'a' }].map(tagDto), theme: 'dark' });
    expect(result.handle).toBe('@ada');
  });

  it('MapperPartialType makes required members optional', () => {
    class Patch extends MapperPartialType(Identified) {}
    expect(() => createMapper().parse({}, Identified)).toThrow(expect.objectContaining({ code: 'MISSING_MEMBER' }));
    expect(createMapper().parse({}, Patch)).toEqual({});
  });

  it('MapperIntersectionType unites classes, undecorated and mapped ones too', () => {
    class Place {
      city!: string;
    }
    class Both extends MapperIntersectionType(MapperPickType(UserDto, ['id']), Place) {
      @AutoMap() login!: string;
    }
    expect(map(user, User, Both)).toEqual({ id: 7, city: 'Oslo', login: 'ada' });
  });

  it('give each object its own initial values', () => {
    const Tags = MapperPickType(UserDto, ['tags']);
    expect(new Tags().tags).toEqual([]);
    expect(new Tags().tags).not.toBe(new Tags().tags);
  });

  it('let a subclass change a type', () => {
    class BigId extends MapperPickType(Identified, ['id']) {
      @AutoMap(() => BigInt) declare id: never;
    }
    expect(map(user, User, BigId)).toEqual({ id: 7n });
  });

  it('keep groups', () => {
    class Full {
      @AutoMap({ groups: ['admin'] }) login!: string;
    }
    const Part = MapperPartialType(Full);
    expect([map(user, User, Part), map(user, User, Part, { groups: ['admin'] })]).toEqual([{}, { login: 'ada' }]);
  });

  it('keep @Exclude on a source', () => {
    class Account {
      @AutoMap() login!: string;
      @Exclude() password!: string;
    }
    const Login = defineModel('Login', { login: String, password: String });
    expect(() => map(user, MapperPartialType(Account), Login)).toThrow("member 'password'");
  });

  it('get nothing that is hidden from the class they were made of', () => {
    class Dto {
      @AutoMap() login!: string;
      @AutoMap() password!: string;
    }
    class Account {
      @AutoMap() login!: string;
      @Hide(() => Dto) password!: string;
    }
    const Part = MapperPartialType(Dto);
    const mapper = createMapper();
    mapper.createMap(Account, Part).check('none');
    expect(mapper.map(user, Account, Part)).toEqual({ login: 'ada' });
  });

  it('refuse what is not a class, or not a list of members', () => {
    expect(() => MapperPartialType(undefined as any)).toThrow('circular import');
    expect(() => MapperPickType(UserDto, 'id' as any)).toThrow('a list of its members');
  });
});

function tagDto(values: TagDto) {
  return Object.assign(new TagDto(), values);
}
