import { AutoMap, createMapper, defineModel, MapperPickType } from 'nestjs-profile-mapper/core';
import { typeorm } from 'nestjs-profile-mapper/typeorm';
import * as orm from 'typeorm';
import { Column, DataSource, Entity, EntitySchema, PrimaryGeneratedColumn } from 'typeorm';
import { Shelf, ShelfSchema, VolumeSchema } from './strategy-schemas.js';

class Address {
  @Column() city!: string;
  @Column() doorCode!: string;
}
@Entity()
class Genre {
  @PrimaryGeneratedColumn() id!: number;
  @Column() name!: string;
}
@Entity()
class Author {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ select: false }) passwordHash!: string;
  @Column('decimal') fee!: string;
  @Column('date') born!: string;
  @Column('simple-json', { nullable: true }) links!: { home: string } | null;
  @Column(() => Address) address!: Address;
  @orm.ManyToMany(() => Genre, { cascade: true }) @orm.JoinTable() genres!: Genre[];
  @orm.RelationId('genres') genreIds!: number[];
  // `declare`, or the field would hide the getter that TypeORM puts on the prototype.
  @orm.ManyToOne(() => Genre, { lazy: true }) declare favourite: Promise<Genre>;
}

const GenreDto = defineModel('GenreDto', { name: String });

async function open(entities: orm.DataSourceOptions['entities']) {
  return new DataSource({ type: 'sqlite', database: ':memory:', synchronize: true, entities }).initialize();
}

describe('mapping decorated entities', () => {
  let dataSource: DataSource;
  let author: Author;

  beforeAll(async () => {
    dataSource = await open([Author, Genre]);
    const genre = await dataSource.manager.save(Genre, { name: 'Poetry' });
    const address = { city: 'Oslo', doorCode: '1234' };
    const values = { passwordHash: 'x', fee: '19.5', born: '1990-02-03', links: { home: '/ada' }, address };
    const saved = Object.assign(new Author(), values, { genres: [genre], favourite: Promise.resolve(genre) });
    await dataSource.manager.save(saved);
    author = await dataSource.manager.findOneOrFail(Author, { where: { id: 1 }, relations: { genres: true } });
  });
  afterAll(() => dataSource.destroy());

  function mapperFor(destination: any) {
    const mapper = createMapper({ strategy: typeorm() });
    mapper.createMap(Author, destination);
    return mapper;
  }

  it('converts what the driver gave, and cuts relations and embedded types', () => {
    const Dto = defineModel('Dto', {
      fee: String,
      born: Date,
      links: Object,
      address: defineModel('AddressDto', { city: String }),
      addressCity: String,
      genres: [GenreDto],
      genreIds: [String],
    });
    expect(mapperFor(Dto).map(author, Author, Dto)).toEqual({
      fee: '19.5',
      born: new Date('1990-02-03T00:00:00Z'),
      links: { home: '/ada' },
      address: { city: 'Oslo' },
      addressCity: 'Oslo',
      genres: [{ name: 'Poetry' }],
      genreIds: ['1'],
    });
  });

  it('awaits a lazy relation', async () => {
    const Dto = defineModel('Dto', { favourite: GenreDto });
    expect(await mapperFor(Dto).mapAsync(author, Author, Dto)).toEqual({ favourite: { name: 'Poetry' } });
  });

  it('does not match a column with select: false', () => {
    expect(() => mapperFor(defineModel('Dto', { passwordHash: String })).validate()).toThrow("'passwordHash'");
  });

  it('does not let an embedded object through a member of unknown type', () => {
    class Dto {
      @AutoMap() address: unknown;
    }
    expect(() => mapperFor(Dto).validate()).toThrow('UNTYPED_MEMBER');
  });

  it('gives a mapped type of an entity its columns', () => {
    class Dto extends MapperPickType(Author, ['id', 'born']) {}
    expect({ ...mapperFor(Dto).map(author, Author, Dto) }).toEqual({ id: 1, born: '1990-02-03' });
  });

  it('builds an entity that can be saved', async () => {
    const Place = defineModel('Place', { city: String, doorCode: Number });
    const Signup = defineModel('Signup', { fee: Number, born: String, address: Place });
    const mapper = createMapper({ strategy: typeorm() });
    mapper.createMap(Signup, Author).forMember('passwordHash', (m) => m.fromValue('y'));
    const built = mapper.map({ fee: 2, born: '2001-01-01', address: { city: 'Rome', doorCode: 9 } }, Signup, Author);
    expect(built).toMatchObject({ fee: '2', address: expect.any(Address) });
    const { id } = await dataSource.manager.save(built);
    expect(await dataSource.manager.findOneBy(Author, { id })).toMatchObject({ address: { doorCode: '9' } });
  });
});

describe.each([
  ['listed', [ShelfSchema, VolumeSchema]],
  ['loaded from a file pattern', [`${__dirname}/strategy-schemas.ts`]],
])('mapping entity schemas that are %s', (_, entities) => {
  const VolumeDto = defineModel('VolumeDto', { title: String });
  const ShelfDto = defineModel('ShelfDto', { label: String, volumes: [VolumeDto] });
  let dataSource: DataSource;
  let shelf: Shelf;

  beforeAll(async () => {
    dataSource = await open(entities);
    await dataSource.manager.save(Shelf, { room: 'Attic', volumes: [{ title: 'Odes', cost: 3 }] });
    shelf = await dataSource.manager.findOneOrFail(Shelf, { where: { id: 1 }, relations: { volumes: true } });
  });
  afterAll(() => dataSource.destroy());

  it("follows relations by name, and reads the class's getters", () => {
    const mapper = createMapper({ strategy: typeorm({ dataSource }) });
    mapper.createMap(Shelf, ShelfDto);
    expect(mapper.map(shelf, Shelf, ShelfDto)).toEqual({ label: 'Attic 1', volumes: [{ title: 'Odes' }] });
  });

  it('uses the map that was registered for a nested schema', () => {
    const mapper = createMapper({ strategy: typeorm({ dataSource }) });
    mapper.createMap(Shelf, ShelfDto);
    mapper.createMap(VolumeSchema, VolumeDto).forMember('title', (m) => m.fromValue('withheld'));
    mapper.validate();
    expect(mapper.map(shelf, Shelf, ShelfDto).volumes).toEqual([{ title: 'withheld' }]);
  });

  it('takes a schema and its class for the same model', () => {
    const Room = defineModel('Room', { room: String });
    const Located = defineModel('Located', { shelf: Room });
    const mapper = createMapper({ strategy: typeorm({ dataSource }) });
    mapper.createMap(VolumeSchema, Located);
    mapper.createMap(ShelfSchema, Room).forMember('room', (m) => m.fromValue('withheld'));
    const volume = { id: 1, title: 'Odes', cost: 3, shelf };
    expect(mapper.map(volume, VolumeSchema, Located)).toEqual({ shelf: { room: 'withheld' } });
    expect(mapper.map(shelf, Shelf, Room)).toEqual({ room: 'withheld' });
  });

  it("builds a schema's class", () => {
    const Room = defineModel('Room', { room: String });
    const mapper = createMapper({ strategy: typeorm({ dataSource }) });
    mapper.createMap(Room, ShelfSchema);
    expect(mapper.map({ room: 'Hall' }, Room, ShelfSchema)).toBeInstanceOf(Shelf);
  });
});

describe('a relation to an entity that is not known', () => {
  const LoanSchema = new EntitySchema<{ id: number; reader: object }>({
    name: 'Loan',
    columns: { id: { type: Number, primary: true } },
    relations: { reader: { type: 'many-to-one', target: 'Reader' } },
  });
  const validate = (destination: any) => {
    const mapper = createMapper({ strategy: typeorm() });
    mapper.createMap(LoanSchema, destination);
    mapper.validate();
  };

  it('is a problem for a map that reads it', () => {
    expect(() => validate(defineModel('Dto', { reader: Object }))).toThrow("no known entity is named 'Reader'");
  });

  it('is none for a map that does not', () => {
    expect(() => validate(defineModel('Dto', { id: Number }))).not.toThrow();
  });
});
