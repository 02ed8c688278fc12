import 'reflect-metadata';
import * as mappedTypes from '@nestjs/mapped-types';
import * as swagger from '@nestjs/swagger';
import { Exclude, Expose, Type } from 'class-transformer';
import { Allow, IsOptional, IsString, ValidateNested } from 'class-validator';
import {
  AutoMap,
  createMapper,
  defineModel,
  Hide,
  Ignore,
  MapFrom,
  MapperPartialType,
} from 'nestjs-profile-mapper/core';
import { typeorm } from 'nestjs-profile-mapper/typeorm';
import { Column, Entity, ManyToOne, PrimaryColumn, type Relation } from 'typeorm';
import { Models, type Role } from '../../lib/model/models.js';
import { sent } from './support.js';

const { ApiProperty } = swagger;
const Tag = defineModel('Tag', { name: String, secret: String });
const User = defineModel('User', { id: String, login: String, email: String, tags: [Tag], city: String });
const user = { id: '7', login: 'ada', email: 'a@b.c', tags: [{ name: 'a', secret: 's' }], city: 'Oslo' };

const modelOf = (type: object, role: Role = 'destination') => new Models([typeorm()]).get(type, role);
const lost = (type: object, role?: Role) => modelOf(type, role).lost?.map(({ name }) => name);

class TagDto {
  @AutoMap() name!: string;
}
class Place {
  @IsString() city!: string;
}

describe.each([
  ['@nestjs/swagger', swagger],
  ['@nestjs/mapped-types', mappedTypes as unknown as typeof swagger],
])('the mapped types of %s', (_, nest) => {
  const { PickType, OmitType, PartialType, IntersectionType } = nest;
  const carriers: [string, () => PropertyDecorator][] = [
    ['@IsString', IsString],
    ['@IsOptional', IsOptional],
    ['@ValidateNested', ValidateNested],
    ['@Allow', Allow],
    ['@Expose', Expose],
    ['@Type', Type],
  ];
  if (nest === swagger) carriers.push(['@ApiProperty', ApiProperty]);

  it.each(carriers)('keep the groups of a member that %s carries, in either order', (__, Carrier) => {
    class Dto {
      @Carrier() @AutoMap({ groups: ['admin'] }) email!: string;
      @AutoMap({ groups: ['admin'] }) @Carrier() login!: string;
      @Carrier() id!: string;
    }
    class Picked extends PickType(Dto, ['email', 'login']) {}
    class Nested extends PartialType(OmitType(IntersectionType(Picked, Place), ['city'])) {}
    for (const type of [Picked, OmitType(Dto, ['id']), Nested]) {
      expect(sent(user, User, type)).toEqual({});
      expect(sent(user, User, type, { groups: ['admin'] })).toEqual({ email: 'a@b.c', login: 'ada' });
    }
  });

  it('keep types, rules, versions and @Ignore, also of a member that has only an initial value', () => {
    class Dto {
      @Expose() id!: number;
      @Allow() @MapFrom('login') name!: string;
      @AutoMap(() => [TagDto]) tags: TagDto[] = [];
      @Allow() @AutoMap({ since: 2 }) city!: string;
      @Ignore() email = 'none';
    }
    class Patch extends PartialType(Dto) {}
    expect(sent(user, User, Patch, { version: 1 })).toEqual({
      id: 7,
      name: 'ada',
      tags: [{ name: 'a' }],
      email: 'none',
    });
    expect(modelOf(Patch).members.get('id')?.type.optional).toBe(true);
  });

  it('keep @Exclude on the class, unless the subclass exposes the member', () => {
    @Exclude()
    class Dto {
      @Expose() login!: string;
      @Allow() email!: string;
    }
    class Card extends PickType(Dto, ['login', 'email']) {}
    class Contact extends PickType(Dto, ['email']) {
      @Expose() override email!: string;
    }
    expect([sent(user, User, Card), sent(user, User, Contact)]).toEqual([{ login: 'ada' }, { email: 'a@b.c' }]);
  });

  it("keep select: false, and the type that an entity's other decorators show", () => {
    @Entity()
    class Label {
      @PrimaryColumn() name!: string;
      @Column() secret!: string;
    }
    @Entity()
    class Account {
      @Allow() @Column({ select: false }) email!: string;
      @Type(() => TagDto) @ManyToOne(() => Label) tag!: Relation<Label>;
      @PrimaryColumn() id!: string;
    }
    class Dto extends PartialType(Account) {}
    const Row = defineModel('Row', { email: String, tag: Tag });
    expect(sent({ email: 'e', tag: user.tags[0] }, Row, Dto)).toEqual({ tag: { name: 'a' } });
    expect(lost(Dto)).toEqual(['id']);
  });

  it('keep @Hide as a source, and get nothing that is hidden from their origin', () => {
    class Dto {
      @Allow() login!: string;
      @Allow() email!: string;
    }
    class Account {
      @Allow() login!: string;
      @Allow() @Hide(() => Dto) email!: string;
    }
    class Card extends PartialType(PickType(Dto, ['login', 'email'])) {}
    expect(sent(user, PartialType(Account), Card)).toEqual({ login: 'ada' });
    expect(sent(user, Account, MapperPartialType(Card))).toEqual({ login: 'ada' });
  });

  describe('that lose a member', () => {
    class Dto {
      @Allow() id!: string;
      @AutoMap({ groups: ['admin'] }) email!: string;
      @AutoMap() login!: string;
      @Ignore() theme!: string;
      get handle() {
        return `@${this.login}`;
      }
    }

    it('do not get it back, and list it if it was kept and would have been matched', () => {
      class Picked extends PickType(Dto, ['id', 'email', 'theme', 'handle']) {}
      expect(sent(user, User, Picked, { groups: ['admin'] })).toEqual({ id: '7' });
      expect(modelOf(Picked).lost).toEqual([{ name: 'email', origin: 'Dto' }]);
      expect(lost(OmitType(Dto, ['email']))).toEqual(['login']);
      expect(lost(PickType(Dto, ['id']), 'source')).toEqual([]);
      expect(lost(OmitType(PartialType(Dto), ['login']))).toEqual(['email']);
      expect(lost(MapperPartialType(Picked))).toEqual(['email']);
    });

    it('guard it where the subclass declares it again, but not one that was omitted', () => {
      class Again extends PartialType(PickType(Dto, ['email'])) {
        @Allow() override email?: string;
      }
      class Anew extends OmitType(Dto, ['id', 'email', 'login']) {
        @Allow() email!: string;
      }
      expect([sent(user, User, Again), lost(Again)]).toEqual([{}, []]);
      expect(sent(user, User, Anew)).toEqual({ email: 'a@b.c' });
    });
  });

  it('let a subclass state its own type, groups and @Ignore', () => {
    class Dto {
      @Allow() @AutoMap({ type: Number, groups: ['admin'] }) id!: unknown;
      @Allow() @MapFrom('login') name?: string;
    }
    class Own extends PartialType(Dto) {
      @Expose({ groups: ['staff'] }) override id!: string;
      @Ignore() override name?: string;
    }
    expect(sent(user, User, Own, { groups: ['staff'] })).toEqual({ id: '7' });
  });

  it('trace a class whose constructor throws by its records', () => {
    class Dto {
      @IsString() @AutoMap({ groups: ['admin'] }) email: string;
      @Expose() @AutoMap({ groups: ['admin'] }) login!: string;
      @Allow() id!: string;
      constructor(row: { email: string }) {
        this.email = row.email;
      }
    }
    class Both extends IntersectionType(PartialType(PickType(Dto, ['email', 'login'])), Place) {}
    expect(sent(user, User, Both)).toEqual({ city: 'Oslo' });
    expect(modelOf(PickType(Dto, ['id'])).trace?.untraced).toEqual(['id']);
  });
});

it("a member that only Swagger's plugin declares keeps its guards", () => {
  class Dto {
    login!: string;
    @AutoMap({ groups: ['admin'] }) email!: string;
    static _OPENAPI_METADATA_FACTORY() {
      return { login: { type: () => String }, email: { type: () => String } };
    }
  }
  const list = Object.getOwnPropertyNames;
  expect(sent(user, User, swagger.PickType(Dto, ['login', 'email']))).toEqual({ login: 'ada' });
  expect(Object.getOwnPropertyNames).toBe(list);
});

it('a member that only Swagger declares is lost by @nestjs/mapped-types', () => {
  class Dto extends Place {
    @ApiProperty() login!: string;
  }
  expect(lost(mappedTypes.PartialType(Dto), 'source')).toEqual(['login']);
  expect(() => createMapper().parse({ login: 'x' }, mappedTypes.PartialType(Dto), { unknownKeys: 'error' })).toThrow(
    'no such member',
  );
});
