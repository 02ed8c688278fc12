import 'reflect-metadata';
import { ApiProperty } from '@nestjs/swagger';
import { Expose, Type } from 'class-transformer';
import { IsArray, IsEnum, IsString } from 'class-validator';
import { AutoMap, createMapper, defineModel, MapperPartialType } from 'nestjs-profile-mapper/core';
import { sent } from './support.js';

class PublicUserDto {
  @AutoMap() name!: string;
}
class AdminUserDto extends PublicUserDto {
  @AutoMap() email!: string;
}
const User = defineModel('User', { name: String, email: String });
const Post = defineModel('Post', { user: User, users: [User] });
const user = { name: 'Ada', email: 'a@b.c' };
const post = { user, users: [user] };

describe("a subclass's type", () => {
  class Base {
    @AutoMap(() => AdminUserDto) user!: unknown;
    @AutoMap(() => [AdminUserDto]) users!: unknown;
  }
  class BySwagger extends Base {
    @ApiProperty({ type: PublicUserDto }) override user: PublicUserDto | null = null;
    @ApiProperty({ type: [PublicUserDto] }) override users: PublicUserDto[] = [];
  }
  class ByType extends Base {
    @Type(() => PublicUserDto) override user: PublicUserDto | null = null;
    @Type(() => PublicUserDto) override users: PublicUserDto[] | null = null;
  }
  class ByProperty extends BySwagger {
    @Expose() override user: PublicUserDto = new PublicUserDto();
    @IsArray() override users: PublicUserDto[] = [];
  }
  class Grandchild extends ByType {}

  it.each([BySwagger, ByType, ByProperty, Grandchild])("beats its base's in %p", (type) => {
    expect(sent(post, Post, type)).toEqual({ user: { name: 'Ada' }, users: [{ name: 'Ada' }] });
  });

  it('may be only that of the property', () => {
    class Wide {
      @Type(() => AdminUserDto) user!: PublicUserDto | null;
    }
    class Narrow extends Wide {
      @Expose() declare user: PublicUserDto;
    }
    expect(sent(post, Post, Narrow)).toEqual({ user: { name: 'Ada' } });
  });

  it('may be one value where the base has a list', () => {
    class Many {
      @IsString({ each: true }) @ApiProperty({ type: [String] }) name!: unknown;
    }
    class One extends Many {
      @IsString() declare name: string | null;
    }
    expect(sent(user, User, One)).toEqual({ name: 'Ada' });
  });

  it("leaves the base's where it says less", () => {
    class Wide {
      @IsEnum({ A: 'a' }) role!: string;
    }
    class Documented extends Wide {
      @ApiProperty() declare role: string;
    }
    expect(() => createMapper().parse({ role: 'b' }, Documented)).toThrow("'a'");
  });
});

it("the base's guards stay unless the subclass states its own", () => {
  class Base {
    @AutoMap({ groups: ['admin'] }) name!: string;
    @AutoMap({ groups: ['admin'] }) email!: string;
  }
  class Dto extends Base {
    @Expose({ groups: ['staff'] }) declare name: string;
    @Expose({ since: 2 }) declare email: string;
  }
  class Part extends MapperPartialType(Base) {
    @Expose({ since: 2 }) declare email: string;
  }
  expect(sent(user, User, Dto, { groups: ['staff'], version: 2 })).toEqual({ name: 'Ada' });
  expect(sent(user, User, Dto, { groups: ['admin'], version: 2 })).toEqual({ email: 'a@b.c' });
  expect(sent(user, User, Part, { version: 2 })).toEqual({});
});
