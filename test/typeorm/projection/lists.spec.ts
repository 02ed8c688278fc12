import { AutoMap, nullable, recordOf } from 'nestjs-profile-mapper/core';
import { average, count, groupBy, max, min, sum } from 'nestjs-profile-mapper/plain';
import { findOptionsFor, projectOne, projectTo } from 'nestjs-profile-mapper/typeorm';
import { Album, AlbumDto, Artist, day, Track, TrackDto, useCatalogue } from './catalogue.js';
import { DRIVER } from './database.js';
import { valueDto, valuesOf } from './shop.js';

const { dataSource, recorded, newMapper, albumMapper, albums } = useCatalogue();

class TitleDto {
  @AutoMap() title!: string;
}
class WordDto {
  @AutoMap() word!: string;
}
const titles = (...names: string[]) => names.map((title) => ({ title }));
const LIST = () => [TitleDto];
const RELATIONS = new Map<unknown, object>([
  [Album, { tracks: { guest: true }, tags: true, artist: { albums: true } }],
  [Artist, { albums: { tracks: true } }],
]);

describe.each([true, false])('list steps and aggregates (compile: %s)', (compile) => {
  /** The values of a rule from a projection, which must be those from `find` and `map`, and the rows that it read. */
  async function gives(entity: any, rule: (member: any) => any, type?: () => any, context?: unknown) {
    const mapper = newMapper({ compile });
    const Dto = valueDto(mapper, entity, rule, type);
    const repository = dataSource.getRepository<any>(entity);
    const { result, rows } = await recorded(() => projectTo(mapper, repository, Dto, { context }));
    const entities = await repository.find({ relations: RELATIONS.get(entity), order: { id: 'ASC' } });
    expect(mapper.mapArray(entities, entity, Dto, { context })).toStrictEqual(result);
    return { values: valuesOf(result), rows };
  }

  it.each<[string, (m: any) => any, unknown[]]>([
    ['count', (m) => m.mapFrom('tracks').convertUsing(count()), [4, 2, 0, 1]],
    ['length', (m) => m.mapFrom('tracks.length'), [4, 2, 0, 1]],
    ['count of a column', (m) => m.mapFrom('tracks').convertUsing(count('plays')), [3, 2, 0, 1]],
    ['sum', (m) => m.mapFrom('tracks').convertUsing(sum('plays')), [103, 10, 0, 1]],
    ['sum of floats', (m) => m.mapFrom('tracks').convertUsing(sum('rating')), [0.4, 0.2, 0, 0.1]],
    ['average', (m) => m.mapFrom('tracks').convertUsing(average('plays')), [103 / 3, 5, null, 1]],
    ['min', (m) => m.mapFrom('tracks').convertUsing(min('plays')), [5, 5, null, 1]],
    ['max of dates', (m) => m.mapFrom('tracks').convertUsing(max('addedAt')), [day(4), day(2), null, day(1)]],
    ['max through a relation', (m) => m.mapFrom('tracks').convertUsing(max('guest.id')), [2, 1, null, null]],
    ['count after where', (m) => m.mapFrom('tracks').where({ hidden: false }).convertUsing(count()), [3, 2, 0, 0]],
    ['many-to-many sum', (m) => m.mapFrom('tags').convertUsing(sum('weight')), [6, 1, 0, 0]],
    ['later step', (m) => m.mapFrom('tracks').convertUsing(min('plays')).nullSubstitution(-1), [5, 5, -1, 1]],
  ])('reads no child row for a %s', async (_name, rule, values) => {
    expect(await gives(Album, rule)).toEqual({ values, rows: 4 });
  });

  it('reads one row for each list that has no index, and gives null beneath a missing relation', async () => {
    expect((await gives(Artist, (m) => m.mapFrom('albums').convertUsing(sum('price')))).values).toEqual([9.5, 10]);
    const { values, rows } = await gives(Album, (m) => m.mapFrom('artist.albums').convertUsing(count()));
    expect(values).toEqual([1, 1, null, null]);
    expect(rows).toBeLessThanOrEqual(6);
  });

  it.each<[string, (m: any) => any, unknown[]]>([
    ['a transformer', (m) => m.mapFrom('tracks').convertUsing(sum('fee')), [8, 4, 0, 2]],
    ['min of text', (m) => m.mapFrom('tracks').convertUsing(min('title')), ['four', 'five', null, 'seven']],
    ['a condition on a transformer', (m) => m.mapFrom('tracks').where({ fee: 2 }).convertUsing(count()), [4, 2, 0, 1]],
  ])('works in memory where SQL would change the result: %s', async (_name, rule, values) => {
    expect(await gives(Album, rule)).toEqual({ values, rows: 4 + 7 });
  });

  it.each<[string, (list: any) => any, string[][]]>([
    ['take', (l) => l.orderBy({ plays: 'DESC' }).take(2), [['secret', 'four'], ['five', 'six'], [], ['seven']]],
    ['null last', (l) => l.orderBy({ plays: 'ASC' }).skip(2), [['secret', 'two'], [], [], []]],
    ['skip and take', (l) => l.orderBy({ id: 'DESC' }).skip(1).take(5).take(2), [['secret', 'two'], ['five'], [], []]],
    ['take(0)', (l) => l.take(0), [[], [], [], []]],
    ['two wheres', (l) => l.where({ hidden: false }).where({ plays: { gt: 5 } }), [['four'], [], [], []]],
    [
      'not, which null does not pass',
      (l) => l.where({ plays: { not: { in: [5, 90] } } }),
      [['four'], [], [], ['seven']],
    ],
    ['null', (l) => l.where({ plays: { in: [null, 1] } }), [['two'], [], [], ['seven']]],
    ['text in any case', (l) => l.where({ title: { startsWith: 'S', contains: 'V' } }), [[], [], [], ['seven']]],
    [
      'a relation',
      (l) => l.where({ 'guest.name': { not: null } }).orderBy({ 'guest.name': 'DESC' }),
      [['two', 'one'], ['six'], [], []],
    ],
    ['a date', (l) => l.where({ addedAt: { gt: day(2), lte: day(3) } }), [['secret'], [], [], []]],
  ])('reads only the rows that it shows: %s', async (_name, steps, expected) => {
    const { values, rows } = await gives(Album, (m) => steps(m.mapFrom('tracks')), LIST);
    expect(values).toEqual(expected.map((names) => titles(...names)));
    expect(rows).toBeLessThanOrEqual(4 + expected.flat().length);
  });

  it('cuts a many-to-many list with a composite key, and a list without an index', async () => {
    const lightest = await gives(
      Album,
      (m) => m.mapFrom('tags').orderBy({ weight: 'ASC' }).first(),
      () => nullable(WordDto),
    );
    expect(lightest).toEqual({ values: [{ word: 'slow' }, { word: 'slow' }, null, null], rows: 6 });
    const dearest = await gives(Artist, (m) => m.mapFrom('albums').orderBy({ price: 'DESC' }).take(1), LIST);
    expect(dearest).toEqual({ values: [titles('first'), titles('100% pure')], rows: 4 });
  });

  it('does the steps after a cut on the rows that the cut leaves', async () => {
    const top = (m: any) => m.mapFrom('tracks').orderBy({ plays: 'DESC' }).take(2);
    expect(await gives(Album, (m) => top(m).where({ hidden: false }), LIST)).toEqual({
      values: [titles('four'), titles('five', 'six'), [], []],
      rows: 4 + 5,
    });
    expect(await gives(Album, (m) => top(m).convertUsing(sum('plays')))).toEqual({
      values: [98, 10, 0, 1],
      rows: 4 + 5,
    });
  });

  it('takes conditions from the context of each call', async () => {
    const mapper = newMapper({ compile });
    const Dto = valueDto(mapper, Album, (m) =>
      m
        .mapFrom('tracks')
        .where((context: any) => context)
        .convertUsing(count()),
    );
    const counts = async (context: object) => valuesOf(await projectTo(mapper, albums(), Dto, { context }));
    expect(await counts({ 'guest.id': 1 })).toEqual([1, 1, 0, 0]);
    expect(await counts({ 'guest.id': 2 })).toEqual([1, 0, 0, 0]);
    expect(await counts({ 'guest.id': null })).toEqual([2, 1, 0, 1]);
    expect(await counts({ fee: 2, 'guest.name': 'Bo' })).toEqual([1, 0, 0, 0]);
    expect(await counts({})).toEqual([4, 2, 0, 1]);
    for (const [context, message] of [
      [{ 'guest.id': undefined }, 'is undefined'],
      [{ guets: 1 }, "Did you mean 'guest'?"],
    ] as const) {
      await expect(counts(context)).rejects.toMatchObject({
        code: 'INVALID_ARGUMENT',
        path: '[0].value',
        message: expect.stringContaining(message),
      });
    }
  });

  it('does not need the context for a member that a pre-condition leaves out', async () => {
    const rule = (m: any) =>
      m
        .preCondition((_album: Album, user: any) => user !== undefined)
        .mapFrom('tracks')
        .where((user: any) => ({ 'guest.id': user.id }));
    expect(await gives(Album, rule, LIST)).toEqual({ values: [undefined, undefined, undefined, undefined], rows: 4 });
  });
});

it('gives each member its own answer about one list, as find with findOptionsFor does', async () => {
  const mapper = albumMapper();
  const projected = await projectTo(mapper, albums(), AlbumDto);
  expect(projected[0]).toMatchObject({
    trackCount: 3,
    plays: 103,
    lastAdded: day(4),
    shown: titles('four', 'one', 'two'),
    topTwo: titles('four', 'one'),
    newest: { title: 'four', plays: 8 },
  });
  const found = await albums().find({ ...findOptionsFor(mapper, albums(), AlbumDto), order: { id: 'ASC' } });
  expect(mapper.mapArray(found, Album, AlbumDto)).toStrictEqual(projected);
});

it('binds the values of conditions, and counts deleted rows only under withDeleted', async () => {
  const mapper = newMapper();
  const conditions = { title: { not: "x' OR 1=1" }, plays: { lt: 4321 } };
  const Dto = valueDto(mapper, Album, (m) => m.mapFrom('tracks').where(conditions).convertUsing(count()));
  const { result, sql, parameters } = await recorded(() => projectOne(mapper, albums(), Dto));
  expect([result?.value, parameters]).toEqual([3, [["x' OR 1=1", 4321]]]);
  expect(sql[0]).not.toMatch(/4321|1=1/);
  expect((await projectOne(mapper, albums(), Dto, { withDeleted: true }))?.value).toBe(4);
});

it('reads a short list of one entity in the same statement, and a long one whole in another', async () => {
  const mapper = newMapper();
  const Dto = valueDto(mapper, Album, (m) => m.mapFrom('tracks'), LIST);
  const work = dataSource.transaction(async (manager) => {
    const read = () => recorded(() => projectOne(mapper, manager.getRepository(Album), Dto, { where: { id: 3 } }));
    const track = { hidden: false, rating: 0, fee: 0, addedAt: day(1), album: { id: 3 } };
    const names: string[] = [];
    for (const [length, statements] of [
      [0, 1],
      [31, 1],
      [32, 2],
      [40, 2],
    ] as const) {
      while (names.length < length)
        await manager.insert(Track, { ...track, id: 100 + names.push(`t${names.length}`), title: names.at(-1) });
      const { result, sql } = await read();
      expect([result?.value, sql.length]).toEqual([titles(...names), DRIVER === 'mariadb' ? 2 : statements]);
    }
    throw new Error('undo');
  });
  await expect(work).rejects.toThrow('undo');
});

describe('where other code depends on the list', () => {
  class SummaryDto {
    @AutoMap() label!: string;
    @AutoMap() total!: number;
  }
  const summary = (total: (m: any) => any, label: (album: Album) => string) => {
    const mapper = newMapper();
    mapper
      .createMap(Album, SummaryDto)
      .forMember('total', total)
      .forMember('label', (m) => m.mapFrom(label));
    return recorded(() => projectOne(mapper, albums(), SummaryDto));
  };
  const shown = (m: any) => m.mapFrom('tracks').where({ hidden: false }).convertUsing(count());

  it('hands a function the list that a bare aggregate names', async () => {
    const { result } = await summary(
      (m) => m.mapFrom('tracks').convertUsing(count()),
      (album) => album.tracks[1]!.title,
    );
    expect(result).toEqual({ label: 'two', total: 4 });
  });

  it('keeps list steps in SQL beside a function, which cannot mistake their answer for the list', async () => {
    expect(await summary(shown, (album) => Object.keys(album).join())).toMatchObject({
      result: { label: expect.not.stringContaining('tracks'), total: 3 },
      rows: 1,
    });
    await expect(summary(shown, (album) => `${album.tracks.length}`)).rejects.toMatchObject({
      code: 'RELATION_NOT_LOADED',
    });
  });

  it("counts only the rows that a builder's selected join lets through", async () => {
    const query = albums().createQueryBuilder('a').leftJoinAndSelect('a.tracks', 't', 't.plays = 5');
    expect((await projectTo(albumMapper(), query, AlbumDto)).map(({ plays }) => plays)).toEqual([5, 10, 0, 0]);
  });

  describe('as a listener does', () => {
    afterEach(() => void dataSource.subscribers.pop());

    it('works on the values that the listener leaves', async () => {
      dataSource.subscribers.push({
        listenTo: () => Track,
        afterLoad: (track: Track) => void (track.plays = track.id),
      });
      expect(await projectOne(albumMapper(), albums(), AlbumDto)).toMatchObject({
        plays: 50,
        topTwo: titles('four', 'two'),
      });
    });

    it('tells it of the entities beneath the rows that SQL chose', async () => {
      class GuestDto extends TrackDto {
        @AutoMap(() => nullable(String)) guestName!: string | null;
      }
      dataSource.subscribers.push({ listenTo: () => Artist, afterLoad: (artist: Artist) => void (artist.name += '!') });
      const mapper = newMapper();
      const Dto = valueDto(
        mapper,
        Album,
        (m) => m.mapFrom('tracks').take(1),
        () => [GuestDto],
      );
      expect(await recorded(() => projectOne(mapper, albums(), Dto))).toMatchObject({
        result: { value: [{ guestName: 'Ada!' }] },
        rows: DRIVER === 'mariadb' ? 2 : 1,
      });
    });
  });
});

it('loads the relation by which whole items are grouped', async () => {
  const mapper = newMapper();
  const rule = (m: any) => m.mapFrom('tracks').convertUsing(groupBy('guest.name'));
  const Dto = valueDto(mapper, Album, rule, () => recordOf([TitleDto]));
  const found = await albums().find({
    relations: { tracks: { guest: true } },
    order: { id: 'ASC', tracks: { id: 'ASC' } },
  });
  const projected = await projectTo(mapper, albums(), Dto);
  expect(projected).toEqual(mapper.mapArray(found, Album, Dto));
  expect(new Set(projected.flatMap(({ value }) => Object.keys(value))).size).toBeGreaterThan(1);
});
