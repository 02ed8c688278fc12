import { Controller, Get } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { Exclude } from 'class-transformer';
import { AutoMap, PageQuery, type PageRequest } from 'nestjs-profile-mapper';
import { count } from 'nestjs-profile-mapper/plain';
import { projectPage, projectTo } from 'nestjs-profile-mapper/typeorm';
import request from 'supertest';
import * as orm from 'typeorm';
import { Column, Entity, ManyToOne, OneToMany, PrimaryColumn, ViewColumn, type Relation } from 'typeorm';
import { DRIVER, useDatabase } from './database.js';
import { idsOf, valueDto, valuesOf } from './shop.js';

const isMariaDb = DRIVER === 'mariadb';
const TOKEN = '00000001-0000-4000-8000-000000000000';
const capped = { to: (value: number) => value, from: (stored: number) => Math.min(stored, 10_000_000) };

@Entity('van')
class Van {
  @PrimaryColumn('int') id!: number;
  @Column({ type: 'varchar', charset: isMariaDb ? 'latin1' : undefined }) driver!: string;
  @Column({ type: DRIVER === 'postgres' ? 'uuid' : 'varchar' }) token!: string;
  @Column('int', { transformer: capped }) worth!: number;
  @OneToMany(() => Parcel, (parcel) => parcel.van) parcels!: Relation<Parcel>[];
}

@Entity('parcel')
class Parcel {
  @PrimaryColumn('int') id!: string;
  @Column(isMariaDb ? 'float' : 'real') weight!: number;
  @ManyToOne(() => Van, (van) => van.parcels) van!: Relation<Van>;
}

@Entity('label')
class Label {
  @PrimaryColumn('int') id!: number;
  @Column('varchar') text!: string;

  @orm.AfterLoad() mask() {
    this.text = '***';
  }
}

@Entity('crate')
class Crate {
  @PrimaryColumn('int') id!: number;
  @ManyToOne(() => Label, { lazy: true }) label!: Promise<Label>;
}

@orm.ViewEntity('van_load', {
  expression:
    'SELECT v.id, v.token, COUNT(p.id) AS parcels FROM van v LEFT JOIN parcel p ON p.van_id = v.id GROUP BY v.id, v.token',
})
class VanLoad {
  @ViewColumn() id!: number;
  @ViewColumn() token!: string;
  @ViewColumn() parcels!: number;
}

class VanDto {
  @AutoMap() id!: number;
  @AutoMap() driver!: string;
  @AutoMap() worth!: number;
  @AutoMap() @Exclude({ toPlainOnly: true }) token!: string;
}

const { dataSource, newMapper } = useDatabase([Van, Parcel, Label, Crate, VanLoad]);
const vans = () => dataSource.getRepository(Van);
beforeAll(async () => {
  const { manager } = dataSource;
  await manager.insert(Van, [
    { id: 1, driver: 'Zoë', token: TOKEN, worth: 1 },
    { id: 2, driver: 'Bo', token: TOKEN.replace('1', '2'), worth: 1 },
  ]);
  await manager.insert(Parcel, [
    { id: '9', weight: 1.1, van: { id: 1 } },
    { id: '10', weight: 2.2, van: { id: 1 } },
  ]);
  await manager.insert(Label, { id: 1, text: 'secret' });
  await dataSource.query('INSERT INTO crate (id, label_id) VALUES (1, 1)');
});

it.each<[object, number]>([
  [{ weight: 1.1 }, 1],
  [{ weight: { gt: 1.1 } }, 1],
  [{ weight: { in: [1.1, 2.2] } }, 2],
  [{ id: { gt: '9' } }, 1],
])('tests %j alike in SQL and in memory', async (conditions, found) => {
  const mapper = newMapper();
  const Dto = valueDto(mapper, Van, (m) => m.mapFrom('parcels').where(conditions).convertUsing(count()));
  const entities = await vans().find({ relations: { parcels: true }, order: { id: 'ASC' } });
  expect(valuesOf(await projectTo(mapper, vans(), Dto))).toEqual([found, 0]);
  expect(valuesOf(mapper.mapArray(entities, Van, Dto))).toEqual([found, 0]);
});

it('filters and sorts a view by the types of its properties', async () => {
  class LoadDto {
    @AutoMap() id!: number;
    @AutoMap() token!: string;
    @AutoMap() parcels!: number;
  }
  const mapper = newMapper();
  mapper.createMap(VanLoad, LoadDto);
  const ids = async (options: object) =>
    idsOf(await projectTo(mapper, dataSource.getRepository(VanLoad), LoadDto, options));
  expect(await ids({ sort: { parcels: 'ASC' } })).toEqual([2, 1]);
  expect(await ids({ filter: { parcels: { gt: 1.5 }, token: { startsWith: '00000001' } } })).toEqual([1]);
  expect(await ids({ filter: { token: { not: { in: [TOKEN, 'no UUID'] } } } })).toEqual([2]);
  await expect(ids({ filter: { parcels: 'many' } })).rejects.toThrow('takes a number');
});

it('runs the load listeners beneath a lazy relation, as find does', async () => {
  const mapper = newMapper();
  const Dto = valueDto(mapper, Crate, (m) => m.mapFrom('label.text'));
  const crates = dataSource.getRepository(Crate);
  const expected = await mapper.mapArrayAsync(await crates.find({ relations: { label: true } }), Crate, Dto);
  expect(await projectTo(mapper, crates, Dto)).toEqual(expected);
});

it.each([0, 1])("reports a list's failed where under the filter %i, though no row is mapped", async (value) => {
  const mapper = newMapper();
  const Dto = valueDto(mapper, Van, (m) =>
    m
      .mapFrom('parcels')
      .where((context: any) => ({ weight: context.weight }))
      .convertUsing(count()),
  );
  const page = projectPage(mapper, vans(), Dto, { page: 1, limit: 0, filter: { value: `${value}` } }, { context: {} });
  await expect(page).rejects.toMatchObject({ path: 'value', message: expect.stringContaining('is undefined') });
});

describe('a client', () => {
  const mapper = newMapper();
  @Controller()
  class VansController {
    @Get() list(@PageQuery(VanDto) page: PageRequest<VanDto>) {
      return projectPage(mapper, vans(), VanDto, page);
    }
  }
  const app = Test.createTestingModule({ controllers: [VansController] })
    .compile()
    .then((module) => module.createNestApplication().init());
  beforeAll(() => void mapper.createMap(Van, VanDto));
  afterAll(async () => (await app).close());
  const get = async (query: string) => request((await app).getHttpServer()).get(`/?${encodeURI(query)}`);

  it("gets no 500 for a character that the column's character set lacks", async () => {
    expect(idsOf((await get('filter.driver=Zoë')).body.data)).toEqual([1]);
    for (const test of ['😀', '$in:漢,a', '$ilike:😀', '$btw:a,😀'])
      expect((await get(`filter.driver=${test}`)).status).toBe(isMariaDb ? 400 : 200);
  });

  it('cannot name what a serializer drops, nor filter by what a transformer caps', async () => {
    expect((await get('select=token')).body.message).toEqual(["Cannot select 'token'. Allowed: id, driver, worth."]);
    expect((await get('filter.worth=1')).body.message).toEqual(["Cannot filter by 'worth'. Allowed: id, driver."]);
  });
});
