import { Controller, Get, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { AutoMap, createMapper, MapperModule, MapperProfile, MapResponse } from 'nestjs-profile-mapper';
import request from 'supertest';
import { Column, Entity, ManyToOne, PrimaryColumn, UpdateResult, type Relation } from 'typeorm';
import { failureOf, problemsOf } from '../support.js';

@Entity()
class User {
  @PrimaryColumn() id: number = 1;
  @Column({ select: false }) passwordHash: string = 'secret';
}
@Entity()
class Post {
  @PrimaryColumn() id: number = 2;
  @ManyToOne(() => User) author?: Relation<User>;
}
class IdDto {
  @AutoMap() id!: number;
}

describe('an entity, even if typeorm() was forgotten,', () => {
  it('does not pass through a member of unknown type', () => {
    class PostDto {
      @AutoMap() author: unknown;
    }
    const mapper = createMapper();
    mapper.createMap(Post, PostDto);
    expect(failureOf(() => mapper.map({ id: 1, author: new User() }, Post, PostDto)).code).toBe('ENTITY_LEAK');
  });

  it('keeps its unselected columns from convention', () => {
    class UserDto {
      @AutoMap() passwordHash!: string;
    }
    const mapper = createMapper();
    mapper.createMap(User, UserDto);
    expect(problemsOf(mapper)).toEqual(['UNMAPPED_MEMBER passwordHash']);
  });

  it('is not mistaken by @MapResponse for an instance of another class', async () => {
    const responses: unknown[] = [new Post(), [{ id: 3 }], [new User()], new UpdateResult()];
    @Controller()
    class Posts {
      @Get() @MapResponse(Post, IdDto) next() {
        return responses.shift();
      }
    }
    class Profile extends MapperProfile {
      configure() {
        this.createMap(Post, IdDto);
      }
    }
    @Module({ imports: [MapperModule.forRoot()], controllers: [Posts], providers: [Profile] })
    class App {}

    const app = await (await NestFactory.create(App, { logger: false })).init();
    const statuses = [];
    while (responses.length > 0) statuses.push((await request(app.getHttpServer()).get('/')).status);
    await app.close();
    expect(statuses).toEqual([200, 200, 500, 500]);
  });
});
