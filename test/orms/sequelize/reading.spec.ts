import { AutoMap, enumOf, nullable, optional } from 'nestjs-profile-mapper/core';
import { count } from 'nestjs-profile-mapper/plain';
import { findOptionsFor, sequelize } from 'nestjs-profile-mapper/sequelize';
import { Column, Model, Table } from 'sequelize-typescript';
import { describeBothWays, failureOf, problemsOf } from '../../support.js';
import { dto } from '../dto.js';
import { Author, Book, Tag, useBookshop } from './bookshop.js';

const statements = useBookshop();
const BY_ID = { order: ['id'] };

describeBothWays("Sequelize's records", (newMapper) => {
  const strict = () => newMapper({ strategy: sequelize(), strict: true });

  it('have their attributes and associations as members, as raw rows do', async () => {
    const Dto = dto({
      id: String,
      format: enumOf(['paper', 'ebook']),
      price: Number,
      keywords: [String],
      extra: dto({ colour: String }),
      author: dto({ name: String, bornOn: Date }),
    });
    const mapper = strict();
    mapper.createMap(Book, Dto);
    const author = { name: 'Ada', bornOn: new Date('1815-12-10') };
    const wanted = { id: '1', format: 'ebook', price: 19.9, keywords: ['engine'], extra: { colour: 'red' }, author };
    for (const options of [{}, { raw: true, nest: true }])
      expect(mapper.map(await Book.findByPk(1, { include: [Author], ...options }), Book, Dto)).toEqual(wanted);
  });

  it('are checked at start-up', () => {
    class Loose {
      @AutoMap() titel!: string;
      @AutoMap() author!: { name: string } | null;
      @AutoMap() price!: number | null;
      @AutoMap() extra!: { colour: string } | null;
    }
    class Whole extends Book {}
    const mapper = strict();
    mapper.createMap(Book, Loose);
    mapper.createMap(Book, dto({ tags: [Tag], sequelize: Object }));
    mapper.createMap(Author, dto({ passwordHash: String }));
    mapper.createMap(Book, Whole).forMember('author', (m) => m.ignore());
    expect(problemsOf(mapper)).toEqual(
      expect.arrayContaining([
        'UNMAPPED_MEMBER titel',
        'UNTYPED_MEMBER author',
        'UNCONVERTED_VALUE price',
        'UNCUT_OBJECT extra',
        'ENTITY_IN_DTO tags',
        'UNMAPPED_MEMBER sequelize',
        'UNMAPPED_MEMBER passwordHash',
        'ENTITY_IN_DTO',
      ]),
    );
  });

  it('are refused without an association or an attribute that the DTO does not call optional', async () => {
    const [Needs, MayLack] = [dto({ title: String, authorName: String }), dto({ authorName: optional(String) })];
    const mapper = strict();
    mapper.createMap(Book, Needs);
    mapper.createMap(Book, MayLack);
    const [book, key] = [await Book.findByPk(1), await Book.findByPk(1, { attributes: ['id'] })];
    expect(failureOf(() => mapper.map(book, Needs))).toMatchObject({ code: 'NOT_LOADED', path: 'authorName' });
    expect(failureOf(() => mapper.map(key, Needs))).toMatchObject({ code: 'NOT_LOADED', path: 'title' });
    expect(mapper.map(book, MayLack)).toEqual({});
  });

  it('never pass whole through free-form data', async () => {
    const Dto = dto({ more: Object });
    const mapper = strict();
    mapper.createMap(Book, Dto).forMember('more', (m) => m.mapFrom((book) => ({ by: book.author })));
    const book = await Book.findByPk(1, { include: [Author] });
    expect(failureOf(() => mapper.map(book, Dto))).toMatchObject({ code: 'ENTITY_LEAK' });
  });

  it('need their model to be initialized, unless it is only a base', () => {
    class Named extends Model {
      @Column declare name: string;
    }
    @Table
    class Forgotten extends Named {}
    const mapper = strict();
    mapper.createMap(Named, dto({ name: String }));
    expect(problemsOf(mapper)).toEqual([]);
    mapper.createMap(Forgotten, dto({ name: String }));
    expect(() => mapper.validate()).toThrow(/Forgotten.*has not initialized/);
  });
});

describeBothWays("Sequelize's findOptionsFor", (newMapper) => {
  const strict = () => newMapper({ strategy: sequelize(), strict: true });

  it('loads what the map reads and no more, with a limit too', async () => {
    const Dto = dto({ title: String, authorName: String, chapterCount: Number, tags: [dto({ name: String })] });
    const mapper = strict();
    mapper.createMap(Book, Dto).forMember('chapterCount', (m) => m.mapFrom('chapters').convertUsing(count()));
    for (const page of [{}, { limit: 2 }]) {
      const books = await Book.findAll({ ...findOptionsFor(mapper, Book, Dto), ...BY_ID, ...page });
      expect(mapper.mapArray(books, Dto)).toEqual([
        { title: 'Notes', authorName: 'Ada', chapterCount: 2, tags: [{ name: 'maths' }] },
        // The default scope of Tag has a `where`, and this book has no tag.
        { title: 'Tables', authorName: 'Bo', chapterCount: 1, tags: [] },
      ]);
    }
    expect(statements).toHaveLength(4);
    expect(statements.join()).not.toMatch(/subtitle|bornOn|heading|passwordHash/);
  });

  it('loads what list steps read', async () => {
    const Dto = dto({ shortest: nullable(dto({ heading: String })) });
    const mapper = strict();
    mapper.createMap(Book, Dto).forMember('shortest', (m) =>
      m
        .mapFrom('chapters')
        .where({ id: { gt: 0 } })
        .orderBy({ pages: 'ASC' })
        .first(),
    );
    const book = await Book.findByPk(1, findOptionsFor(mapper, Book, Dto));
    expect(mapper.map(book, Book, Dto)).toEqual({ shortest: { heading: 'Loops' } });
  });

  it('follows associations at any depth', async () => {
    const Dto = dto({
      author: dto({
        bio: nullable(dto({ text: String })),
        books: [dto({ tags: [dto({ name: String })], chapters: [dto({ pages: Number })] })],
      }),
    });
    const mapper = strict();
    mapper.createMap(Book, Dto);
    const book = await Book.findByPk(1, findOptionsFor(mapper, Book, Dto));
    expect(mapper.map(book, Dto)).toEqual({
      author: { bio: null, books: [{ tags: [{ name: 'maths' }], chapters: [{ pages: 12 }, { pages: 1 }] }] },
    });
  });

  it('loads what a virtual attribute lists, or else all that the default scope does', async () => {
    const [Listed, Unlisted] = [dto({ initial: String }), dto({ caption: String })];
    const mapper = strict();
    mapper.createMap(Author, Listed);
    mapper.createMap(Author, Unlisted);
    expect(mapper.map(await Author.findByPk(1, findOptionsFor(mapper, Author, Listed)), Listed)).toEqual({
      initial: 'A',
    });
    expect(statements.join()).not.toContain('bornOn');
    const author = await Author.findByPk(1, findOptionsFor(mapper, Author, Unlisted));
    expect(mapper.map(author, Unlisted)).toEqual({ caption: 'Ada, 1815-12-10' });
    expect(statements.join()).not.toContain('passwordHash');
  });

  it('loads what the default scope leaves out for a rule in the right group, and takes a scoped model', async () => {
    class Dto {
      @AutoMap() name!: string;
      @AutoMap({ groups: ['admin'] }) hash!: string;
    }
    const mapper = strict();
    mapper.createMap(Author, Dto).forMember('hash', (m) => m.mapFrom('passwordHash'));
    expect(findOptionsFor(mapper, Author, Dto)).toEqual({ attributes: ['id', 'name'], include: [] });
    expect(() => findOptionsFor(mapper, Dto, Dto)).toThrow('Sequelize has initialized');
    const admin = { groups: ['admin'] };
    for (const model of [Author, Author.unscoped()]) {
      const author = await model.findByPk(1, findOptionsFor(mapper, model, Dto, admin));
      expect(mapper.map(author, Dto, admin)).toEqual({ name: 'Ada', hash: 'hash(sesame)' });
    }
  });
});
