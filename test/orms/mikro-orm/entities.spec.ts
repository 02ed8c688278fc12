import { Collection, EntitySchema, MikroORM, ref, wrap } from '@mikro-orm/postgresql';
import { AutoMap, defineModel, nullable, optional } from 'nestjs-profile-mapper';
import { findOptionsFor, mikroOrm } from 'nestjs-profile-mapper/mikro-orm';
import { count } from 'nestjs-profile-mapper/plain';
import { describeBothWays, failureOf, problemsOf } from '../../support';
import { newDatabase } from '../database';
import {
  Author,
  AuthorDto,
  Book,
  BookDto,
  BookProfile,
  Chapter,
  configFor,
  CreateBookDto,
  fill,
  NOTES,
  Tag,
  UpdateBookDto,
} from './library';

const queries: string[] = [];
let orm: MikroORM;
let em: MikroORM['em'];

beforeAll(async () => {
  orm = await MikroORM.init(configFor(await newDatabase(), queries));
  await orm.schema.createSchema();
});
afterAll(() => orm.close());
beforeEach(async () => {
  await fill(orm);
  em = orm.em.fork();
});

/** The statements that a flush sends. */
async function flushed() {
  queries.length = 0;
  await em.flush();
  return queries.filter((query) => !/^(begin|commit|select)/.test(query)).map((query) => query.replaceAll('"', ''));
}

const wholeBook = () =>
  em.findOneOrFail(Book, 1, { populate: ['author.books', 'editor', 'tags', 'chapters', 'blurb'] });

describeBothWays('MikroORM', (create) => {
  const newMapper = () => create({ strategy: mikroOrm(), strict: true });
  const bookMapper = () => newMapper().addProfile(BookProfile);
  const patch = (request: UpdateBookDto, book: Book) => bookMapper().mapInto(request, book, UpdateBookDto, Book);

  describe('reading', () => {
    it('reads loaded collections and references, and cuts them', async () => {
      expect(bookMapper().map(await wholeBook(), BookDto)).toEqual(NOTES);
    });

    it('gives keys without a query, and reports the rest as not loaded', async () => {
      const Key = defineModel('Key', { id: Number });
      const Keys = defineModel('Keys', {
        authorId: Number,
        editor: Key,
        tagIds: [String],
        authorName: optional(String),
        chapters: optional([Key]),
      });
      const mapper = bookMapper();
      mapper.createMap(Book, Keys);
      const book = await em.findOneOrFail(Book, 1, { populate: ['tags:ref'] });
      queries.length = 0;
      expect(await mapper.mapAsync(book, Book, Keys)).toEqual({ authorId: 1, editor: { id: 2 }, tagIds: ['a', 'b'] });
      expect(queries).toEqual([]);
      expect(failureOf(() => mapper.map(book, Book, BookDto))).toMatchObject({ code: 'NOT_LOADED', path: 'author' });
      await book.author.load();
      expect(failureOf(() => mapper.map(book, Book, BookDto))).toMatchObject({ code: 'NOT_LOADED', path: 'chapters' });
    });

    it('gives rules arrays and entities', async () => {
      const Dto = defineModel('Dto', { chapters: Number, labels: String, by: String });
      const mapper = newMapper();
      mapper
        .createMap(Book, Dto)
        .forMember('chapters', (m) => m.mapFrom('chapters').convertUsing(count()))
        .forMember('labels', (m) => m.mapFrom('tags').transform((tags) => tags.map(({ label }) => label).join()))
        .forMember('by', (m) => m.mapFrom(['author.name', 'chapters.0.title'], (name, title) => `${name}: ${title}`));
      expect(mapper.map(await wholeBook(), Book, Dto)).toEqual({ chapters: 2, labels: 'Art,Bees', by: 'Ada: One' });
    });

    it('refuses at start-up what is hidden, or would leak', () => {
      const mapper = newMapper();
      mapper.createMap(
        Book,
        defineModel('Dto', { authorPassword: String, author: String, tags: Object, editor: Author }),
      );
      expect(problemsOf(mapper)).toEqual(
        expect.arrayContaining([
          'UNMAPPED_MEMBER authorPassword',
          'NO_CONVERSION author',
          'UNTYPED_MEMBER tags',
          'ENTITY_IN_DTO editor',
        ]),
      );
    });

    it('tells a nullable property without a value from one that was not loaded', async () => {
      const Dto = defineModel('Dto', { day: nullable(String), editorId: nullable(Number) });
      const mapper = bookMapper();
      mapper.createMap(Book, Dto);
      const book = mapper.map({ title: 'New', authorId: 1 }, CreateBookDto, Book);
      await em.persist(book).flush();
      expect(mapper.map(book, Book, Dto)).toEqual({});
      const partial = await em.findOneOrFail(Book, 1, { fields: ['title'] });
      expect(failureOf(() => mapper.map(partial, Book, Dto))).toMatchObject({ code: 'NOT_LOADED', path: 'day' });
    });

    it('reports a lazy property that was not loaded', async () => {
      const Dto = defineModel('Dto', { blurb: String, authorBio: String });
      const mapper = newMapper();
      mapper.createMap(Book, Dto);
      const book = await em.findOneOrFail(Book, 1, { populate: ['author'] });
      expect(failureOf(() => mapper.map(book, Book, Dto))).toMatchObject({ code: 'NOT_LOADED', path: 'blurb' });
      await book.blurb?.load();
      expect(failureOf(() => mapper.map(book, Book, Dto))).toMatchObject({ code: 'NOT_LOADED', path: 'authorBio' });
    });
  });

  describe.each(['joined', 'select-in'] as const)('findOptionsFor, loaded %s', (strategy) => {
    async function read(entity: any, shape: any) {
      const Dto = typeof shape === 'function' ? shape : defineModel('Dto', shape);
      const mapper = newMapper();
      mapper.createMap(entity, Dto);
      queries.length = 0;
      const found = await orm.em
        .fork()
        .find<any>(entity, {}, { ...findOptionsFor(mapper, entity, Dto), strategy, orderBy: { id: 'asc' } });
      return mapper.mapArray(found, entity, Dto);
    }

    it('loads what the DTO shows, and no more', async () => {
      expect((await read(Book, BookDto))[0]).toEqual(NOTES);
      expect(queries.join()).not.toMatch(/\*|password|pages|label|status/);
    });

    it('joins nothing for the key of a to-one relation', async () => {
      expect(await read(Book, { authorId: Number })).toEqual([{ authorId: 1 }, { authorId: 2 }]);
      expect(queries).toEqual([expect.not.stringContaining('join')]);
    });

    it('loads lazy properties, formulas, embedded objects and inverse sides', async () => {
      const shape = {
        blurb: nullable(String),
        letters: Number,
        day: nullable(String),
        authorBio: nullable(String),
        authorAddressCity: nullable(String),
        authorPortraitId: nullable(Number),
      };
      expect(await read(Book, shape)).toEqual([
        {
          blurb: 'Good',
          letters: 5,
          day: '2020-01-31',
          authorBio: 'Long',
          authorAddressCity: 'Bath',
          authorPortraitId: 1,
        },
        { blurb: null, letters: 5, day: null, authorBio: null, authorAddressCity: null, authorPortraitId: null },
      ]);
    });

    it('loads every column for a getter', async () => {
      expect(
        (
          await read(Author, {
            initial: String,
            bio: nullable(String),
            books: [defineModel('Title', { title: String })],
          })
        )[0],
      ).toEqual({ initial: 'A', bio: 'Long', books: [{ title: 'Notes' }] });
    });
  });

  describe('writing', () => {
    it('builds an entity that can be persisted, and inserts no linked row', async () => {
      const request = {
        title: 'New',
        authorId: 2,
        editorId: 1,
        blurb: 'Fine',
        tagIds: ['c'],
        chapters: [{ title: 'First' }],
      };
      const book = bookMapper().map(request, CreateBookDto, Book);
      expect(book.tags).toBeInstanceOf(Collection);
      em.persist(book);
      expect((await flushed()).map((query) => query.split(' (')[0])).toEqual([
        'insert into book',
        'insert into chapter',
        'insert into book_tags',
      ]);
      const stored = await orm.em
        .fork()
        .findOneOrFail(Book, book.id, { populate: ['author', 'tags', 'chapters', 'blurb'] });
      expect(bookMapper().map(stored, BookDto)).toEqual({
        title: 'New',
        price: 10,
        author: { id: 2, name: 'Bo' },
        editorId: 1,
        tagIds: ['c'],
        chapters: [{ title: 'First' }],
      });
      expect([stored.blurb?.unwrap(), stored.tags[0]?.label]).toEqual(['Fine', 'Cats']);
    });

    it.each<[string, UpdateBookDto, string[]]>([
      [
        'nothing for the stored values',
        {
          id: 1,
          title: 'Notes',
          authorId: 1,
          editorId: 2,
          blurb: 'Good',
          tagIds: ['a', 'b'],
          chapters: [
            { id: 1, title: 'One' },
            { id: 2, title: 'Two' },
          ],
        },
        [],
      ],
      ['columns', { title: 'X', blurb: 'Y' }, ["update book set title = 'X', blurb = 'Y' where id = 1"]],
      [
        'to-one links',
        { authorId: 2, editorId: null },
        ['update book set author_id = 2, editor_id = NULL where id = 1'],
      ],
      [
        'a many-to-many',
        { tagIds: ['a', 'c'] },
        [
          "delete from book_tags where tag_code = 'b' and book_id = 1",
          "insert into book_tags (tag_code, book_id) values ('c', 1)",
        ],
      ],
      [
        'merged children',
        { chapters: [{ id: 2, title: 'Deux' }, { title: 'Three' }] },
        [
          "insert into chapter (title, pages, book_id) values ('Three', 0, 1) returning id",
          "update chapter set title = 'Deux' where id = 2",
          'delete from chapter where id in (1)',
        ],
      ],
    ])('changes %s, in the same wrappers', async (_name, request, statements) => {
      const book = await wholeBook();
      const { tags, chapters, blurb } = book;
      patch(request, book);
      expect([book.tags === tags, book.chapters === chapters, book.blurb === blurb]).toEqual([true, true, true]);
      expect(book.author.unwrap()).toBe(em.getReference(Author, request.authorId ?? 1));
      expect(await flushed()).toEqual(statements);
    });

    it.each([[['c']], [[]]])('replaces the links of a collection that is not loaded by %j', async (tagIds) => {
      patch({ tagIds }, await em.findOneOrFail(Book, 1));
      await em.flush();
      expect((await orm.em.fork().find(Tag, { books: 1 })).map(({ code }) => code)).toEqual(tagIds);
    });

    it.each<[string, UpdateBookDto]>([
      ['KEY_CHANGED', { id: 2 }],
      ['NULL_NOT_ALLOWED', { authorId: null as any }],
      ['FOREIGN_CHILD', { chapters: [{ id: 3, title: 'Mine' }] }],
    ])('refuses with %s, and changes nothing', async (code, request) => {
      const book = await wholeBook();
      expect(failureOf(() => patch({ title: 'X', ...request }, book)).code).toBe(code);
      expect(await flushed()).toEqual([]);
    });

    it('refuses to merge into a collection that is not loaded, and to change a key that is not generated', async () => {
      const book = await em.findOneOrFail(Book, 1);
      expect(failureOf(() => patch({ chapters: [] }, book)).code).toBe('NOT_LOADED');
      const Dto = defineModel('Dto', { code: String });
      const mapper = create({ strategy: mikroOrm() });
      mapper.createMap(Dto, Tag);
      const tag = await em.findOneOrFail(Tag, { code: 'a' });
      expect(failureOf(() => mapper.mapInto({ code: 'z' }, tag, Dto, Tag)).code).toBe('KEY_CHANGED');
    });

    it('undoes both sides of each relation when a hook fails', async () => {
      const book = await wholeBook();
      const bo = await em.findOneOrFail(Author, 2, { populate: ['books'] });
      const request = {
        title: 'X',
        blurb: 'Y',
        authorId: 2,
        editorId: null,
        tagIds: ['c'],
        chapters: [{ id: 2, title: 'Deux' }, { title: 'Three' }],
      };
      const afterMap = () => {
        throw new Error('no');
      };
      expect(() => bookMapper().mapInto(request, book, UpdateBookDto, Book, { afterMap })).toThrow('no');
      expect(bookMapper().map(book, BookDto)).toEqual(NOTES);
      expect([book.author.unwrap().books.getIdentifiers(), bo.books.getIdentifiers()]).toEqual([[1], [2]]);
      expect(await flushed()).toEqual([]);
    });

    it('adds a child to a list whose children cannot be without a parent', async () => {
      const Dto = defineModel('Dto', { books: [defineModel('Child', { id: optional(Number), title: String })] });
      const mapper = newMapper();
      mapper.createMap(Dto, Author).forMember('books', (m) => m.mergeBy('id'));
      const ada = await em.findOneOrFail(Author, 1, { populate: ['books'] });
      expect(() => mapper.mapInto({ books: [] }, ada, Dto, Author)).toThrow('ValidationError');
      mapper.mapInto({ books: [{ title: 'New' }, { id: 1, title: 'Notes' }] }, ada, Dto, Author);
      expect(await flushed()).toEqual([
        expect.stringContaining("insert into book (title, author_id) values ('New', 1)"),
      ]);
    });

    it('updates an embedded object in place, and clears it', async () => {
      const Dto = defineModel('Dto', { address: nullable(defineModel('City', { city: String })) });
      const mapper = newMapper();
      mapper.createMap(Dto, Author);
      const ada = await em.findOneOrFail(Author, 1);
      mapper.mapInto({ address: { city: 'York' } }, ada, Dto, Author);
      expect(await flushed()).toEqual(["update author set address_city = 'York' where id = 1"]);
      mapper.mapInto({ address: null }, ada, Dto, Author);
      expect(await flushed()).toEqual(['update author set address_city = NULL, address_street = NULL where id = 1']);
    });

    it('takes a key alone for a stored row, flattened or nested', async () => {
      const Dto = defineModel('Dto', { authorId: Number, tags: [defineModel('Key', { code: String })] });
      const mapper = newMapper();
      mapper.createMap(Book, Dto).reverseMap();
      mapper.mapInto(
        { authorId: 2, tags: [{ code: 'a' }, { code: 'b' }, { code: 'c' }] },
        await wholeBook(),
        Dto,
        Book,
      );
      expect(await flushed()).toEqual([
        'update book set author_id = 2 where id = 1',
        "insert into book_tags (tag_code, book_id) values ('c', 1)",
      ]);
    });

    it('takes the entities and references that a rule gives, without copying them', async () => {
      const Dto = defineModel('Dto', { authorId: Number, tagIds: [String] });
      const mapper = newMapper();
      mapper
        .createMap(Dto, Book)
        .forMember('author', (m) => m.mapFrom('authorId').transform((id) => ref(em.getReference(Author, id))))
        .forMember('tags', (m) => m.mapFrom('tagIds').transform((codes) => em.find(Tag, { code: codes })));
      await mapper.mapIntoAsync({ authorId: 2, tagIds: ['a'] }, await wholeBook(), Dto, Book);
      expect((await flushed()).map((query) => query.split(' ', 3).join(' '))).toEqual([
        'update book set',
        'delete from book_tags',
      ]);
    });

    it('links the relations of an entity that is copied', async () => {
      const mapper = newMapper();
      mapper.createMap(Chapter, Chapter).forMember('id', (m) => m.ignore());
      em.persist(mapper.map(await em.findOneOrFail(Chapter, 1), Chapter, Chapter));
      expect(await flushed()).toEqual([
        "insert into chapter (title, pages, book_id) values ('One', 10, 1) returning id",
      ]);
    });

    it('reports the hazards of a write', () => {
      const mapper = newMapper();
      mapper
        .createMap(defineModel('Dto', { letters: Number, chapterIds: [Number] }), Book)
        .forMember('chapters', (m) => m.mapFrom('chapterIds').link());
      mapper.createMap(defineModel('Other', { bookId: Number }), Chapter);
      expect(problemsOf(mapper).sort()).toEqual([
        'UNSAFE_LINK chapters',
        'UNSTORED_MEMBER letters',
        'UNUSED_SOURCE_MEMBER bookId',
      ]);
    });
  });

  it.each(['before', 'after'])('serves an EntitySchema without a class, mapped %s the ORM starts', async (when) => {
    interface Team {
      id: number;
      name: string;
      players: Collection<Player>;
    }
    interface Player {
      id: number;
      name: string;
      pin: string;
      team: Team;
    }
    const [id, name] = [{ type: 'number', primary: true }, { type: 'string' }] as const;
    const Teams: EntitySchema<Team> = new EntitySchema<Team>({
      name: 'Team',
      properties: { id, name, players: { kind: '1:m', entity: 'Player', mappedBy: 'team', orphanRemoval: true } },
    });
    const Players = new EntitySchema<Player>({
      name: 'Player',
      properties: {
        id,
        name,
        pin: { type: 'string', hidden: true, default: '0' },
        team: { kind: 'm:1', entity: () => Teams },
      },
    });
    class TeamDto {
      @AutoMap() name!: string;
      @AutoMap(() => [AuthorDto]) players!: AuthorDto[];
    }
    const Input = defineModel('Input', { name: String, players: [defineModel('Name', { name: String })] });
    const mapper = newMapper();
    const register = () => {
      mapper.createMap(Players, AuthorDto);
      mapper.createMap(Teams, TeamDto);
      mapper.createMap(Input, Teams);
      mapper.validate();
    };

    if (when === 'before') register();
    const own = await MikroORM.init({ clientUrl: await newDatabase(), entities: [Teams, Players] });
    try {
      if (when === 'after') register();
      await own.schema.createSchema();
      const fork = own.em.fork();
      const team = fork.create(Teams, mapper.map({ name: 'Blues', players: [{ name: 'Al' }] }, Input, Teams));
      await fork.persist(team).flush();
      expect([team.players instanceof Collection, team.players[0]?.id]).toEqual([true, 1]);
      mapper.mapInto({ name: 'Reds', players: [{ name: 'Cy' }] }, team, Input, Teams);
      await fork.flush();
      const [found] = await own.em.fork().find(Teams, {}, findOptionsFor(mapper, Teams, TeamDto));
      expect(mapper.map(found, TeamDto)).toEqual({ name: 'Reds', players: [{ id: 2, name: 'Cy' }] });
      expect([found?.name, wrap(found!.players[0]!).isInitialized(), found?.players[0]?.pin]).toEqual([
        'Reds',
        true,
        undefined,
      ]);
    } finally {
      await own.close();
    }
  });
});
