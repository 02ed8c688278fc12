import 'reflect-metadata';
import * as graphql from '@nestjs/graphql';
import { Test } from '@nestjs/testing';
import { GraphQLScalarType, printSchema } from 'graphql';
import { AutoMap, createMapper, defineModel } from 'nestjs-profile-mapper/core';
import { expectHazard, mapping } from '../hazards/support.js';
import { asEs2021, sent } from './support.js';

const { Field, Float, ID, Int, ObjectType, PickType } = graphql;
const Tag = defineModel('Tag', { name: String, secret: String });
const Post = defineModel('Post', { id: String, views: String, price: String, tags: [Tag], grid: [[String]] });
const post = { id: '7', views: '3', price: '1.5', tags: [{ name: 'a', secret: 's' }], grid: [['1']] };

enum Status {
  Draft = 'draft',
}
graphql.registerEnumType(Status, { name: 'Status' });

@ObjectType()
class TagType {
  @Field() name!: string;
}

describe('@Field', () => {
  it('gives types and lists', () => {
    @ObjectType()
    class PostType {
      @Field(() => ID) id!: string | null;
      @Field(() => Int, { nullable: true }) views!: number | null;
      @Field(() => Float) @AutoMap() price!: number | null;
      @Field(() => [TagType], { nullable: 'itemsAndList' }) tags!: TagType[] | null;
      @Field(() => [[Int]]) grid!: number[][];
    }
    expect(sent(post, Post, PostType)).toEqual({ id: '7', views: 3, price: 1.5, tags: [{ name: 'a' }], grid: [[1]] });
  });

  it('gives enums and nullable items, and leaves a custom scalar to the property', () => {
    @ObjectType()
    class Input {
      @Field(() => Status) status!: Status;
      @Field(() => [Int], { nullable: 'items' }) some!: (number | null)[];
      @Field(() => [Int]) all!: number[];
      @Field(() => new GraphQLScalarType({ name: 'Day' })) day!: Date;
    }
    const accepts = (body: object) => createMapper().tryParse(body, Input).ok;
    expect(accepts({ status: 'draft', some: [1, null], day: '2025-03-04' })).toBe(true);
    expect([accepts({ status: 'other' }), accepts({ all: [null] })]).toEqual([false, false]);
  });

  it("keeps a member's guards through GraphQL's mapped types", () => {
    @ObjectType()
    class Whole {
      @Field() id!: string;
      @Field() @AutoMap({ groups: ['admin'] }) price!: string;
      @Field() views!: string;
    }
    class Part extends PickType(Whole, ['id', 'price']) {}
    expect(sent(post, Post, Part)).toEqual({ id: '7' });
    expect(sent(post, Post, graphql.PartialType(Whole))).toEqual({ id: '7', views: '3' });
  });

  it('declares no member in a class where @AutoMap picks them', () => {
    const code = `@g.ObjectType() export class Mixed { @g.Field() @AutoMap() id: string; @g.Field() price: string }`;
    expect(sent(post, Post, asEs2021(code, { g: graphql, AutoMap }).Mixed)).toEqual({ id: '7' });
  });

  it('is a hazard and no problem where nothing fills it, beside a field with a value', async () => {
    const code = `@g.ObjectType() export class Card { id = ''; @g.Field() rank: string }`;
    const program = mapping(post, Post, asEs2021(code, { g: graphql }).Card);
    await expectHazard(program, { code: 'LOST_MEMBER', member: 'rank', when: 'start-up', result: { id: '7' } });
  });

  it('declares all but what a resolver fills, before the schema is built and after', async () => {
    const { Article, Articles } = asEs2021(
      `@g.ObjectType('Story') export class Article {
         @g.Field(() => g.Int) views: number;
         @g.Field(() => [TagType]) tags: TagType[];
         @g.Field() author: string;
       }
       @g.Resolver(() => Article) export class Articles {
         @g.Query(() => Article) article() {}
         @g.ResolveField('author', () => String) findAuthor() {}
         @g.ResolveField(() => String) price() {}
       }`,
      { g: graphql, TagType },
    );
    const expected = { views: 3, tags: [{ name: 'a' }] };
    expect(sent(post, Post, Article)).toEqual(expected);
    const module = await Test.createTestingModule({ imports: [graphql.GraphQLSchemaBuilderModule] }).compile();
    const schema = await module.get(graphql.GraphQLSchemaFactory).create([Articles]);
    expect(printSchema(schema)).toContain('type Story {\n  views: Int!\n  tags: [TagType!]!\n  author: String!');
    expect(sent(post, Post, Article)).toEqual(expected);
  });
});
