import { AutoMap } from 'nestjs-profile-mapper/core';
import { projectAndCount, projectOne, projectTo } from 'nestjs-profile-mapper/typeorm';
import { Between, In, IsNull, Like, Not, Raw, type QueryRunner, type SelectQueryBuilder } from 'typeorm';
import { Album, Track, TrackDto, useCatalogue } from './catalogue.js';
import { DRIVER, isSqlite } from './database.js';
import { idsOf } from './shop.js';

const { dataSource, recorded, newMapper, albums } = useCatalogue();
const builder = () => albums().createQueryBuilder('a');

class WholeDto {
  @AutoMap() id!: number;
  @AutoMap() artistName!: string;
  @AutoMap(() => [TrackDto]) tracks!: TrackDto[];
}
const mapper = newMapper();
mapper.createMap(Album, WholeDto);
const ids = async (source: any, options?: any) => idsOf(await projectTo(mapper, source, WholeDto, options));
const titles = (list: { tracks: { title: string }[] }[]) => list.map(({ tracks }) => tracks.map(({ title }) => title));

describe('the options of find', () => {
  it('takes null for nothing, and ignores those that change no result', async () => {
    const nothing = { order: null, skip: null, take: null, cache: false, relations: undefined };
    expect(await ids(albums(), { ...nothing, relationLoadStrategy: 'query', loadEagerRelations: false })).toEqual([
      1, 2, 3, 4,
    ]);
  });

  it.each<[string, () => Promise<unknown>]>([
    [
      'options',
      () => projectAndCount(mapper, albums(), WholeDto, { take: 2, comment: 'a */ b /* :c', transaction: true }),
    ],
    [
      'builder',
      () => projectAndCount(mapper, builder().take(2).comment('a */ b /* :c').useTransaction(true), WholeDto),
    ],
  ])('puts the comment on every statement, and runs them in one transaction (%s)', async (_from, call) => {
    const { sql } = await recorded(call);
    const comment = '/* a * / b / * :c */ SELECT';
    expect(sql.map((text) => (text.startsWith(comment) ? comment : text))).toEqual([
      expect.stringMatching(/TRANSACTION/),
      comment,
      comment,
      comment,
      'COMMIT',
    ]);
  });

  it('runs all the statements of a call on one connection, and so on one replica', async () => {
    const made = jest.spyOn(dataSource, 'createQueryRunner');
    const { sql } = await recorded(() => projectAndCount(mapper, albums(), WholeDto, { take: 2 }));
    expect([sql.length, made.mock.calls]).toEqual([3, [['slave']]]);
    made.mockRestore();
  });

  it('checks an optimistic lock as findOne does', async () => {
    const lock = (version: number) => ({ where: { id: 1 }, lock: { mode: 'optimistic', version } }) as const;
    expect((await projectOne(mapper, albums(), WholeDto, lock(1)))?.id).toBe(1);
    expect((await projectOne(mapper, builder().leftJoin('a.tracks', 't').setLock('optimistic', 1), WholeDto))?.id).toBe(
      1,
    );
    const stale = { name: 'OptimisticLockVersionMismatchError' };
    await expect(projectOne(mapper, albums(), WholeDto, lock(2))).rejects.toMatchObject(stale);
    await expect(projectOne(mapper, builder().setLock('optimistic', 2), WholeDto)).rejects.toMatchObject(stale);
    await expect(ids(albums(), lock(1))).rejects.toMatchObject({ name: 'OptimisticLockCanNotBeUsedError' });
  });

  it('refuses a pessimistic lock outside a transaction, as find does', () =>
    expect(ids(albums(), { lock: { mode: 'pessimistic_write' } })).rejects.toMatchObject({
      name: 'PessimisticLockTransactionRequiredError',
    }));
});

if (!isSqlite) {
  describe('a pessimistic lock', () => {
    let runners: [QueryRunner, QueryRunner];
    beforeEach(async () => {
      runners = [dataSource.createQueryRunner(), dataSource.createQueryRunner()];
      for (const runner of runners) await runner.startTransaction('READ COMMITTED');
    });
    afterEach(async () => {
      for (const runner of runners) await runner.rollbackTransaction().finally(() => runner.release());
    });
    const free = async (table: string) =>
      idsOf(await runners[1].query(`SELECT id FROM ${table} ORDER BY id FOR UPDATE SKIP LOCKED`));
    const withTracks = (runner: QueryRunner) =>
      runner.manager
        .createQueryBuilder(Album, 'a')
        .innerJoin('a.tracks', 't')
        .orderBy('a.id + 0')
        .take(1)
        .setLock('pessimistic_write');

    it('covers the entities of the page, and not those that the DTO joins', async () => {
      const options = { where: { id: 2 }, lock: { mode: 'pessimistic_write' } };
      expect(await ids(runners[0].manager.getRepository(Album), options)).toEqual([2]);
      expect([await free('album'), await free('artist')]).toEqual([
        [1, 3, 4],
        [1, 2, 3],
      ]);
    });

    it('covers no entity beyond the page when a join repeats them, and skips what others hold', async () => {
      expect(await ids(withTracks(runners[0]))).toEqual([1]);
      expect(await ids(withTracks(runners[1]).setOnLocked('skip_locked'))).toEqual([2]);
      expect(await free('album')).toEqual([2, 3, 4]);
    });
  });
}

describe('a builder gives what getMany gives', () => {
  const joined = () => builder().innerJoinAndSelect('a.tracks', 't');
  const cases: [string, () => SelectQueryBuilder<Album>][] = [
    ['an inline alias', () => joined().addSelect('LOWER(a.title) AS lowered').orderBy('lowered').addOrderBy('t.id')],
    ['an expression on the list', () => joined().orderBy('a.id').addOrderBy('LOWER(t.title)', 'DESC')],
    ['a named expression on the list', () => joined().addSelect('0 - t.id', 'back').orderBy('back')],
  ];
  if (DRIVER === 'postgres') {
    cases.push(
      [
        'DISTINCT ON a list of columns',
        () => joined().distinctOn(['a.format', 't.title']).orderBy('a.format').where('a.id = 2'),
      ],
      [
        'DISTINCT ON with a selected list',
        () => joined().distinctOn(['a.id']).orderBy('a.id').addOrderBy('t.id', 'DESC'),
      ],
    );
  }
  it.each(cases)('with %s', async (_name, query) => {
    expect(titles(await projectTo(mapper, query(), WholeDto))).toEqual(titles(await query().getMany()));
  });

  it('with a bare column name that a table of the DTO has too', async () => {
    const expected = [{ id: 2, artistName: 'Bo' }];
    expect(await projectTo(mapper, builder().where('id = :id', { id: 2 }), WholeDto)).toMatchObject(expected);
    expect(await projectTo(mapper, albums(), WholeDto, { where: { cost: Raw(() => 'id = 2') } })).toMatchObject(
      expected,
    );
    expect(await ids(builder().orderBy('0 - id'))).toEqual([4, 3, 2, 1]);
  });
});

describe('the SQL that is kept between calls', () => {
  it('never keeps a value', async () => {
    const wheres = (n: number) => [
      { id: n },
      { id: In([n, n + 1].slice(0, n)) },
      { id: Not(In([n])), cost: Between(n, 6) },
      [{ artist: { id: n } }, { title: Like(`${'fa'[n - 1]}%`), releasedOn: n === 1 ? IsNull() : Not(IsNull()) }],
      { tracks: { fee: n } },
      { id: Raw((column) => `${column} > :n`, { n }) },
    ];
    for (const where of [1, 2, 1].flatMap(wheres))
      expect(await ids(albums(), { where })).toEqual(idsOf(await albums().find({ where, order: { id: 'ASC' } })));
  });

  it('is written once for each form of call', async () => {
    const call = (id: number) =>
      projectAndCount(mapper, albums(), WholeDto, { where: { cost: Not(id) }, skip: id, take: 1 });
    await call(1);
    const written = jest.spyOn(Object.getPrototypeOf(builder()), 'getQuery');
    expect([idsOf((await call(3))[0]), idsOf((await call(2))[0]), written.mock.calls.length]).toEqual([[], [3], 0]);
    written.mockRestore();
  });

  it("leaves a repository's own scope to each call", async () => {
    let least = 0;
    const scoped = dataSource.getRepository(Track).extend({
      createQueryBuilder: (alias: string) =>
        dataSource.createQueryBuilder(Track, alias).where(`${alias}.plays > :least`, { least }),
    });
    mapper.createMap(Track, TrackDto);
    expect(await projectTo(mapper, scoped, TrackDto)).toHaveLength(6);
    least = 5;
    expect(await projectTo(mapper, scoped, TrackDto)).toHaveLength(2);
  });
});
