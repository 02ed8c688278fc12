import {
  ClassSerializerInterceptor,
  Controller,
  Get,
  SerializeOptions,
  UseInterceptors,
  type ExecutionContext,
  type NestInterceptor,
} from '@nestjs/common';
import { APP_INTERCEPTOR } from '@nestjs/core';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { AutoMap, MapResponse } from 'nestjs-profile-mapper';
import { delay, map, tap } from 'rxjs';
import { serve, type Setup } from './serve.js';

const shout = jest.fn(({ value }) => `${value}!`);
const stamp = jest.fn(({ value }) => value);
beforeEach(() => jest.clearAllMocks());

class Address {
  @AutoMap() street: string = 'Main';
}
class User {
  @AutoMap() name: string = 'Ada';
  @AutoMap() email: string = 'a@example.com';
  @AutoMap() token: string = 'token';
  @AutoMap() _rev: number = 3;
  @AutoMap() legacy: number = 7;
  @AutoMap() address: Address = new Address();
}
class AddressDto {
  @Expose({ groups: ['me'] }) street!: string;
}
class UserDto {
  @Expose() @Transform(shout, { toPlainOnly: true }) name!: string;
  @Expose({ groups: ['me'], name: 'mail' }) email!: string;
  @AutoMap() @Exclude({ toPlainOnly: true }) token!: string;
  @Expose() _rev!: number;
  @Expose({ until: 2 }) legacy!: number;
  @Expose() @Type(() => AddressDto) address!: AddressDto;
}
class Meta {
  @Expose() @Transform(stamp) total: number = 1;
  @Expose({ groups: ['me'] }) cost: number = 9;
}
class Page {
  @Expose({ name: 'rows' }) items = [new User()];
  @Expose({ groups: ['me'] }) cursor: string = 'secret';
  @Expose() get names() {
    return this.items.map(({ name }) => name);
  }
}
@Exclude()
class MailOnly {
  @Expose({ groups: ['me'] }) email!: string;
}
class NarrowPage {
  @Type(() => MailOnly) items = [new User()];
}

const ME = { groups: ['me'] };
const PUBLIC = { name: 'Ada!', _rev: 3, legacy: 7, address: {} };
const OWN = { ...PUBLIC, mail: 'a@example.com', address: { street: 'Main' } };
const roleOf = async (execution: ExecutionContext) => [execution.switchToHttp().getRequest().query.role];
const slow: NestInterceptor = { intercept: (_, next) => next.handle().pipe(delay(20)) };
const envelope: NestInterceptor = {
  intercept: (_, next) => next.handle().pipe(map((data) => ({ data, meta: new Meta() }))),
};

@Controller()
class Routes {
  @Get('one') @MapResponse(User, UserDto, ME) one() {
    return new User();
  }
  @Get('list') @MapResponse(User, UserDto, ME) list() {
    return [new User(), null];
  }
  @Get('page') @MapResponse(User, UserDto, { ...ME, at: 'items' }) page() {
    return new Page();
  }
  @Get('narrow') @MapResponse(User, UserDto, { ...ME, at: 'items' }) narrow() {
    return new NarrowPage();
  }
  @Get('parts')
  @MapResponse(User, UserDto, { ...ME, at: 'me' })
  @MapResponse(User, UserDto, { groups: ['friend'], at: 'data.friends' })
  parts() {
    return { me: new User(), data: { friends: [new User()], meta: new Meta() } };
  }
  @Get('envelope') @MapResponse(User, UserDto, ME) @UseInterceptors(envelope) enveloped() {
    return new User();
  }
  @Get('options')
  @SerializeOptions({ excludePrefixes: ['_'], strategy: 'excludeAll', version: 2 })
  @MapResponse(User, UserDto, { ...ME, version: () => 1 })
  options() {
    return new User();
  }
  @Get('role') @MapResponse(User, UserDto, { groups: roleOf }) @UseInterceptors(slow) role() {
    return new User();
  }
}

const maps: Setup['maps'] = (profile) => {
  profile
    .createMap(User, UserDto)
    .allow('TRANSFORM_NOT_RUN')
    .forMember('token', (m) => m.mapFrom('token'));
};
const GLOBAL = { maps, providers: [{ provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor }] };

describe('a ClassSerializerInterceptor after @MapResponse', () => {
  it.each([
    ['one', OWN, 1],
    ['list', [OWN, null], 1],
    ['page', { rows: [OWN], names: ['Ada'] }, 1],
    ['narrow', { items: [{ email: 'a@example.com' }] }, 0],
    ['parts', { me: OWN, data: { friends: [PUBLIC], meta: { total: 1 } } }, 2],
    ['envelope', { data: OWN, meta: { total: 1 } }, 1],
    ['options', { ...OWN, _rev: undefined }, 1],
  ])(
    "has the mapping's groups and version for the DTOs of /%s, and for nothing else",
    async (path, expected, transforms) => {
      const { http } = await serve([Routes], GLOBAL);
      expect((await http.get(`/${path}`).expect(200)).body).toEqual(expected);
      expect(shout).toHaveBeenCalledTimes(transforms);
    },
  );

  it('serializes the rest of a plain wrapper once', async () => {
    await (await serve([Routes], GLOBAL)).http.get('/parts');
    expect(stamp).toHaveBeenCalledTimes(1);
  });

  it('keeps concurrent requests apart, as a subclass on the controller', async () => {
    class AppSerializer extends ClassSerializerInterceptor {}
    @Controller()
    @UseInterceptors(AppSerializer)
    class Serialized extends Routes {}
    const { http } = await serve([Serialized], { maps });
    const replies = await Promise.all(['me', 'guest', 'me'].map((role) => http.get(`/role?role=${role}`)));
    expect(replies.map(({ body }) => body)).toEqual([OWN, PUBLIC, OWN]);
  });

  it('leaves DTO instances to the interceptors before it', async () => {
    const seen = jest.fn();
    const before: Setup['before'] = (app) =>
      app.useGlobalInterceptors({ intercept: (_, next) => next.handle().pipe(tap(seen)) });
    await (await serve([Routes], { ...GLOBAL, before })).http.get('/one');
    expect(seen.mock.calls).toEqual([[expect.any(UserDto)]]);
  });
});

describe('SERIALIZER_MISMATCH', () => {
  @Controller()
  @SerializeOptions({ groups: ['me', 'admin'], version: 2 })
  class Mismatched {
    @Get('lacks') @MapResponse(User, UserDto, ME) lacks() {}
    @Get('same') @MapResponse(User, UserDto, { groups: ['admin', 'me'], version: 2 }) same() {}
    @Get('varying') @MapResponse(User, UserDto, { groups: roleOf, version: () => 2 }) varying() {}
    @Get('own') @SerializeOptions({ excludePrefixes: ['_'] }) @MapResponse(User, UserDto) own() {}
    @Get('unmapped') unmapped() {}
  }
  const MESSAGE = /Mismatched.lacks has the group 'admin' and version 2, which/;

  it('is a warning at start-up', async () => {
    expect((await serve([Mismatched], { maps })).warnings).toEqual([expect.stringMatching(MESSAGE)]);
  });

  it('stops the app under strict, unless it is allowed', async () => {
    const options = { strict: true };
    await expect(serve([Mismatched], { maps, options })).rejects.toThrow(MESSAGE);
    const allowed: Setup['maps'] = (profile) =>
      profile.createMap(User, UserDto).allow('TRANSFORM_NOT_RUN').allow('SERIALIZER_MISMATCH');
    expect((await serve([Mismatched], { maps: allowed, options })).warnings).toEqual([]);
  });
});
