import { AutoMap, enumOf, nullable } from 'nestjs-profile-mapper/core';
import { typeorm } from 'nestjs-profile-mapper/typeorm';
import * as orm from 'typeorm';
import { Column, DataSource, Entity, EntitySchema, PrimaryGeneratedColumn, type Relation } from 'typeorm';
import { typesOf, Unknown } from '../model/described.js';

enum Level {
  Low,
  High,
}

/** Decorates as esbuild does: without the compiler's type metadata. */
function bare(decorator: PropertyDecorator) {
  class Bare {}
  decorator(Bare.prototype, 'value');
  return typesOf(typeorm(), Bare);
}

describe('the type of a column, without type metadata', () => {
  const transformer = { from: String, to: String };
  it.each<[string, PropertyDecorator, unknown]>([
    ['varchar', Column('varchar'), String],
    ['int', Column('int'), Number],
    ['boolean', Column('boolean'), Boolean],
    ['timestamptz', Column('timestamptz'), Date],
    ['a constructor', Column({ type: Date }), Date],
    ['jsonb', Column('jsonb'), Object],
    ['simple-array', Column('simple-array'), [String]],
    ['nullable', Column('text', { nullable: true }), nullable(String)],
    ['an array', Column('int', { array: true }), [Number]],
    ['an array of decimals', Column('decimal', { array: true }), Array],
    ['an enum', Column({ type: 'enum', enum: Level }), enumOf([0, 1])],
    ['an array of an enum', Column({ type: 'enum', enum: ['a', 'b'], array: true }), [enumOf(['a', 'b'])]],
    ['a generated id', PrimaryGeneratedColumn(), Number],
    ['a generated uuid', PrimaryGeneratedColumn('uuid'), String],
    ['a creation date', orm.CreateDateColumn(), Date],
    ['a deletion date', orm.DeleteDateColumn(), nullable(Date)],
    ['a version', orm.VersionColumn(), Number],
    ['a virtual column', orm.VirtualColumn('int', { query: () => 'SELECT 1' }), Number],
    ['a nullable decimal', Column('decimal', { nullable: true }), nullable(Unknown)],
  ])('is stated for %s', (_, decorator, type) => {
    expect(bare(decorator)).toStrictEqual({ value: type });
  });

  it.each<[string, PropertyDecorator]>([
    ['decimal', Column('decimal')],
    ['bigint', Column('bigint')],
    ['a generated bigint', PrimaryGeneratedColumn({ type: 'bigint' })],
    ['tinyint', Column('tinyint')],
    ['date', Column('date')],
    ['blob', Column('blob')],
    ['a transformer', Column('varchar', { transformer })],
    ['a view column', orm.ViewColumn()],
  ])('is left open for %s', (_, decorator) => {
    expect(bare(decorator)).toStrictEqual({ value: undefined });
  });
});

describe('decorated entities', () => {
  class Address {
    @Column() city!: string;
  }
  abstract class Stored {
    @PrimaryGeneratedColumn() id!: number;
    @Column({ select: false }) secret!: string;
  }
  @Entity('labels')
  class Label extends Stored {}
  @Entity()
  @orm.TableInheritance({ column: 'kind' })
  class Post extends Stored {
    @Column(() => Address) address!: Address;
    @orm.ManyToOne(() => Label, { nullable: false }) main!: Relation<Label>;
    @orm.ManyToOne('Label') byClassName!: Relation<Label> | null;
    @orm.ManyToMany('labels') byTableName!: Label[];
    @orm.ManyToMany(() => Label) lazy!: Promise<Label[]>;
    @orm.RelationId((post: Post) => post.byTableName) labelIds!: number[];
    @orm.RelationId('byClassName') labelId!: number | null;
  }
  @orm.ChildEntity()
  class Video extends Post {
    @Column() seconds!: number;
  }

  it('have their columns, relations, embedded types and relation ids', () => {
    expect(typesOf(typeorm(), Post)).toStrictEqual({
      id: Number,
      secret: String,
      address: Address,
      main: Label,
      byClassName: nullable(Label),
      byTableName: [Label],
      lazy: [Label],
      labelIds: Array,
      labelId: nullable(Unknown),
    });
  });

  it('inherit members', () => {
    expect(typesOf(typeorm(), Video)).toStrictEqual({ ...typesOf(typeorm(), Post), seconds: Number });
  });

  it('keep a column with select: false from convention', () => {
    const members = typeorm().describe(Video)?.members ?? [];
    expect(members.filter((member) => member.explicitOnly).map((member) => member.name)).toEqual(['secret']);
  });

  it('count as entities, as embedded classes do and other classes do not', () => {
    expect([Post, Address, class {}, {}].map((model) => typeorm().describe(model)?.entity)).toEqual([
      true,
      true,
      undefined,
      undefined,
    ]);
  });

  it('have tree relations', () => {
    @Entity()
    @orm.Tree('closure-table')
    class Folder {
      @orm.TreeParent() parent!: Folder | null;
      @orm.TreeChildren() children!: Folder[];
    }
    expect(typesOf(typeorm(), Folder)).toStrictEqual({ parent: nullable(Folder), children: [Folder] });
  });

  it("leave the type to the property's declaration or to @AutoMap where these differ from the column", () => {
    class Row {
      @Column('int') on!: boolean;
      @Column('datetime') at!: string;
      @Column('json') @AutoMap(() => Address) shape!: object;
      @Column({ type: 'simple-enum', enum: Level }) level!: Level;
    }
    expect(typesOf(typeorm(), Row)).toStrictEqual({
      on: undefined,
      at: undefined,
      shape: undefined,
      level: enumOf(Level),
    });
  });

  it('tell entities of one name apart by the data source', () => {
    const twin = () => {
      @Entity()
      class Twin {}
      return Twin;
    };
    const [, second] = [twin(), twin()];
    class Holder {
      @orm.OneToMany('Twin', 'holder') twins!: object[];
    }
    const dataSource = new DataSource({ type: 'sqlite', database: ':memory:', entities: [second] });
    expect((typesOf(typeorm({ dataSource }), Holder).twins as unknown[])[0]).toBe(second);
  });
});

describe('entity schemas', () => {
  class Person {
    id!: number;
  }
  class Point {}
  const PointSchema = new EntitySchema<any>({ name: 'Point', target: Point, columns: { x: { type: 'float' } } });
  const PersonSchema = new EntitySchema({ name: 'Person', target: Person, columns: { id: { type: Number } } });
  const TopicSchema = new EntitySchema<any>({ name: 'Topic', columns: { id: { type: 'uuid' } } });
  const NoteSchema = new EntitySchema<any>({
    name: 'Note',
    columns: { text: { type: 'text', name: 'body', nullable: true }, gone: { type: Date, deleteDate: true } },
    embeddeds: { at: { schema: PointSchema } },
    relations: {
      author: { type: 'many-to-one', target: 'Person', nullable: false },
      topics: { type: 'many-to-many', target: 'Topic' },
    },
    relationIds: { topicIds: { relationName: 'topics' } },
  });
  const entities = { PersonSchema, TopicSchema, NoteSchema };
  const strategy = () => typeorm({ dataSource: new DataSource({ type: 'sqlite', database: ':memory:', entities }) });

  it('are described through a data source that is not initialised', () => {
    expect(typesOf(strategy(), NoteSchema)).toStrictEqual({
      text: nullable(String),
      gone: nullable(Date),
      at: Point,
      author: Person,
      topics: [TopicSchema],
      topicIds: Array,
    });
  });

  it('describe their target classes, embedded ones too', () => {
    expect(typesOf(strategy(), Person)).toStrictEqual({ id: Number });
    expect(typesOf(strategy(), Point)).toStrictEqual({ x: Number });
  });

  it('need no data source to be described themselves', () => {
    expect(typeorm().describe(PersonSchema)).toMatchObject({ name: 'Person', class: Person, entity: true });
  });

  it('refuse a data source that is not passed as { dataSource }', () => {
    const dataSource = new DataSource({ type: 'sqlite', database: ':memory:' });
    expect(() => typeorm(dataSource as any)).toThrow('INVALID_OPTION');
    expect(() => typeorm({ dataSource: Promise.resolve(dataSource) as any })).toThrow('INVALID_OPTION');
  });
});
