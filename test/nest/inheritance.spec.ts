import { Controller, Get } from '@nestjs/common';
import { AutoMap, MapResponse } from 'nestjs-profile-mapper';
import { serve, type Setup } from './serve.js';
import { ADA, User, UserDto } from './support.js';

class LoudDto {
  @AutoMap() name!: string;
}
const LOUD = { name: 'Ada!' };
const maps: Setup['maps'] = (profile) => {
  profile.createMap(User, UserDto);
  profile.createMap(User, LoudDto).forMember('name', (m) => m.transform((name) => `${name}!`));
};

describe('a controller that extends another', () => {
  const Loud = MapResponse(User, LoudDto);

  @Controller('base')
  @Loud
  class Base {
    @Get('inherited') inherited() {
      return new User();
    }
    @Get('overridden') overridden() {
      return new User();
    }
    @Get('own') @MapResponse(User, LoudDto) own() {
      return new User();
    }
  }
  @Controller('other')
  @MapResponse(User, UserDto)
  class Other extends Base {
    @Get('overridden') override overridden() {
      return super.overridden();
    }
  }
  @Controller('plain')
  class Plain extends Other {}
  @Controller('same')
  @Loud
  class Same extends Base {}

  @MapResponse(User, LoudDto, { at: 'owner' })
  @MapResponse(User, LoudDto, { at: 'items' })
  class Pages {
    @Get('both') both() {
      return { owner: new User(), items: [new User()] };
    }
  }
  @Controller('pages')
  class SamePages extends Pages {}
  @Controller('items')
  @MapResponse(User, UserDto, { at: 'items' })
  class Items extends Pages {
    @Get('only') only() {
      return { items: [new User()] };
    }
  }

  it.each([
    ['base/inherited', LOUD],
    ['other/inherited', ADA],
    ['other/overridden', ADA],
    ['other/own', LOUD],
    ['plain/inherited', ADA],
    ['same/inherited', LOUD],
    ['pages/both', { owner: LOUD, items: [LOUD] }],
    ['items/both', { owner: LOUD, items: [ADA] }],
    ['items/only', { items: [ADA] }],
  ])('maps each part of /%s once, by the nearest decorator', async (path, expected) => {
    const { http } = await serve([Base, Other, Plain, Same, SamePages, Items], { maps, options: { strict: true } });
    await http.get(`/${path}`).expect(200, expected);
  });
});
