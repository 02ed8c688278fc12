import { Controller, Get, Param } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import { MapResponse } from 'nestjs-profile-mapper';
import { typeorm } from 'nestjs-profile-mapper/typeorm';
import { Entity, PrimaryColumn } from 'typeorm';
import { serve, type Setup } from './serve.js';
import { BARE_500, User, UserDto } from './support.js';

@Entity()
class Team {
  @PrimaryColumn() id: number = 1;
}
class Page {
  @ApiProperty() total: number = 1;
  items = [new User()];
  constructor(readonly extra?: unknown) {}
}

const shared = new User();
const BESIDE = {
  same: { items: [shared], owner: shared },
  deep: { items: [], meta: { groups: [[{ team: new Team() }]] } },
  class: new Page(new Set([new Team()])),
  none: new Page({ at: new Date(0), page: Object.assign(new Page(), { items: [] }), dto: new UserDto() }),
};

@Controller()
class Routes {
  @Get('covered')
  @MapResponse(User, UserDto, { at: 'items' })
  @MapResponse(User, UserDto, { at: 'meta.owner' })
  covered() {
    return { items: [new User()], meta: { owner: new User() } };
  }
  @Get('keyed/:key')
  @MapResponse(User, UserDto, { at: 'items' })
  keyed(@Param('key') key: string) {
    return { items: [], [key]: new Team() };
  }
  @Get(':name')
  @MapResponse(User, UserDto, { at: 'items' })
  beside(@Param('name') name: keyof typeof BESIDE) {
    return BESIDE[name];
  }
}

const maps: Setup['maps'] = (profile) => profile.createMap(User, UserDto);
const LAX = { maps, options: { strategy: typeorm() } };
const STRICT = { maps, options: { strategy: typeorm(), strict: true } };

describe('ENTITY_BESIDE_DTO', () => {
  it.each([
    ['same', /instance of User in 'owner'/],
    ['deep', /instance of Team in 'meta.groups.team'/],
    ['class', /instance of Team in 'extra'/],
  ])('warns once of /%s, and is a 500 under strict', async (path, message) => {
    const { http, warnings } = await serve([Routes], LAX);
    await http.get(`/${path}`).expect(200);
    await http.get(`/${path}`).expect(200);
    expect(warnings).toEqual([expect.stringMatching(message)]);
    await (await serve([Routes], STRICT)).http.get(`/${path}`).expect(500, BARE_500);
  });

  it.each(['none', 'covered'])('is not raised by /%s', async (path) => {
    await (await serve([Routes], STRICT)).http.get(`/${path}`).expect(200);
  });

  it('may be allowed for one place', async () => {
    const allowed: Setup['maps'] = (profile) => profile.createMap(User, UserDto).allow('ENTITY_BESIDE_DTO', 'owner');
    const { http } = await serve([Routes], { ...STRICT, maps: allowed });
    await http.get('/keyed/owner').expect(200);
    await http.get('/keyed/other').expect(500);
  });

  it('makes a limited number of warnings of keys that requests choose', async () => {
    const { http, warnings } = await serve([Routes], LAX);
    for (let key = 0; key < 25; key++) await http.get(`/keyed/k${key}`);
    expect(warnings).toHaveLength(20);
  });
});
