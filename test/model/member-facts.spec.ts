import 'reflect-metadata';
import { ApiProperty, ApiPropertyOptional, PartialType, PickType } from '@nestjs/swagger';
import { Exclude, Expose, instanceToPlain, Transform, Type } from 'class-transformer';
import { IsOptional, IsString } from 'class-validator';
import { AutoMap, classes, createMapper, MapperPartialType, MapperPickType } from 'nestjs-profile-mapper/core';
import { typeorm } from 'nestjs-profile-mapper/typeorm';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { Models } from '../../lib/model/models.js';

const modelOf = (type: object, ...strategies: ConstructorParameters<typeof Models>[0]) =>
  new Models(strategies).get(type, 'source');

const append = (text: string) => Transform(({ value }) => `${value}${text}`);

function transformed(model: ReturnType<typeof modelOf>, key: string) {
  return model.members
    .get(key)
    ?.transforms.reduce<unknown>(
      (value, { transformFn }) => transformFn({ value, key, obj: {}, type: 1, options: {} }),
      '',
    );
}

describe('@Transform', () => {
  class Base {
    @Expose() @append('a') @append('b') code = '';
    @append('x') undeclared!: string;
  }
  class Dto extends Base {
    @append('c') @append('d') override code = '';
  }

  it('is listed in the order in which class-transformer runs it, and declares no member', () => {
    expect(transformed(modelOf(Dto), 'code')).toBe(instanceToPlain(new Dto()).code);
    expect([...modelOf(Dto).members.keys()]).toEqual(['code']);
  });

  it('is kept by mapped types', () => {
    class Mine extends MapperPickType(Dto, ['code']) {
      @append('e') override code = '';
    }
    class Nests extends PickType(Base, ['code']) {}
    expect(transformed(modelOf(Mine), 'code')).toBe('abcde');
    expect(transformed(modelOf(Nests), 'code')).toBe('ab');
  });

  it('is found on an entity, and with a module that lacks it', () => {
    @Entity()
    class Card {
      @PrimaryColumn() @append('a') digits!: string;
    }
    const listed = classes({ classTransformer: { Exclude, Expose, Type } });
    expect(transformed(modelOf(Card, typeorm(), listed), 'digits')).toBe('a');
  });
});

it('a member is validated if class-validator decorates it', () => {
  class Dto {
    @IsString() checked!: string;
    @ApiProperty() unchecked!: string;
  }
  for (const type of [Dto, MapperPartialType(Dto)]) {
    const { members } = modelOf(type);
    expect([members.get('checked')?.validated, members.get('unchecked')?.validated]).toEqual([true, false]);
  }
});

it('a class that only extends an entity is told from one', () => {
  @Entity()
  class User {
    @Column() name!: string;
  }
  class UserDto extends User {}
  expect(modelOf(User)).toMatchObject({ entity: true, extendsEntity: false });
  expect(modelOf(UserDto)).toMatchObject({ entity: true, extendsEntity: true });
});

it('a member is optional if any decorator says so, which changes nothing for parse', () => {
  class Dto {
    @AutoMap({ type: String, required: true }) @ApiPropertyOptional() a?: string;
    @AutoMap(() => [String]) @IsOptional() b?: string[];
    @AutoMap(() => String) @ApiProperty() c!: string;
  }
  const optionals = (type: object) =>
    [...modelOf(type).members.values()]
      .filter((member) => member.type.optional)
      .map(({ name }) => name)
      .sort();
  expect(optionals(Dto)).toEqual(['a', 'b']);
  expect(optionals(PartialType(Dto))).toEqual(['a', 'b', 'c']);
  expect(() => createMapper().parse({}, Dto)).toThrow('it is required');
  expect(() => createMapper().parse({ a: null }, Dto)).toThrow('expected a string');
});
