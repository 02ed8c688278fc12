import 'reflect-metadata';
import { IsInt } from 'class-validator';
import { AutoMap, createMapper, defineModel } from 'nestjs-profile-mapper/core';
import { createZodDto } from 'nestjs-zod';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { sent } from './support.js';

const Tag = defineModel('Tag', { name: String, secret: String });
const User = defineModel('User', { id: String, seen: String, tag: Tag, email: String });
const user = { id: '7', seen: '2025-03-04', tag: { name: 'a', secret: 's' }, email: 'a@b.c' };

class UserDto extends createZodDto(z.object({ seen: z.date(), tag: z.object({ name: z.string() }).nullable() })) {}
const shown = { seen: '2025-03-04T00:00:00.000Z', tag: { name: 'a' } };

describe('a class made by createZodDto', () => {
  it('is a destination, cut to its schema at every depth', () => {
    expect(sent(user, User, UserDto)).toEqual(shown);
    expect(sent(user, User, UserDto.Output)).toEqual(shown);
    expect(createMapper().parse(user, UserDto)).toBeInstanceOf(UserDto);
    expect(() => createMapper().parse({ tag: null }, UserDto)).toThrow('it is required');
  });

  it('is a source of what its schema gives', () => {
    class Query extends createZodDto(z.object({ page: z.string().pipe(z.coerce.number()) })) {}
    expect(sent({ page: 2 }, Query, defineModel('Page', { page: String }))).toEqual({ page: '2' });
    const mapper = createMapper();
    mapper.createMap(Query, defineModel('Page', { page: [String] }));
    expect(() => mapper.validate()).toThrow('Its source is number');
  });

  it('has the members and the guards that a subclass adds', () => {
    class Detail extends UserDto {
      @IsInt() id!: number;
      @AutoMap({ groups: ['admin'] }) declare seen: Date;
    }
    expect(sent(user, User, Detail)).toEqual({ id: 7, tag: { name: 'a' } });
    expect(sent(user, User, Detail, { groups: ['admin'] })).toEqual({ ...shown, id: 7 });
  });

  it('is read as Swagger sees it where the schema is of zod 3', () => {
    class Old extends createZodDto(z3.object({ id: z3.number() })) {}
    expect(sent(user, User, Old)).toEqual({ id: 7 });
  });
});
