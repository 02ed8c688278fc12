import { ForbiddenException, type INestApplication } from '@nestjs/common';
import {
  Args,
  Field,
  GqlExecutionContext,
  GraphQLModule,
  InputType,
  Mutation,
  ObjectType,
  Query,
  Resolver,
} from '@nestjs/graphql';
import { MercuriusDriver, type MercuriusDriverConfig } from '@nestjs/mercurius';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { AutoMap, MapperModule, MapperProfile, MapPipe, MapResponse } from 'nestjs-profile-mapper';
import request from 'supertest';
import { compile, User } from './support.js';

// Mercurius loads it for GraphiQL alone, and Jest cannot load its ESM dependency on Node 20.
jest.mock('@fastify/static', () => ({}));

@ObjectType()
class UserType {
  @Field() @AutoMap() label!: string;
  @Field({ nullable: true }) @AutoMap({ groups: ['admin'] }) id?: number;
}

@InputType()
class UserInput {
  @Field() @AutoMap() id!: string;
  @Field() @AutoMap() name!: string;
}

class Profile extends MapperProfile {
  configure() {
    this.createMap(UserInput, User).check('source');
    this.createMap(User, UserType).forMember('label', (m) =>
      m.mapFrom(({ id, name }) => {
        if (name === 'forbidden') throw new ForbiddenException('Not yours');
        if (name === 'broken') throw new Error('secret');
        return `${id + 1} ${name}`;
      }),
    );
  }
}

@Resolver()
class UsersResolver {
  @Query(() => [UserType])
  @MapResponse(User, UserType, {
    groups: (execution) => [GqlExecutionContext.create(execution).getContext().req.headers.role],
  })
  users() {
    return [new User()];
  }

  @Mutation(() => UserType)
  @MapResponse(User, UserType)
  save(@Args('input', { type: () => UserInput }, MapPipe(UserInput, User)) user: User) {
    return user;
  }
}

describe('in a GraphQL resolver', () => {
  let app: INestApplication;
  beforeAll(async () => {
    // Its query cache is loaded with import(), which Jest refuses.
    const graphql = GraphQLModule.forRoot<MercuriusDriverConfig>({
      driver: MercuriusDriver,
      cache: false,
      autoSchemaFile: true,
    });
    const module = await compile({ imports: [graphql, MapperModule.forRoot()], providers: [UsersResolver, Profile] });
    app = module.createNestApplication(new FastifyAdapter(), { logger: false });
    await app.listen(0, '127.0.0.1');
  });
  afterAll(() => app.close());

  const ask = async (query: string, role = 'guest') =>
    (await request(app.getHttpServer()).post('/graphql').set({ role }).send({ query })).body;
  const save = (id: string, name: string) =>
    ask(`mutation { save(input: { id: "${id}", name: "${name}" }) { label } }`);

  it('@MapResponse maps by the role of the request', async () => {
    expect(await ask('{ users { id label } }', 'admin')).toEqual({ data: { users: [{ id: 1, label: '2 Ada' }] } });
    expect(await ask('{ users { id label } }')).toEqual({ data: { users: [{ id: null, label: '2 Ada' }] } });
  });

  it('MapPipe maps an argument', async () => {
    expect(await save('7', 'Grace')).toEqual({ data: { save: { label: '8 Grace' } } });
  });

  it.each([
    ['1', 'forbidden', /^Not yours$/],
    ['1', 'broken', /^Internal server error$/],
    ['one', 'Ada', /^id: a string does not convert to a number/],
  ])('a failure shows only what is meant for the client (%s, %s)', async (id, name, message) => {
    const { errors } = await save(id, name);
    expect(errors).toEqual([{ message: expect.stringMatching(message), locations: expect.anything(), path: ['save'] }]);
  });
});
