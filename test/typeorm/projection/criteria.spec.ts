import { Exclude } from 'class-transformer';
import { AutoMap } from 'nestjs-profile-mapper/core';
import { count } from 'nestjs-profile-mapper/plain';
import { projectAndCount, projectOne, projectTo } from 'nestjs-profile-mapper/typeorm';
import { QUIET } from '../../support.js';
import { Album, AlbumDto, Artist, day, mapAlbums, Track, useCatalogue } from './catalogue.js';
import { DRIVER, isSqlite } from './database.js';
import { idsOf, valueDto, valuesOf } from './shop.js';

const { dataSource, recorded, newMapper, albumMapper, albums } = useCatalogue();
const mapper = albumMapper();
const builder = () => albums().createQueryBuilder('a');
const ids = async (options: any, source: any = albums()) => idsOf(await projectTo(mapper, source, AlbumDto, options));
const refusal = (call: Promise<unknown>) =>
  call.then(
    () => 'accepted',
    (error: Error) => error.message,
  );

describe.each<[string, () => unknown]>([
  ['a repository', albums],
  ['a builder that joins a list', () => builder().leftJoin('a.tracks', 't')],
  ['a builder with a bare name', () => builder().where('id > 0')],
  ['a grouped builder', () => builder().leftJoin('a.tracks', 't').groupBy('a.id')],
])('with %s', (_name, source) => {
  it.each<[object, number[]]>([
    [{ name: 'first' }, [1]],
    [{ name: { contains: '%' } }, [2]],
    [{ name: { startsWith: 'A_' } }, [3]],
    [{ name: { contains: '[*?!\\' } }, []],
    [{ price: { gte: 9.75, lt: 100 } }, [2, 4]],
    [{ id: { in: [1.5, 2, 1e12] } }, [2]],
    [{ id: { in: [] } }, []],
    [{ format: 'vinyl', releasedOn: { lt: '2020-05-17' } }, [4]],
    [{ releasedOn: new Date('2020-05-17') }, [1]],
    [{ artistName: null }, [3, 4]],
    [{ 'artist.name': { not: 'Ada' } }, [2]],
    [{ trackCount: 0 }, [3, 4]],
    [{ plays: { gt: 9.5 } }, [1, 2]],
    [{ lastAdded: day(2) }, [2]],
    [{ 'newest.title': { in: ['six', 'seven', 'one'] } }, [2, 4]],
    [{ 'shown.title': 'two' }, [1]],
    [{ 'shown.title': { in: ['secret', 'gone'] } }, []],
    [{ 'shown.title': 'four', 'shown.plays': 5 }, []],
    [{ 'topTwo.title': { in: ['two', 'six'] } }, [2]],
  ])('filters by %j', async (filter, expected) => {
    const [page, total] = await projectAndCount(mapper, source() as any, AlbumDto, { filter, take: 1 });
    expect([await ids({ filter }, source()), idsOf(page), total]).toEqual([
      expected,
      expected.slice(0, 1),
      expected.length,
    ]);
  });

  it.each<[object, number[]]>([
    [{ sort: { price: 'DESC', name: 'DESC' } }, [3, 4, 2, 1]],
    [{ sort: { trackCount: 'ASC' }, skip: 1, take: 2 }, [4, 2]],
    [{ sort: { price: 'ASC' }, order: { id: 'DESC' } }, [1, 4, 2, 3]],
    [{ sort: { artistName: 'DESC' }, filter: { artistName: { not: null } } }, [2, 1]],
    [{ sort: { 'newest.plays': 'ASC' }, filter: { plays: { gt: 0 } } }, [4, 2, 1]],
  ])('sorts by %j', async (options, expected) => {
    expect(await ids(options, source())).toEqual(expected);
  });
});

it('sorts and filters by the total of a list that has no index', async () => {
  const own = newMapper();
  const Dto: any = valueDto(own, Artist, (m) =>
    m
      .mapFrom('albums')
      .where({ cost: { lt: 5 } })
      .convertUsing(count()),
  );
  const read = async (options: object) =>
    valuesOf(await projectTo<any, any>(own, dataSource.getRepository(Artist), Dto, options));
  expect([await read({ sort: { value: 'DESC' } }), await read({ filter: { value: 0 } })]).toEqual([[1, 0], [0]]);
});

it('puts a filter around the whole of an OR', async () => {
  const filter = { format: 'disc' };
  expect(await ids({ filter, where: [{ id: 1 }, { id: 2 }] })).toEqual([2]);
  expect(await ids({ filter }, builder().where('a.id = 1').orWhere('a.id = 2'))).toEqual([2]);
});

it("sees only what a builder's selected join shows", async () => {
  const onlyBo = builder().leftJoinAndSelect('a.artist', 'r', "r.name = 'Bo'");
  expect(await ids({ filter: { artistName: 'Ada' } }, onlyBo)).toEqual([]);
  const cut = builder().leftJoinAndSelect('a.tracks', 't', 't.plays = 5');
  expect(await refusal(ids({ filter: { 'shown.title': 'two' } }, cut))).toContain("Cannot filter by 'shown.title'");
});

if (DRIVER === 'postgres') {
  it('filters and sorts what DISTINCT ON has left', async () => {
    const dearest = builder().distinctOn(['a.format']).orderBy('a.format').addOrderBy('a.price', 'DESC');
    expect(await ids({ filter: { id: { lt: 4 } } }, dearest)).toEqual([3]);
    expect(await ids({ sort: { id: 'ASC' } }, dearest)).toEqual([3, 4]);
  });
}

if (isSqlite) {
  it('ignores the case of letters beyond ASCII, and finds a time that SQLite wrote itself', async () => {
    const work = dataSource.transaction(async (manager) => {
      await manager.update(Album, 1, { title: 'Émile' });
      await manager.query(`UPDATE track SET added_at = '2024-01-04 00:00:00' WHERE id = 14`);
      expect(
        await ids({ filter: { name: { startsWith: 'éM' }, lastAdded: day(4) } }, manager.getRepository(Album)),
      ).toEqual([1]);
      throw new Error('undo');
    });
    await expect(work).rejects.toThrow('undo');
  });
}

describe('a name that may not be used', () => {
  it('is refused in the same words whether it is hidden, computed or unknown', async () => {
    const messages = [];
    for (const name of ['cost', 'artist.email', 'shout', 'title', 'artist', 'nothing', '__proto__'])
      messages.push((await refusal(ids({ filter: { [name]: 1 } }))).replace(`'${name}'`, 'X'));
    expect([...new Set(messages)]).toEqual([
      'projectTo(): Cannot filter by X. Allowed: id, name, price, format, releasedOn, artistName, artist.name, trackCount, ' +
        'plays, lastAdded, shown.title, shown.plays, topTwo.title, topTwo.plays, newest.title, newest.plays.',
    ]);
    expect(await ids({ filter: { cost: 3, 'artist.email': { contains: 'bo@' } }, groups: ['staff'] })).toEqual([2]);
  });

  it.each<[object, string]>([
    [{ sort: { cost: 'ASC' } }, "Cannot sort by 'cost'"],
    [{ sort: { 'shown.title': 'ASC' } }, "Cannot sort by 'shown.title'"],
    [{ sort: { id: 'ASC; DROP TABLE album' } }, "must be 'ASC' or 'DESC'"],
    [{ fields: ['cost'] }, "Cannot select 'cost'"],
    [{ filter: { id: undefined } }, "The condition on 'id' is undefined"],
    [{ filter: { id: { gte: undefined } } }, "The condition on 'id' is undefined"],
    [{ filter: { id: {} } }, 'would match everything'],
    [{ filter: { id: [1] } }, 'write { in: [...] }'],
    [{ filter: { artist: { name: 'Ada' } } }, "write 'artist.name'"],
    [{ filter: { id: 'one' } }, 'it takes a number'],
    [{ filter: { id: { contains: '1' } } }, 'is not text'],
    [{ filter: { format: 'tape' } }, 'takes one of its values: vinyl, disc'],
    [{ filter: { name: 'a\0b' } }, 'NUL'],
    [{ filter: { lastAdded: { gt: '17.05.2020' } } }, 'ISO 8601'],
  ])('refuses %j before any query', async (options, message) => {
    expect(await recorded(() => refusal(ids(options)))).toMatchObject({
      result: expect.stringContaining(message),
      sql: [],
    });
  });

  it.each<[string, (map: any) => unknown]>([
    ['a condition', (map) => map.forMember('name', (m: any) => m.mapFrom('title').condition(() => true))],
    ['a converter', (map) => map.forMember('name', (m: any) => m.mapFrom('title').convertUsing({ convert: String }))],
    ['a function', (map) => map.forMember('name', (m: any) => m.mapFrom(['title'], String))],
    ['a hook', (map) => map.afterMap(() => undefined)],
    ['a value transform', (map) => map.transformValues(String, () => '***')],
  ])('refuses a member behind %s', async (_kind, change) => {
    const own = newMapper();
    change(mapAlbums(own));
    expect(await refusal(projectTo(own, albums(), AlbumDto, { filter: { name: 'first' } }))).toContain('Cannot filter');
  });

  it("refuses a member that a serializer drops, or that a listener or a column's transformer may hide", async () => {
    class FeeDto {
      @AutoMap() id!: number;
      @AutoMap() fee!: number;
      @AutoMap() minutes!: number;
      @AutoMap() @Exclude({ toPlainOnly: true }) title!: string;
    }
    const own = newMapper({ logger: QUIET });
    own.createMap(Track, FeeDto);
    const call = () => refusal(projectTo(own, dataSource.getRepository(Track), FeeDto, { sort: { minutes: 'ASC' } }));
    expect(await call()).toContain('Allowed: id, fee.');
    const paid = (fee: object) => projectTo(own, dataSource.getRepository(Track), FeeDto, { filter: { fee } });
    expect([(await paid({ gt: 1.999, lte: 2 })).length, (await paid({ eq: 200 })).length]).toEqual([7, 0]);
    dataSource.subscribers.push({ listenTo: () => Track, afterLoad: () => undefined });
    expect(await call().finally(() => dataSource.subscribers.pop())).toContain('Allowed: none.');
  });
});

describe('fields', () => {
  it('reads and gives only those members, whatever it sorts by', async () => {
    const { result, sql } = await recorded(() =>
      projectOne(mapper, albums(), AlbumDto, { fields: ['shout', 'topTwo.title'], sort: { plays: 'DESC' } }),
    );
    expect(result).toBeInstanceOf(AlbumDto);
    expect(JSON.stringify(result)).toBe('{"shout":"FIRST","topTwo":[{"title":"four"},{"title":"one"}]}');
    expect(sql.join()).not.toMatch(/price|format|artist|added_at|COUNT/);
  });

  it.each<[string, (map: any) => unknown]>([
    [
      'the destination',
      (map) =>
        map.forMember('label', (m: any) =>
          m.mapFrom('id').transform((_id: number, _context: unknown, dto: any) => dto.artistName),
        ),
    ],
    ['the entity', (map) => map.forMember('label', (m: any) => m.mapFrom((album: Album) => album.artist?.name))],
    [
      'both, as a hook does',
      (map) =>
        map
          .forMember('label', (m: any) => m.fromValue(''))
          .afterMap((_album: Album, dto: any) => void (dto.label = dto.artistName)),
    ],
  ])('changes no value where a callback receives %s', async (_what, configure) => {
    class LabelDto {
      @AutoMap() artistName!: string;
      @AutoMap() id = 0;
      @AutoMap() label!: string;
    }
    const own = newMapper();
    configure(own.createMap(Album, LabelDto));
    expect(Object.entries((await projectOne(own, albums(), LabelDto, { fields: ['label'] }))!)).toEqual([
      ['label', 'Ada'],
    ]);
  });
});
