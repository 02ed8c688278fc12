import { AutoMap } from 'nestjs-profile-mapper/core';
import { projectAndCount, projectTo } from 'nestjs-profile-mapper/typeorm';
import * as orm from 'typeorm';
import { Column, Entity, EntitySchema, ManyToOne, OneToMany, PrimaryColumn, type Relation } from 'typeorm';
import { DRIVER, isSqlite, useDatabase } from './database.js';
import { valueDto, valuesOf } from './shop.js';

/** A parent and a child without classes, joined by a key of the given columns. */
function family(name: string, key: Record<string, object>) {
  const columns = Object.fromEntries(Object.entries(key).map(([part, type]) => [part, { ...type, primary: true }]));
  const parent = new EntitySchema<any>({
    name,
    columns: { ...columns, place: { type: Number } },
    relations: { children: { type: 'one-to-many', target: `${name}_child`, inverseSide: 'parent' } },
  });
  const child = new EntitySchema<any>({
    name: `${name}_child`,
    columns: { id: { type: Number, primary: true } },
    relations: { parent: { type: 'many-to-one', target: name, inverseSide: 'children' } },
    indices: [{ columns: ['parent'] }],
  });
  return [parent, child] as const;
}

const FAMILIES = {
  whole: family('whole', { a: { type: Number } }),
  pair: family('pair', { a: { type: Number }, b: { type: Number } }),
  big: family('big', { a: { type: 'bigint' } }),
  moment: family('moment', { a: { type: DRIVER === 'postgres' ? 'timestamp' : 'datetime', precision: 6 } }),
  bytes: family('bytes', {
    a: DRIVER === 'postgres' ? { type: 'bytea' } : isSqlite ? { type: 'blob' } : { type: 'varbinary', length: 4 },
  }),
  word: family('word', { a: { type: String, length: 9 } }),
  wrapped: family('wrapped', {
    a: { type: Number, transformer: { from: (a: number) => ({ a }), to: (a: any) => a?.a } },
  }),
};

abstract class Named {
  @Column('varchar') name!: string;
}

@Entity('team')
class Team extends Named {
  @PrimaryColumn('int') id!: number;
  @Column('varchar', { unique: true, length: 9 }) slug!: string;
  @OneToMany(() => Player, (player) => player.team) players!: Relation<Player>[];
  @orm.RelationId('players', 'tall', (query) => query.andWhere('tall.height > 190')) tallIds!: number[];
  sport = 'rowing';
}

@Entity('player')
class Player {
  @PrimaryColumn('int') id!: number;
  @ManyToOne(() => Team, (team) => team.players)
  @orm.JoinColumn({ referencedColumnName: 'slug' })
  team!: Relation<Team>;
  private metres = 0;

  @Column('int') get height() {
    return Math.round(this.metres * 100);
  }
  set height(centimetres: number) {
    this.metres = Math.min(centimetres, 200) / 100;
  }
}

@orm.ViewEntity('heights', { expression: 'SELECT height FROM player' })
class Height {
  @orm.ViewColumn() height!: number;
}

const { dataSource, recorded, newMapper } = useDatabase([...Object.values(FAMILIES).flat(), Team, Player, Height]);

async function values(entity: any, rule: (member: any) => any, options?: object) {
  const mapper = newMapper();
  return valuesOf(await projectTo(mapper, dataSource.getRepository(entity), valueDto(mapper, entity, rule), options));
}

describe('the key of a list', () => {
  /** Inserts parents with these keys, written in SQL, and gives each the child whose id is its place. */
  async function childrenFor(name: keyof typeof FAMILIES, keys: string[], foreignKeys = keys) {
    const [parent] = FAMILIES[name];
    const parts = name === 'pair' ? ['a', 'b'] : ['a'];
    const rows = (list: string[]) => list.map((key, place) => `(${key}, ${place})`).join();
    await dataSource.query(`INSERT INTO ${name} (${parts.join()}, place) VALUES ${rows(keys)}`);
    const columns = parts.map((part) => `parent_${part}`).join();
    await dataSource.query(`INSERT INTO ${name}_child (${columns}, id) VALUES ${rows(foreignKeys)}`);
    const rule = (m: any) => m.mapFrom(['children.length', 'children.0.id'], (n: number, id: number) => n === 1 && id);
    const read = await recorded(() => values(parent, rule, { order: { place: 'ASC' } }));
    expect(read.result).toEqual(keys.map((_, place) => place));
    return read;
  }

  it('is sent in chunks under the limit on parameters', async () => {
    const { sql } = await childrenFor(
      'whole',
      Array.from({ length: 70_000 }, (_, id) => `${id}`),
    );
    expect(sql).toHaveLength(DRIVER === 'postgres' ? 2 : 4);
  });

  it('is sent in chunks when it has several columns', async () => {
    const { sql } = await childrenFor(
      'pair',
      Array.from({ length: 1100 }, (_, id) => `${id % 12}, ${Math.floor(id / 12)}`),
    );
    // PostgreSQL takes each column's values as one array.
    expect(sql).toHaveLength(DRIVER === 'postgres' ? 2 : 6);
  });

  it('keeps the digits that a number would lose', () => childrenFor('big', ['9007199254740992', '9007199254740993']));

  it('keeps the microseconds that a Date would lose', () =>
    childrenFor('moment', ["'2024-05-06 07:08:09.000001'", "'2024-05-06 07:08:09.000002'"]));

  it('may be bytes', () =>
    childrenFor(
      'bytes',
      ['00ff', '00fe'].map((hex) => (DRIVER === 'postgres' ? `'\\x${hex}'` : `x'${hex}'`)),
    ));

  it("is text as the database's collation compares it", () =>
    childrenFor('word', ["'ab'", "':a'"], [DRIVER === 'mariadb' ? "'AB'" : "'ab'", "':a'"]));

  it('may have a transformer', () => childrenFor('wrapped', ['1', '2']));
});

describe('an unusual entity', () => {
  beforeAll(async () => {
    await dataSource.manager.insert(Team, { id: 1, slug: 'blue', name: 'Blues' });
    await dataSource.query(
      "INSERT INTO player (id, height, team_slug) VALUES (1, 180, 'blue'), (2, 215, 'blue'), (3, 180, 'blue')",
    );
  });

  it('has a relation by a column that is not its primary key', async () => {
    expect(await values(Team, (m) => m.mapFrom('players.length'))).toEqual([3]);
    expect(await values(Player, (m) => m.mapFrom('team.name'), { take: 1 })).toEqual(['Blues']);
  });

  it('has a column behind a setter', async () => {
    expect(await values(Player, (m) => m.mapFrom('height'))).toEqual([180, 200, 180]);
  });

  it('has a field that its constructor fills', async () => {
    expect(await values(Team, (m) => m.mapFrom((team: Team) => team.sport))).toEqual(['rowing']);
  });

  it('has relation ids with a condition', async () => {
    expect(await values(Team, (m) => m.mapFrom('tallIds'))).toEqual([[2]]);
  });

  it('has relation ids, and a builder that has been run', async () => {
    const mapper = newMapper();
    const query = dataSource.createQueryBuilder(Team, 'team');
    await query.getMany();
    const Dto = valueDto(mapper, Team, (m) => m.mapFrom('tallIds'));
    expect(valuesOf(await projectTo(mapper, query, Dto))).toEqual([[2]]);
  });

  it('has only the map of its base class', async () => {
    class NameDto {
      @AutoMap() name!: string;
    }
    const mapper = newMapper();
    mapper.createMap(Named, NameDto);
    expect(await projectTo(mapper, dataSource.getRepository(Team), NameDto)).toEqual([{ name: 'Blues' }]);
  });

  it('is a view without a primary key', async () => {
    const mapper = newMapper();
    const Dto = valueDto(mapper, Height, (m) => m.mapFrom('height'));
    const options = { order: { height: 'ASC' }, take: 2 } as const;
    const [page, total] = await projectAndCount(mapper, dataSource.getRepository(Height), Dto, options);
    expect([valuesOf(page), total]).toEqual([[180, 180], 3]);
  });
});
