import { Controller, Get, Post, Query, ValidationPipe, type INestApplication, type Type } from '@nestjs/common';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { ApiOkResponse, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Test } from '@nestjs/testing';
import {
  InjectMapper,
  Mapper,
  MapperModule,
  MapperProfile,
  MapResponse,
  PageQuery,
  type PageRequest,
} from 'nestjs-profile-mapper';
import { projectPage, typeorm } from 'nestjs-profile-mapper/typeorm';
import request from 'supertest';
import { Album, AlbumDto, Format, mapAlbums, TrackDto, useCatalogue } from './catalogue.js';
import { idsOf } from './shop.js';

const { albums, albumMapper } = useCatalogue();

class AlbumProfile extends MapperProfile {
  configure() {
    mapAlbums({ createMap: this.createMap.bind(this) });
  }
}

@Controller()
class AlbumsController {
  constructor(@InjectMapper() private readonly mapper: Mapper) {}

  @Get('albums')
  list(@PageQuery(AlbumDto) page: PageRequest<AlbumDto>, @Query('role') role?: string) {
    return projectPage(this.mapper, albums(), AlbumDto, page, { groups: role ? [role] : undefined });
  }

  @Post('search')
  search(@PageQuery(AlbumDto) page: PageRequest<AlbumDto>) {
    return projectPage(this.mapper, albums(), AlbumDto, page);
  }

  @Get('vinyl')
  @ApiOkResponse({ type: TrackDto })
  vinyl(
    @PageQuery(AlbumDto, {
      sortable: ['name'],
      filterable: ['name', 'plays'],
      defaultSort: { price: 'DESC' },
      maxLimit: 1,
    })
    page: PageRequest<AlbumDto>,
  ) {
    return projectPage(this.mapper, albums(), AlbumDto, page, {
      where: { format: Format.Vinyl },
      fields: ['id', 'name'],
    });
  }
}

function appWith(controller: Type) {
  const imports = [MapperModule.forRoot({ strategy: typeorm(), strict: true })];
  return Test.createTestingModule({ imports, controllers: [controller], providers: [AlbumProfile] }).compile();
}

describe.each([ExpressAdapter, FastifyAdapter])('a page under %p', (Adapter) => {
  let app: INestApplication;
  let document: any;
  let url: string;
  beforeAll(async () => {
    app = (await appWith(AlbumsController)).createNestApplication(new Adapter());
    app.useGlobalPipes(new ValidationPipe({ transform: true, whitelist: true }));
    document = SwaggerModule.createDocument(app, new DocumentBuilder().build());
    url = await (await app.listen(0, '127.0.0.1'), app.getUrl());
  });
  afterAll(() => app.close());
  const get = async (path: string, status = 200) => (await request(url).get(path.replace(url, '')).expect(status)).body;

  it("has nestjs-paginate's form", async () => {
    const query = 'limit=1&sortBy=price:DESC&select=id,name&filter.price=$gte:9&filter.price=$lt:100';
    const link = (page: number) => `${url}/albums?page=${page}&${query}`;
    expect(await get(link(2))).toEqual({
      data: [{ id: 4, name: 'axb' }],
      meta: {
        itemsPerPage: 1,
        totalItems: 3,
        currentPage: 2,
        totalPages: 3,
        sortBy: [['price', 'DESC']],
        select: ['id', 'name'],
        filter: { price: ['$gte:9', '$lt:100'] },
      },
      links: { first: link(1), previous: link(1), current: link(2), next: link(3), last: link(3) },
    });
  });

  it.each<[string, number[]]>([
    ['filter.name=first', [1]],
    ['filter.name=$eq:$in:first', []],
    ['filter.name=$5', []],
    ['filter.name=$not:first', [2, 3, 4]],
    ['filter.name=$ilike:%25', [2]],
    ['filter.name=$not:$sw:A', [1, 2]],
    ['filter.artistName=$null', [3, 4]],
    ['filter.artist.name=$not:$null', [1, 2]],
    ['filter.id=$in:1, 3,99999999999999999999', [1, 3]],
    ['filter.price=$btw:9.5,10', [1, 2, 4]],
    ['filter.price=$not:$btw:9.6,10', [1, 3]],
    ['filter.trackCount=$gt:0', [1, 2]],
    ['filter.lastAdded=$lte:2024-01-02T01:00:00%2B01:00', [2, 4]],
    ['filter.cost=$lt:4&role=staff', [2, 4]],
    ['sortBy=price:desc&sortBy=name&sortBy=price:ASC', [3, 2, 4, 1]],
    ['page=0&limit=-1', [1, 2, 3, 4]],
    ['page=99999999999999999999999', []],
    ['limit=0', []],
  ])('answers %s', async (query, ids) => {
    expect(idsOf((await get(`/albums?${query}`)).data)).toEqual(ids);
  });

  it("has links that keep the values and the app's own parameters", async () => {
    const { links, meta } = await get('/albums?limit=1&role=staff&filter.cost=$gt:0&filter.name=$not:a%26b%2B%23');
    expect(await get(links.next)).toMatchObject({ data: [{ id: 2, cost: 3 }], meta: { ...meta, currentPage: 2 } });
    expect((await get('/albums?limit=500')).meta.itemsPerPage).toBe(100);
  });

  it.each<[string, string]>([
    ['sortBy=name:sideways', 'sortBy takes a member and a direction'],
    ['filter.id=one', 'it takes a number'],
    ['filter.id=$btw:1', '$btw takes two values'],
    ['filter.lastAdded=$gt:0000-01-01', 'ISO 8601'],
    ['filter.name=$contains:a', 'The operators are $not, $eq'],
    ['filter.name=$not:$not:a', 'unknown operator'],
    ['filter.name=%00', 'NUL'],
    [`filter.id=$in:${'1,'.repeat(100)}1`, '100 values at most'],
    ['filter.id=1&'.repeat(21), '20 filters at most'],
    ['filter[name]=first', 'is not supported'],
    ['searchBy=name', 'is not supported'],
  ])('answers 400 to %s', async (query, message) => {
    expect((await get(`/albums?${query}`, 400)).message).toEqual([expect.stringContaining(message)]);
  });

  it.each(['filter.NAME=1', 'sortBy=NAME:ASC', 'select=NAME'])(
    'says no more of a hidden member than of an unknown one: %s',
    async (query) => {
      const answer = async (name: string) =>
        JSON.stringify(await get(`/albums?${query.replace('NAME', name)}`, 400)).replace(name, '');
      expect(await answer('cost')).toBe(await answer('coast'));
      expect(await answer('cost')).toMatch(/Allowed: id, name, price, (?!.*(cost|email))/);
    },
  );

  it('allows only what the options and the fields of the route do', async () => {
    expect(await get('/vinyl?limit=5')).toMatchObject({
      data: [{ id: 4, name: 'axb' }],
      meta: { totalItems: 2, sortBy: [['price', 'DESC']] },
    });
    expect((await get('/vinyl?sortBy=name:DESC&select=id')).data).toEqual([{ id: 1 }]);
    const refusals = ['sortBy=id:ASC', 'filter.plays=1', 'select=price'].map((query) => get(`/vinyl?${query}`, 400));
    expect((await Promise.all(refusals)).flatMap(({ message }) => message)).toEqual([
      "Cannot sort by 'id'. Allowed: name.",
      "Cannot filter by 'plays'. Allowed: name.",
      "Cannot select 'price'. Allowed: id, name.",
    ]);
  });

  it('shows Swagger the parameters that work, and the page', async () => {
    const { parameters, responses } = document.paths['/albums'].get;
    const named = (name: string) => parameters.find((one: any) => one.name === name);
    const allowed = async (query: string) =>
      (await get(`/albums?${query}`, 400)).message[0].replace(/.*: |\.$/g, '').split(', ');
    expect(parameters.map(({ name }: any) => name)).toEqual([
      ...['role', 'page', 'limit', 'sortBy', 'select'],
      ...(await allowed('filter.x=1')).map((name: string) => `filter.${name}`),
    ]);
    expect(named('sortBy').schema.items.enum).toEqual(
      (await allowed('sortBy=x')).flatMap((name: string) => [`${name}:ASC`, `${name}:DESC`]),
    );
    expect(named('limit')).toMatchObject({
      in: 'query',
      required: false,
      schema: { type: 'integer', default: 20, maximum: 100 },
    });
    expect(named('filter.name').schema).toEqual({ type: 'array', items: { type: 'string' } });
    expect(responses[200].content['application/json'].schema).toEqual({ $ref: '#/components/schemas/PageOfAlbumDto' });
    const { PageOfAlbumDto, PageMeta } = document.components.schemas;
    expect(PageOfAlbumDto.properties.data.items).toEqual({ $ref: '#/components/schemas/AlbumDto' });
    expect(PageMeta.required).toEqual(Object.keys((await get('/albums')).meta));
    expect(JSON.stringify(document.paths['/vinyl'].get.responses)).toContain('TrackDto');
    expect(document.paths['/search'].post.responses).toEqual({ 201: responses[200] });
  });
});

it('stops start-up for an option that names a member which cannot be used', async () => {
  @Controller()
  class WrongController {
    @Get() list(@PageQuery(AlbumDto, { sortable: ['cost', 'shout'] }) _page: PageRequest<AlbumDto>) {}
  }
  await expect((await appWith(WrongController)).init()).rejects.toThrow(/WrongController.list.*sortable.*'shout'/s);
  expect(() => PageQuery(AlbumDto, { defaultLimit: 9, maxLimit: 5 })).toThrow('must not be above maxLimit');
});

it("stops start-up if the controller's @MapResponse would map the page", async () => {
  @Controller()
  @MapResponse(Album, AlbumDto)
  class MappedController {
    @Get('own') @MapResponse(Album, AlbumDto) own(@PageQuery(AlbumDto) _page: PageRequest<AlbumDto>) {}
    @Get() list(@PageQuery(AlbumDto) _page: PageRequest<AlbumDto>) {}
  }
  await expect((await appWith(MappedController)).init()).rejects.toThrow(/MappedController.list.*Move @MapResponse/s);
});

it('takes a request that is written by hand', async () => {
  const page = await projectPage(albumMapper(), albums(), AlbumDto, { page: 2, limit: 3 });
  expect([idsOf(page.data), page.links.first]).toEqual([[4], '?page=1&limit=3']);
  await expect(projectPage(albumMapper(), albums(), AlbumDto, {} as never)).rejects.toThrow('The fourth argument');
});
