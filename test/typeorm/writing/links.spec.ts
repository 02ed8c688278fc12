import { Body, Controller, Patch } from '@nestjs/common';
import { IsInt, IsOptional, IsString } from 'class-validator';
import { AutoMap, InjectMapper, Mapper, MappingError } from 'nestjs-profile-mapper';
import { typeorm } from 'nestjs-profile-mapper/typeorm';
import {
  Column,
  Entity,
  JoinColumn,
  JoinTable,
  ManyToMany,
  ManyToOne,
  PrimaryColumn,
  PrimaryGeneratedColumn,
} from 'typeorm';
import { serve } from '../../nest/serve.js';
import { problemsOf } from '../../support.js';
import { useDatabase } from '../projection/database.js';

@Entity()
class Author {
  @PrimaryColumn() id!: number;
  @Column({ unique: true }) handle!: string;
  @Column() fans: number = 0;
}
@Entity()
class Book {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ default: '' }) title!: string;
  @Column('int', { nullable: true }) authorId!: number | null;
  @ManyToOne(() => Author, { cascade: ['update'] }) @JoinColumn({ name: 'author_id' }) author!: Author | null;
  @ManyToOne(() => Author) @JoinColumn({ name: 'editor', referencedColumnName: 'handle' }) editor!: Author | null;
  @ManyToMany(() => Author, { cascade: ['update'] }) @JoinTable() readers!: Author[];
  @ManyToOne(() => Author, { lazy: true }) critic!: Promise<Author | null>;
}

class Request {
  @AutoMap() key?: unknown;
}
class BookPatch {
  @IsOptional() @IsInt() id?: number;
  @IsOptional() @IsString() title?: string;
}

const { dataSource, newMapper } = useDatabase([Author, Book]);
const AUTHORS = [1, 2].map((id) => ({ id, handle: `a${id}`, fans: 40 }));
const books = () => dataSource.getRepository(Book);
const load = (id: number) =>
  books().findOneOrFail({ where: { id }, relations: { author: true, editor: true, readers: true, critic: true } });
const storedBook = async () => load((await books().save({ author: { id: 1 }, readers: [{ id: 1 }] })).id);

function mapperWith(member: string, rule: (m: any) => any) {
  const mapper = newMapper({ strict: true });
  mapper.createMap(Request, Book).forMember(member as 'title', rule);
  return mapper;
}
const linking = (member: string) => mapperWith(member, (m) => m.mapFrom('key').link());

beforeAll(() => dataSource.manager.insert(Author, AUTHORS));
afterEach(async () => expect(await dataSource.manager.find(Author, { order: { id: 'ASC' } })).toEqual(AUTHORS));

describe('link()', () => {
  const patched = async (member: string, key: unknown) =>
    load((await books().save(linking(member).mapInto({ key }, await storedBook(), Request, Book))).id);

  it('wins over a loaded join column, unlinks with null, and keeps what is absent', async () => {
    expect(await patched('author', 2)).toMatchObject({ authorId: 2, author: { id: 2 } });
    expect(await patched('author', null)).toMatchObject({ authorId: null, author: null });
    expect(await patched('author', undefined)).toMatchObject({ authorId: 1 });
  });

  it('takes a list of keys, in any form that converts', async () => {
    expect((await patched('readers', ['2', 2])).readers).toEqual([AUTHORS[1]]);
    expect((await patched('readers', [])).readers).toEqual([]);
  });

  it('takes the column that the relation refers to', async () => {
    expect((await patched('editor', 'a2')).editor).toEqual(AUTHORS[1]);
  });

  it('sets a lazy relation', async () => {
    expect(await (await patched('critic', 2)).critic).toEqual(AUTHORS[1]);
    const created = await books().save(linking('critic').map({ key: 2 }, Request, Book));
    expect(await (await load(created.id)).critic).toEqual(AUTHORS[1]);
  });

  it('keeps an entity that is loaded', async () => {
    const book = await storedBook();
    const [reader] = book.readers;
    expect(linking('readers').mapInto({ key: [2, 1] }, book, Request, Book).readers[1]).toBe(reader);
  });

  it.each([
    ['author', { id: 2, fans: 0 }, 'author'],
    ['author', [2], 'author'],
    ['readers', 2, 'readers'],
    ['readers', [1, null], 'readers[1]'],
    ['readers', [1, 'x'], 'readers[1]'],
  ])('refuses for %s the key %j', (member, key, path) => {
    const map = () => linking(member).map({ key }, Request, Book);
    expect(map).toThrow(expect.objectContaining({ code: 'CONVERSION_FAILED', path }));
  });

  it('needs a relation', () => {
    expect(problemsOf(linking('title'))).toEqual(['INVALID_RULE title']);
  });

  it('is not done by convention, and start-up shows its line', () => {
    class NewBook {
      @IsInt() editorId!: number;
      @IsInt({ each: true }) readerIds!: number[];
    }
    const mapper = newMapper();
    mapper.createMap(NewBook, Book);
    expect(() => mapper.validate()).toThrow("forMember('editor', (m) => m.mapFrom('editorId').link())");
    expect(() => mapper.validate()).toThrow("forMember('readers', (m) => m.mapFrom('readerIds').link())");
  });
});

describe('a related entity that is built from its key alone', () => {
  it.each([
    ['a plain object', (id: number) => ({ id })],
    ['a new instance', (id: number) => Object.assign(new Author(), { id })],
  ])('has no initial values, when a rule gives %s', async (_kind, stub) => {
    const mapper = mapperWith('readers', (m) => m.mapFrom('key').transform((ids: number[]) => ids.map(stub)));
    const book = await books().save(mapper.map({ key: [2] }, Request, Book));
    expect((await load(book.id)).readers).toEqual([AUTHORS[1]]);
  });

  it.each([true, false])('has none under forPath, with compile: %s', async (compile) => {
    const mapper = newMapper({ strict: true, compile });
    mapper.createMap(Request, Book).forPath('author.id', (m: any) => m.mapFrom('key'));
    const created = await books().save(mapper.map({ key: 2 }, Request, Book));
    const updated = await books().save(mapper.mapInto({ key: 2 }, await storedBook(), Request, Book));
    for (const { id } of [created, updated]) expect((await load(id)).author).toEqual(AUTHORS[1]);
  });
});

describe("the target's generated key", () => {
  const book = (id?: number) => Object.assign(new Book(), { id, title: 'Old' });

  it('cannot be changed by convention, and nothing else changes then', () => {
    const mapper = newMapper();
    mapper.createMap(BookPatch, Book);
    const target = book(1);
    for (const id of [2, null as never]) {
      const patch = () => mapper.mapInto({ title: 'New', id }, target, BookPatch, Book);
      expect(patch).toThrow(expect.objectContaining({ code: 'KEY_CHANGED', path: 'id' }));
    }
    expect(target).toEqual(book(1));
    expect(mapper.mapInto({ id: 1 }, book(1), BookPatch, Book).id).toBe(1);
    expect(mapper.mapInto({ id: 2 }, book(), BookPatch, Book).id).toBe(2);
  });

  it('can be changed by a rule', () => {
    expect(mapperWith('id', (m) => m.mapFrom('key')).mapInto({ key: 2 }, book(1), Request, Book).id).toBe(2);
  });

  it('is a 400 in Nest, as a null is under strict, and still a MappingError', async () => {
    const caught: unknown[] = [];
    @Controller()
    class Books {
      constructor(@InjectMapper() private readonly mapper: Mapper) {}
      @Patch() update(@Body() dto: BookPatch) {
        try {
          return this.mapper.mapInto(dto, book(1), BookPatch, Book);
        } catch (error) {
          caught.push(error instanceof MappingError && error.code);
          throw error;
        }
      }
    }
    const options = { strategy: typeorm(), strict: true };
    const { http } = await serve([Books], { options, maps: (profile) => profile.createMap(BookPatch, Book) });
    const refusal = (text: string) => ({ statusCode: 400, error: 'Bad Request', message: [text] });
    await http.patch('/').send({ id: 2 }).expect(400, refusal('id: it cannot be changed.'));
    await http.patch('/').send({ title: null }).expect(400, refusal('title: it must not be null.'));
    expect(caught).toEqual(['KEY_CHANGED', 'NULL_NOT_ALLOWED']);
  });
});
