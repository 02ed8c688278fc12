import { nullable, optional } from 'nestjs-profile-mapper/core';
import { sequelize } from 'nestjs-profile-mapper/sequelize';
import { describeBothWays, failureOf, problemsOf } from '../../support.js';
import { dto } from '../dto.js';
import { Author, Bio, Book, Chapter, Tag, useBookshop } from './bookshop.js';

const statements = useBookshop();
const load = (id = 1) =>
  Book.findByPk(id, {
    include: [Author, Chapter, { model: Tag, required: false }],
    order: [
      ['chapters', 'id', 'ASC'],
      ['tags', 'id', 'ASC'],
    ],
    rejectOnEmpty: true,
  });
const stored = async (id = 1) => (await load(id)).toJSON();
const maybe = <T extends Parameters<typeof nullable>[0]>(type: T) => optional(nullable(type));

const Chapters = optional([dto({ id: optional(Number), heading: optional(String), pages: optional(Number) })]);
const Request = dto({
  id: optional(Number),
  title: maybe(String),
  subtitle: maybe(String),
  format: optional(String),
  price: optional(Number),
  extra: maybe(Object),
  size: optional(dto({ width: Number, height: optional(Number) })),
  authorId: optional(Number),
  writer: optional(Number),
  tagIds: maybe([Number]),
  chapters: Chapters,
});
const SignUp = dto({ name: String, password: String, bornOn: optional(Date), bio: maybe(dto({ text: String })) });

describeBothWays('a request for Sequelize', (newMapper) => {
  const strict = () => newMapper({ strategy: sequelize(), strict: true });
  const mapper = strict();
  mapper
    .createMap(Request, Book)
    .forMember('author', (m) => m.mapFrom('writer').link())
    .forMember('tags', (m) => m.mapFrom('tagIds').link())
    .forMember('chapters', (m) => m.mergeBy('id'));
  mapper.createMap(SignUp, Author).forMember('passwordHash', (m) => m.mapFrom('password'));
  const loom = { title: 'Loom', authorId: 2 };

  it.each([
    ['save', (book: Book) => book.save()],
    ['create', (book: Book) => Book.create({ ...book })],
    ['bulkCreate', (book: Book) => Book.bulkCreate([{ ...book }])],
  ])('is stored by %s, with the defaults of what it leaves out', async (_, store) => {
    const warn = jest.spyOn(console, 'warn');
    const book = mapper.map({ title: 'Loom', writer: 2 }, Request, Book);
    book.subtitle = 'Added later';
    await store(book);
    expect(await stored(3)).toMatchObject({ ...loom, subtitle: 'Added later', format: 'paper', price: '1.00' });
    expect(warn).not.toHaveBeenCalled();
  });

  it('writes no default over a stored value when it is given to update', async () => {
    const before = await stored();
    await Book.update(mapper.map({ id: 1, title: 'New' }, Request, Book), { where: { id: 1 } });
    await (await load()).update(mapper.map({ subtitle: null }, Request, Book));
    expect(await stored()).toEqual({ ...before, title: 'New', subtitle: null, updatedAt: expect.any(Date) });
  });

  it("runs an attribute's setter once, and keeps a day", async () => {
    const author = () => mapper.map({ name: 'Cy', password: 'x', bornOn: new Date('1990-05-17') }, SignUp, Author);
    expect(author().passwordHash).toBe('hash(x)');
    for (const { id } of [await author().save(), await Author.create({ ...author() })])
      expect(await Author.unscoped().findByPk(id)).toMatchObject({ passwordHash: 'hash(x)', bornOn: '1990-05-17' });
  });

  it('may give a key that has a default, and cannot change a stored one even by a rule', async () => {
    const [Keyed, other] = [dto({ key: String }), strict()];
    other.createMap(Keyed, Bio).forMember('id', (m) => m.mapFrom('key'));
    const key = '00000000-0000-4000-8000-000000000000';
    const bio = await other.map({ key }, Keyed, Bio).save();
    expect(bio.id).toBe(key);
    expect(failureOf(() => other.mapInto({ key: key.replace('0', '1') }, bio, Keyed, Bio)).code).toBe('KEY_CHANGED');
  });

  it('marks only what changed', async () => {
    const book = await load();
    const same = {
      id: 1,
      title: 'Notes',
      price: 19.9,
      extra: { colour: 'red', cost: 3 },
      size: { width: 10 },
      writer: 1,
    };
    expect(mapper.mapInto(same, book, Request, Book).changed()).toBe(false);
    mapper.mapInto({ ...same, subtitle: null, size: { width: 11 } }, book, Request, Book);
    expect(book.changed()).toEqual(['subtitle', 'size']);
    statements.length = 0;
    await book.save();
    expect(statements).toEqual([expect.stringContaining('SET "subtitle"=$1,"size"=$2,"updated_at"=$3 WHERE')]);
    expect((await stored()).size).toEqual({ width: 11, height: 20 });
  });

  it('is noticed when it writes along a path', async () => {
    const [Flat, other] = [dto({ width: Number, colour: String, name: String }), strict()];
    other
      .createMap(Flat, Book)
      .forPath('size.width', (m) => m.mapFrom('width'))
      .forPath('extra.colour', (m) => m.mapFrom('colour'))
      .forPath('author.name', (m) => m.mapFrom('name'));
    await other.mapInto({ width: 1, colour: 'blue', name: 'Ada L.' }, await load(), Flat, Book).save();
    const changed = { size: { width: 1, height: 20 }, extra: { colour: 'blue', cost: 3 }, author: { name: 'Ada L.' } };
    expect(await stored()).toMatchObject(changed);
  });

  it.each([
    ['KEY_CHANGED', { id: 2 }],
    ['NULL_NOT_ALLOWED', { title: null }],
    ['CONVERSION_FAILED', { format: 'scroll' }],
    ['FOREIGN_CHILD', { chapters: [{ id: 1, heading: 'New' }, { id: 3 }] }],
  ])('is refused with %s, and changes nothing', async (code, body) => {
    const book = await load();
    const request = { subtitle: 'New', size: { width: 1 }, ...body };
    expect(failureOf(() => mapper.mapInto(request, book, Request, Book)).code).toBe(code);
    expect([book.toJSON(), book.changed(), book.chapters[0]?.changed()]).toEqual([await stored(), false, false]);
  });

  it('is undone if a hook fails after it has seen the writes', async () => {
    const book = await load();
    const afterMap = () => {
      throw new Error('No.');
    };
    const request = { title: 'New', authorId: 2, tagIds: [2], chapters: [{ id: 1, heading: 'New' }] };
    expect(failureOf(() => mapper.mapInto(request, book, Request, Book, { afterMap })).code).toBe('RULE_FAILED');
    expect([book.toJSON(), book.author.name]).toEqual([await stored(), 'Ada']);
    statements.length = 0;
    await book.save();
    expect(statements).toEqual([]);
  });

  it('unloads the association whose foreign key it changes', async () => {
    const book = mapper.mapInto({ authorId: 2 }, await load(), Request, Book);
    expect([book.author, book.toJSON().author, book.changed()]).toEqual([undefined, undefined, ['authorId']]);
  });

  it.each([
    [
      [2, 3],
      [2, 3],
    ],
    [
      [1, 2],
      [1, 2],
    ],
    [[], []],
    [null, []],
    [undefined, [1]],
  ])('sets the links to %j, loaded or not', async (tagIds, wanted) => {
    for (const find of [load, () => Book.findByPk(1, { rejectOnEmpty: true })]) {
      await (await load()).$set('tags', [1]);
      await mapper.mapInto({ tagIds }, await find(), Request, Book).save();
      expect((await load()).tags.map(({ id }) => id)).toEqual(wanted);
    }
    expect(await Tag.findByPk(2)).toMatchObject({ name: 'history' });
  });

  it('is saved with its links and children, which create() would lose', async () => {
    const book = mapper.map({ ...loom, tagIds: [2], chapters: [{ heading: 'Warp' }] }, Request, Book);
    await expect(Book.create(book as never)).rejects.toMatchObject({ code: 'UNSTORED_MEMBER' });
    await book.save();
    expect(await stored(3)).toMatchObject({ tags: [{ id: 2 }], chapters: [{ heading: 'Warp', pages: 1 }] });
  });

  it('saves a new parent first, and replaces or unlinks a single child', async () => {
    const [Nested, other] = [dto({ title: String, author: dto({ name: String }) }), strict()];
    other.createMap(Nested, Book);
    await other.map({ title: 'Loom', author: { name: 'Cy' } }, Nested, Book).save();
    expect(await stored(3)).toMatchObject({ author: { id: 3, name: 'Cy' } });

    const update = async (bio: { text: string } | null) => {
      const author = await Author.findByPk(1, { include: [Bio], rejectOnEmpty: true });
      await mapper.mapInto({ bio }, author, SignUp, Author).save();
      return Bio.findAll({ attributes: ['text', 'authorId'], raw: true });
    };
    expect(await update({ text: 'a' })).toEqual([{ text: 'a', authorId: 1 }]);
    expect(await update({ text: 'b' })).toEqual([{ text: 'b', authorId: 1 }]);
    expect(await update(null)).toEqual([{ text: 'b', authorId: null }]);
  });

  it.each(['merged', 'replaced'])('updates and creates %s children', async (how) => {
    const [Listed, other] = [dto({ chapters: Chapters }), strict()];
    const map = other.createMap(Listed, Book);
    if (how === 'merged') map.forMember('chapters', (m) => m.mergeBy('id'));
    const chapters = [{ id: 1, heading: 'Punched cards' }, { id: 2 }, { heading: 'Mill' }];
    await other.mapInto({ chapters }, await load(), Listed, Book).save();
    expect((await stored()).chapters).toEqual([
      { id: 1, heading: 'Punched cards', pages: 12, bookId: 1 },
      { id: 2, heading: 'Loops', pages: 1, bookId: 1 },
      { id: 4, heading: 'Mill', pages: 1, bookId: 1 },
    ]);
  });

  it('stores nothing if a child cannot be orphaned, and joins the transaction that it is given', async () => {
    const before = await stored();
    const patched = async () => mapper.mapInto({ title: 'New', chapters: [{ id: 1 }] }, await load(), Request, Book);
    await expect((await patched()).save()).rejects.toThrow('violates not-null constraint');
    expect(await stored()).toEqual(before);

    const book = await patched();
    await book.sequelize.transaction(async (transaction) => {
      await Chapter.destroy({ where: { id: 2 }, transaction });
      await book.save({ transaction });
    });
    expect(await stored()).toMatchObject({ title: 'New', chapters: [{ id: 1 }] });
  });

  it('is checked at start-up', () => {
    const other = strict();
    other.createMap(dto({ tagIds: [Number] }), Book);
    other.createMap(dto({ ids: [Number] }), Book).forMember('chapters', (m) => m.mapFrom('ids').link());
    other.createMap(dto({ updatedAt: Date }), Book);
    expect(problemsOf(other)).toEqual([
      'UNUSED_SOURCE_MEMBER tagIds',
      'UNSAFE_LINK chapters',
      'UNSTORED_MEMBER updatedAt',
    ]);
  });
});
