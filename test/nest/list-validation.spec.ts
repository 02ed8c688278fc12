import {
  Body,
  Controller,
  Injectable,
  ParseArrayPipe,
  Post,
  Scope,
  UnprocessableEntityException,
  UsePipes,
  ValidationPipe,
  type ArgumentMetadata,
} from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { Transform, Type } from 'class-transformer';
import { IsEmail, IsOptional, IsString, ValidateNested } from 'class-validator';
import { AutoMap, defineModel, MapPipe, oneOf } from 'nestjs-profile-mapper';
import { serve, type Setup } from './serve.js';

class Address {
  @IsString() city!: string;
}
class SignUp {
  @IsEmail() email!: string;
  @IsOptional() @IsString() @Transform(({ value }) => `${value}!`, { toClassOnly: true }) name?: string;
  @IsOptional() @ValidateNested() @Type(() => Address) address?: Address;
  @AutoMap() role?: string;
}
class User {
  @AutoMap() email!: string;
  @AutoMap() name?: string;
  @AutoMap() role?: string;
}

@Injectable()
class AppPipe extends ValidationPipe {
  constructor() {
    super({ whitelist: true, transform: true });
  }
}
class PrivatePipe extends ValidationPipe {
  readonly #skipped = 'query';
  override transform(value: unknown, metadata: ArgumentMetadata) {
    return metadata.type === this.#skipped ? Promise.resolve(value) : super.transform(value, metadata);
  }
}

const ToUser = MapPipe(SignUp, User);

@Controller()
class Routes {
  @Post('list') list(@Body(ToUser) users: User[]) {
    return users;
  }
  @Post('method') @UsePipes(AppPipe) method(@Body(ToUser) users: User[]) {
    return users;
  }
  @Post('parameter') parameter(@Body(new AppPipe(), ToUser) users: User[]) {
    return users;
  }
  @Post('parsed') parsed(@Body(new ParseArrayPipe({ items: SignUp }), ToUser) users: User[]) {
    return users;
  }
  @Post('unknown') unknown(@Body(ToUser) users: unknown) {
    return users;
  }
  @Post('said') said(@Body(MapPipe(SignUp, User, { isArray: true })) users: unknown) {
    return users;
  }
}
@Controller('checked')
@UsePipes(AppPipe)
class Checked extends Routes {}

const maps: Setup['maps'] = (profile) => profile.createMap(SignUp, User).allow('TRANSFORM_NOT_RUN');
const withPipe = (pipe: ValidationPipe): Setup => ({ maps, before: (app) => app.useGlobalPipes(pipe) });
const GOOD = { email: 'a@example.com', name: 'Ada', role: 'admin' };
const BAD = { email: 'none', address: { city: 1 } };
const MESSAGES = ['[1] email must be an email', '[1].address.city must be a string'];

describe('MapPipe on a list', () => {
  it.each<[string, string, Setup]>([
    ['useGlobalPipes', '/list', withPipe(new AppPipe())],
    ['APP_PIPE', '/list', { maps, providers: [{ provide: APP_PIPE, useClass: AppPipe }] }],
    [
      'a request-scoped APP_PIPE',
      '/list',
      { maps, providers: [{ provide: APP_PIPE, useClass: AppPipe, scope: Scope.REQUEST }] },
    ],
    ['the controller', '/checked/list', { maps }],
    ['the method', '/method', { maps }],
    ['the parameter', '/parameter', { maps }],
    ['useGlobalPipes, given isArray', '/said', withPipe(new AppPipe())],
  ])('has each element checked by the ValidationPipe of %s, with its options', async (_level, path, setup) => {
    const { http } = await serve([Routes, Checked], setup);
    await http
      .post(path)
      .send([GOOD])
      .expect(201, [{ email: GOOD.email, name: 'Ada!' }]);
    expect((await http.post(path).send([GOOD, BAD]).expect(400)).body.message).toEqual(MESSAGES);
  });

  it("does not take another route's pipe", async () => {
    const { http } = await serve([Routes, Checked], { maps });
    await http.post('/list').send([GOOD]).expect(201, [GOOD]);
  });

  it('does not repeat the work of ParseArrayPipe', async () => {
    const { http } = await serve([Routes], withPipe(new AppPipe()));
    await http
      .post('/parsed')
      .send([GOOD])
      .expect(201, [{ ...GOOD, name: 'Ada!' }]);
  });

  it('refuses a list for a parameter of unknown type', async () => {
    await (await serve([Routes], withPipe(new AppPipe()))).http.post('/unknown').send([GOOD]).expect(400);
  });

  it('gives the index to an exceptionFactory', async () => {
    const pipe = new ValidationPipe({
      exceptionFactory: (errors) =>
        new UnprocessableEntityException({ fields: errors.map(({ property }) => property) }),
    });
    const { http } = await serve([Routes], withPipe(pipe));
    await http
      .post('/list')
      .send([GOOD, BAD])
      .expect(422, { fields: ['[1].email', '[1].address'] });
  });

  it('works with a subclass that has #private members', async () => {
    const { http } = await serve([Routes], withPipe(new PrivatePipe()));
    await http.post('/list').send([GOOD]).expect(201);
    await http
      .post('/list')
      .send([BAD])
      .expect(400, /must be an email/);
  });
});

describe('a 400 of MapPipe', () => {
  class Money {
    constructor(readonly cents: number) {}
  }
  const [Cat, Dog] = [defineModel('Cat', { lives: Number }), defineModel('Dog', { breed: String })];
  class Row {
    @AutoMap(() => Row) parent?: Row;
    @AutoMap(() => Money) price?: Money;
    @AutoMap() title?: string;
    @AutoMap(() => oneOf(Cat, Dog)) pet?: object;
  }
  class RowDto {
    @AutoMap(() => RowDto) parent?: RowDto;
    @AutoMap(() => Object) price?: unknown;
    @AutoMap() @Type(() => Address) title?: string;
    @AutoMap(() => Object) pet?: object;
  }
  @Controller()
  class Rows {
    @Post() add(@Body(new ValidationPipe({ transform: true }), MapPipe(RowDto, Row)) _row: Row) {}
  }
  const nested = (depth: number): object => (depth === 0 ? {} : { parent: nested(depth - 1) });

  it.each([
    [{ parent: [{}] }, /^parent: expected an object, but found an array\.$/],
    [{ price: 5 }, /^price: a number is not accepted here\.$/],
    [{ title: {} }, /^title: an object does not convert to a string\.$/],
    [{ pet: { wings: 2 } }, /^pet: expected an object of exactly one of the accepted kinds\.$/],
    [nested(8), /^parent[.a-z]*: the data is nested too deeply\.$/],
  ])('names no class and gives no advice for %j', async (body, message) => {
    const { http } = await serve([Rows], {
      maps: (profile) => profile.createMap(RowDto, Row),
      options: { depthLimit: 5 },
    });
    expect((await http.post('/').send(body).expect(400)).body.message).toEqual([expect.stringMatching(message)]);
  });
});
