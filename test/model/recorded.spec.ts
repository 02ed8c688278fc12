import 'reflect-metadata';
import { ApiProperty, ApiPropertyOptional, type ApiPropertyOptions } from '@nestjs/swagger';
import type * as transformer from 'class-transformer';
import { Exclude, Expose, Type } from 'class-transformer';
import * as is from 'class-validator';
import { AutoMap, classes, enumOf, mapOf, nullable, optional, recordOf, setOf } from 'nestjs-profile-mapper/core';
import { typesOf, Unknown } from './described.js';

enum Role {
  Admin = 'admin',
  Guest = 'guest',
}
enum Level {
  Low,
  High,
}
class Tag {
  @AutoMap() name!: string;
}

/** The type of a member with these decorators and none of the compiler's type metadata. */
function bare(...decorators: PropertyDecorator[]) {
  class Bare {}
  for (const decorator of decorators) decorator(Bare.prototype, 'value');
  return typesOf(classes(), Bare);
}

describe('Swagger', () => {
  it.each<[string, ApiPropertyOptions, unknown]>([
    ['no type', {}, undefined],
    ['a constructor', { type: Number }, Number],
    ['the name of a type', { type: 'integer' }, Number],
    ['a class', { type: Tag }, Tag],
    ['a list', { type: [Tag] }, [Tag]],
    ['a lazy list', { type: () => [Tag] }, [Tag]],
    ['isArray', { type: () => Tag, isArray: true }, [Tag]],
    ['a list of lists', { type: 'array', items: { type: 'array', items: { type: 'number' } } }, [[Number]]],
    ['a record', { type: 'object', additionalProperties: { type: 'number' } }, recordOf(Number)],
    ['free-form JSON', { type: 'object', additionalProperties: true }, Object],
    ['an enum', { enum: Level }, enumOf([0, 1])],
    ['a list of an enum', { enum: Role, isArray: true }, [enumOf(Role)]],
    ['nullable and optional', { type: String, nullable: true, required: false }, optional(nullable(String))],
    ['a date written as text', { type: String, format: 'date-time' }, undefined],
    ['dates written as text', { type: [String], format: 'date-time' }, Array],
    ['a 64-bit integer', { type: 'integer', format: 'int64' }, undefined],
    ['a reference', { allOf: [{ $ref: '#/components/schemas/Tag' }] }, undefined],
  ])('reads %s', (_, options, type) => {
    expect(bare(ApiProperty(options))).toStrictEqual({ value: type });
  });

  it("never contradicts the property's own type", () => {
    class Dto {
      @ApiProperty({ type: String }) at!: Date;
      @ApiProperty({ type: String }) big!: bigint;
      @ApiProperty({ enum: ['Low', 'High'] }) level!: number;
      @ApiProperty({ enum: Role }) role!: Role;
      @ApiProperty({ type: Tag }) tags!: Tag[];
      @ApiProperty({ type: [String] }) names!: Set<string>;
      @ApiProperty({ type: 'object', additionalProperties: { type: 'number' } }) counts!: Map<string, number>;
      @ApiPropertyOptional() note?: string | null;
    }
    expect(typesOf(classes(), Dto)).toStrictEqual({
      at: Date,
      big: BigInt,
      level: Number,
      role: enumOf(Role),
      tags: [Tag],
      names: setOf(String),
      counts: mapOf(Number),
      note: optional(Unknown),
    });
  });

  it("reads the CLI plugin's metadata, a base's too", () => {
    class Base {
      static _OPENAPI_METADATA_FACTORY(): object {
        return { id: { required: true, type: () => Number } };
      }
    }
    class Dto extends Base {
      static override _OPENAPI_METADATA_FACTORY() {
        return {
          tags: { required: false, type: () => [Tag] },
          roles: { required: true, enum: Role, isArray: true },
          at: { required: true, type: () => Date, nullable: true },
          anything: { required: true, type: () => Object },
        };
      }
    }
    expect(typesOf(classes(), Dto)).toStrictEqual({
      id: Number,
      tags: optional([Tag]),
      roles: [enumOf(Role)],
      at: nullable(Date),
      anything: undefined,
    });
  });
});

describe('class-validator', () => {
  it.each<[string, PropertyDecorator[], unknown]>([
    ['IsString', [is.IsString()], String],
    ['IsEmail', [is.IsEmail()], String],
    ['IsUUID', [is.IsUUID()], String],
    ['IsInt', [is.IsInt()], Number],
    ['IsBoolean', [is.IsBoolean()], Boolean],
    ['IsDate', [is.IsDate()], Date],
    ['IsEnum', [is.IsEnum(Level)], enumOf([0, 1])],
    ['IsIn beside IsString', [is.IsString(), is.IsIn(['a', 'b'])], enumOf(['a', 'b'])],
    ['each', [is.IsInt({ each: true })], [Number]],
    ['IsArray', [is.IsArray()], Array],
    ['IsOptional', [is.IsOptional(), is.IsString()], optional(nullable(String))],
    ['ValidateNested with @Type', [is.ValidateNested({ each: true }), Type(() => Tag)], [Tag]],
    ['IsDateString, which says nothing sure', [is.IsDateString()], undefined],
    ['IsNotEmpty, which only declares the member', [is.IsNotEmpty()], undefined],
  ])('reads %s', (_, decorators, type) => {
    expect(bare(...decorators)).toStrictEqual({ value: type });
  });

  it("prefers a subclass's type, and @AutoMap's to all", () => {
    class Base {
      @is.IsString() id!: string | number;
      @AutoMap(() => Date) @is.IsString() at!: unknown;
    }
    class Dto extends Base {}
    is.IsInt()(Dto.prototype, 'id');
    expect(typesOf(classes(), Dto)).toStrictEqual({ id: Number, at: Date });
  });
});

describe('class-transformer', () => {
  const excluded = (strategy: ReturnType<typeof classes>, type: object) =>
    strategy.describe(type)?.members.flatMap((member) => (member.explicitOnly ? [member.name] : []));

  it('reads @Type, in whatever container the property has', () => {
    class Dto {
      @Type(() => Tag) list!: Tag[];
      @Type(() => Tag) byName!: Map<string, Tag>;
      @Type(() => Date) at!: Date | null;
      @Type((help) => (help?.object.tagged ? Tag : String)) either!: unknown;
    }
    expect(typesOf(classes(), Dto)).toStrictEqual({ list: [Tag], byName: mapOf(Tag), at: Date, either: undefined });
  });

  it("reads @Expose's name, groups and versions, and passes over a method", () => {
    class Dto {
      @Expose({ name: 'e_mail', groups: ['admin'], since: 2, until: 4 }) email!: string;
      @Expose() greet() {}
    }
    expect(classes().describe(Dto)?.members).toEqual([
      { name: 'email', type: String, alias: 'e_mail', groups: ['admin'], since: 2, until: 4 },
    ]);
  });

  it('reads a copy that cannot be found unaided when it is given one', async () => {
    let other!: typeof transformer;
    jest.isolateModules(() => void (other = jest.requireActual('class-transformer')));
    class Account {
      @other.Exclude() password!: string;
      @Exclude() token!: string;
    }
    const get: unknown = Reflect.get(Map.prototype, 'get');
    expect(excluded(classes(), Account)).toEqual(['token']);
    expect(excluded(classes({ classTransformer: other }), Account)?.sort()).toEqual(['password', 'token']);
    expect(Reflect.get(Map.prototype, 'get')).toBe(get);
  });

  it('is left unread on request', () => {
    class Account {
      @Exclude() password!: string;
    }
    expect(classes({ classTransformer: false }).describe(Account)?.members).toEqual([]);
  });

  it('refuses a module that is something else, or whose records cannot be read', () => {
    const inert = () => () => undefined;
    expect(() => classes({ classTransformer: is as any })).toThrow('INVALID_OPTION');
    const strategy = classes({ classTransformer: { Exclude: inert, Expose: inert, Type: inert } });
    expect(() => strategy.describe(Tag)).toThrow('records cannot be read');
  });
});
