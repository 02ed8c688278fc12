import { AutoMap } from 'nestjs-profile-mapper/core';
import { typeorm } from 'nestjs-profile-mapper/typeorm';
import { Column, DataSource, Entity, JoinColumn, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { describeBothWays } from '../support.js';

@Entity()
class Author {
  @PrimaryGeneratedColumn() id!: number;
  @Column() name!: string;
  @Column({ default: '' }) city!: string;
}
@Entity()
class Book {
  @PrimaryGeneratedColumn() id!: number;
  @ManyToOne(() => Author, { cascade: true }) author!: Author | null;
}

class FlatDto {
  @AutoMap() authorId?: number | null;
  @AutoMap() authorName?: string | null;
}
class AuthorDto {
  @AutoMap() id?: number | string;
  @AutoMap() name?: string;
}
class NestedDto {
  @AutoMap(() => AuthorDto) author?: AuthorDto;
}

describeBothWays('a PATCH that names a related record by its key', (newMapper) => {
  const mapper = newMapper({ strategy: typeorm() });
  mapper.createMap(Book, FlatDto).reverseMap();
  mapper.createMap(NestedDto, Book);
  let db: DataSource;

  beforeEach(async () => {
    db = new DataSource({ type: 'sqlite', database: ':memory:', synchronize: true, entities: [Author, Book] });
    await db.initialize();
    await db.manager.save(Author, [
      { name: 'Ada', city: 'London' },
      { name: 'Grace', city: 'Arlington' },
    ]);
    await db.manager.save(Book, { author: { id: 1 } });
  });
  afterEach(() => db.destroy());

  const load = () => db.manager.findOneOrFail(Book, { where: { id: 1 }, relations: { author: true } });

  it.each([
    ['links the other record', FlatDto, { authorId: 2 }, 2, 'Ada London, Grace Arlington'],
    ['links it from a nested DTO', NestedDto, { author: { id: 2 } }, 2, 'Ada London, Grace Arlington'],
    ['writes the rest to the other record', FlatDto, { authorId: 2, authorName: 'G' }, 2, 'Ada London, G Arlington'],
    ['updates the same record', FlatDto, { authorId: 1, authorName: 'A' }, 1, 'A London, Grace Arlington'],
    ['updates it without a key', NestedDto, { author: { name: 'A' } }, 1, 'A London, Grace Arlington'],
    ['unlinks it by null', FlatDto, { authorId: null, authorName: null }, undefined, 'Ada London, Grace Arlington'],
  ])('%s', async (_name, Dto: any, patch, authorId, authors) => {
    await db.manager.save(mapper.mapInto(patch, await load(), Dto, Book));
    expect((await load()).author?.id).toBe(authorId);
    const all = await db.manager.find(Author, { order: { id: 'ASC' } });
    expect(all.map(({ name, city }) => `${name} ${city}`).join(', ')).toBe(authors);
  });

  it('keeps the stored object when the key is the same as text', async () => {
    const book = await load();
    const { author } = book;
    expect(mapper.mapInto({ author: { id: '1' } }, book, NestedDto, Book).author).toBe(author);
  });

  it('unlinks a relation that is not loaded, and says so in a new entity too', () => {
    expect(mapper.mapInto({ authorId: null }, new Book(), FlatDto, Book).author).toBeNull();
    expect(mapper.map({ authorId: null }, FlatDto, Book).author).toBeNull();
    expect(mapper.map({ authorName: null }, FlatDto, Book).author).toBeUndefined();
  });
});

@Entity()
class Post {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ nullable: true }) authorId!: number;
  @ManyToOne(() => Author) author!: Author;
  @Column({ name: 'checked_by', nullable: true }) reviewer!: number;
  @ManyToOne(() => Author) @JoinColumn({ name: 'checked_by' }) checker!: Author;
  @Column({ nullable: true }) editorId!: number;
  @ManyToOne(() => Author, { lazy: true }) declare editor: Promise<Author>;
  @Column({ default: 0 }) authorRank!: number;
}
class PostPatch {
  @AutoMap(() => AuthorDto) author?: AuthorDto;
  @AutoMap() authorId?: number | null;
  @AutoMap() reviewer?: number;
  @AutoMap() editorId?: number;
  @AutoMap() authorRank?: number;
}

describeBothWays('a PATCH of a join column, whose relation is loaded', (newMapper) => {
  const mapper = newMapper({ strategy: typeorm() });
  mapper.createMap(PostPatch, Post);
  let db: DataSource;
  let post: Post;

  beforeEach(async () => {
    db = new DataSource({ type: 'sqlite', database: ':memory:', synchronize: true, entities: [Author, Post] });
    await db.initialize();
    await db.manager.save(Author, [{ name: 'Ada' }, { name: 'Grace' }]);
    await db.manager.insert(Post, { authorId: 1, reviewer: 1, editorId: 1 });
    post = await db.manager.findOneOrFail(Post, { where: { id: 1 }, relations: { author: true, checker: true } });
    await post.editor;
  });
  afterEach(() => db.destroy());

  it.each([{ authorId: 2 }, { authorId: null }, { reviewer: 2 }, { editorId: 2 }])('saves %j', async (patch) => {
    await db.manager.save(mapper.mapInto(patch, post, PostPatch, Post));
    const expected = { authorId: 1, reviewer: 1, editorId: 1, ...patch };
    expect(await db.manager.findOneBy(Post, { id: 1 })).toMatchObject(expected);
    expect((await post.editor).id).toBe(expected.editorId);
  });

  it('leaves the relation loaded if the key stays, if another column changes, or if the patch fails', () => {
    mapper.mapInto({ authorId: 1, authorRank: 5 }, post, PostPatch, Post);
    expect(() => mapper.mapInto({ authorId: 2, authorRank: 'x' as never }, post, PostPatch, Post)).toThrow();
    expect(post.author.name).toBe('Ada');
  });

  it('keeps a relation that the same patch sets', () => {
    expect(mapper.mapInto({ authorId: 2, author: { id: 2 } }, post, PostPatch, Post).author.id).toBe(2);
  });
});
