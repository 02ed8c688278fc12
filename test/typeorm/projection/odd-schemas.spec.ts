import { AutoMap, nullable } from 'nestjs-profile-mapper/core';
import { count } from 'nestjs-profile-mapper/plain';
import { projectAndCount, projectTo } from 'nestjs-profile-mapper/typeorm';
import * as orm from 'typeorm';
import { ChildEntity, Column, Entity, EntitySchema, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { isOldTypeOrm, useDatabase } from './database.js';
import { valueDto, valuesOf } from './shop.js';

@Entity('kennel')
class Kennel {
  @PrimaryColumn('int') id!: number;
  @Column('varchar') name!: string;
  @Column('int') code!: number;
}
@Entity('basket')
class Basket {
  @PrimaryColumn('int') id!: number;
  @Column('varchar') name!: string;
}
class Collar {
  @Column('int', { nullable: true }) size!: number;
}
class Bell {
  @Column('varchar', { nullable: true }) tone!: string;
}

let bonus = 0;

@Entity('pet')
@orm.TableInheritance({ column: { type: 'varchar', name: 'kind' } })
class Pet {
  @PrimaryColumn('int') id!: number;
  @ManyToOne(() => Kennel, { createForeignKeyConstraints: false })
  @JoinColumn({ name: 'vet_code', referencedColumnName: 'code' })
  vet!: Kennel;
  @orm.VirtualColumn('int', { query: (alias) => `SELECT ${alias}.id + ${bonus}` }) score!: number;
}
@ChildEntity()
class Dog extends Pet {
  @ManyToOne(() => Kennel, { createForeignKeyConstraints: false }) home!: Kennel;
  @Column(() => Collar) gear!: Collar;
}
@ChildEntity()
class Cat extends Pet {
  @ManyToOne(() => Basket) home!: Basket;
  @Column(() => Bell) gear!: Bell;
}

const Blog = new EntitySchema<any>({
  name: 'blog',
  columns: { id: { type: 'int', primary: true } },
  relations: { posts: { type: 'one-to-many', target: 'entry', inverseSide: 'blog' } },
});
const Entry = new EntitySchema<any>({
  name: 'entry',
  columns: { id: { type: 'int', primary: true }, title: { type: 'varchar' } },
  relations: { blog: { type: 'many-to-one', target: 'blog' }, topic: { type: 'many-to-one', target: 'topic' } },
});
const Topic = new EntitySchema<any>({
  name: 'topic',
  columns: { id: { type: 'int', primary: true }, name: { type: 'varchar' } },
});

const { dataSource, newMapper } = useDatabase([Kennel, Basket, Pet, Dog, Cat, Blog, Entry, Topic]);
const pets = () => dataSource.getRepository(Pet);
beforeAll(async () => {
  const { manager } = dataSource;
  // TypeORM makes the columns of only the first subclass that has a name. A migration would add the others.
  await dataSource.query('ALTER TABLE pet ADD gear_tone varchar(20)');
  await manager.insert(Kennel, [
    { id: 1, name: 'north', code: 7 },
    { id: 2, name: 'south', code: 7 },
  ]);
  await manager.insert(Basket, { id: 1, name: 'wicker' });
  await manager.save(manager.create(Dog, { id: 1, home: { id: 2 }, gear: { size: 3 } }));
  await manager.save(manager.create(Cat, { id: 2, home: { id: 1 }, gear: { tone: 'high' } }));
  await dataSource.query('UPDATE pet SET vet_code = 7');
  await manager.insert(Topic, { id: 1, name: 'news' });
  await manager.insert(Blog, { id: 1 });
  await manager.insert(
    Entry,
    ['a', 'b'].map((title, id) => ({ id, title, blog: { id: 1 }, topic: { id: 1 } })),
  );
});

it('gives each subclass its own relation and embedded object, where their names are the same', async () => {
  class PetDto {
    @AutoMap() id!: number;
  }
  class DogDto extends PetDto {
    @AutoMap() homeName!: string;
    @AutoMap() gearSize!: number;
  }
  class CatDto extends PetDto {
    @AutoMap() homeName!: string;
    @AutoMap() gearTone!: string;
  }
  const mapper = newMapper();
  mapper.createMap(Pet, PetDto).include(Dog, DogDto).include(Cat, CatDto);
  mapper.createMap(Dog, DogDto);
  mapper.createMap(Cat, CatDto);
  expect(await projectTo(mapper, pets(), PetDto)).toEqual([
    { id: 1, homeName: 'south', gearSize: 3 },
    { id: 2, homeName: 'wicker', gearTone: 'high' },
  ]);
});

it('gives each entity once where a to-one join finds several rows', async () => {
  const mapper = newMapper();
  const Dto: any = valueDto(mapper, Pet, (m) => m.mapFrom('vet.name'));
  for (const source of [pets(), pets().createQueryBuilder('p').leftJoinAndSelect('p.vet', 'v')]) {
    const [page, total] = await projectAndCount<any, any>(mapper, source, Dto, { take: 2 });
    expect([valuesOf(page), total]).toEqual([['north', 'north'], 2]);
  }
  expect(await projectTo<any, any>(mapper, pets(), Dto, { filter: { value: 'south' } })).toEqual([]);
});

if (!isOldTypeOrm) {
  it('asks a virtual column for its SQL in each call', async () => {
    const mapper = newMapper();
    const Dto: any = valueDto(
      mapper,
      Pet,
      (m) => m.mapFrom('score'),
      () => Number,
    );
    const read = async (options?: object) => valuesOf(await projectTo<any, any>(mapper, pets(), Dto, options));
    for (bonus of [0, 10]) {
      expect(await read()).toEqual([1 + bonus, 2 + bonus]);
      expect(await read({ filter: { value: 2 + bonus } })).toEqual([2 + bonus]);
    }
  });
}

describe('with schemas', () => {
  class EntryDto {
    @AutoMap() title!: string;
    @AutoMap(() => nullable(String)) topicName!: string | null;
  }

  it.each<[string, (m: any) => any]>([
    ['a function', (m) => m.mapFrom(['posts'], (posts: unknown[]) => posts.slice(-1))],
    ['list steps', (m) => m.mapFrom('posts').orderBy({ id: 'DESC' }).take(1)],
  ])('maps the entries that %s chose by their own map', async (_kind, rule) => {
    const mapper = newMapper();
    mapper.createMap(Entry, EntryDto);
    const Dto = valueDto(mapper, Blog, rule, () => [EntryDto]);
    expect(valuesOf(await projectTo(mapper, dataSource.getRepository(Blog), Dto))).toEqual([
      [{ title: 'b', topicName: 'news' }],
    ]);
  });

  it('counts them', async () => {
    const mapper = newMapper();
    const Dto = valueDto(mapper, Blog, (m) => m.mapFrom('posts').convertUsing(count()));
    expect(valuesOf(await projectTo(mapper, dataSource.getRepository(Blog), Dto))).toEqual([2]);
  });
});
