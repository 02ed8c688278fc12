import { createMapper, nullable, optional } from 'nestjs-profile-mapper/core';
import { createDataFor, updateDataFor } from 'nestjs-profile-mapper/prisma';
import { problemsOf } from '../../support.js';
import { dto } from '../dto.js';
import { useBookshop } from './bookshop.js';
import { Author, Book } from './generated/mapper/models.js';
import { Prisma } from './generated/prisma/client.js';

const shop = useBookshop();
const where = { id: 1 };
const byId = { orderBy: { id: 'asc' } } as const;
const load = (id = 1) =>
  shop.prisma.book.findUniqueOrThrow({ where: { id }, include: { tags: byId, chapters: byId, author: true } });
const maybe = <T extends Parameters<typeof nullable>[0]>(type: T) => optional(nullable(type));

const NewBook = dto({
  title: String,
  price: String,
  sold: optional(String),
  extra: maybe(Object),
  authorId: Number,
  tagIds: optional([Number]),
  chapters: optional([dto({ id: optional(Number), heading: String, pages: optional(Number) })]),
});
const Patch = dto({
  id: optional(Number),
  title: maybe(String),
  subtitle: maybe(String),
  price: optional(Number),
  extra: maybe(Object),
  authorId: optional(Number),
  author: optional(dto({ name: String })),
  place: maybe(dto({ room: String, no: Number })),
  tagIds: maybe([Number]),
  chapters: optional([dto({ id: optional(Number), heading: optional(String) })]),
});
const AuthorPatch = dto({ bornOn: optional(String), mentor: maybe(Number), bio: maybe(dto({ text: String })) });

const mapper = createMapper({ strict: true });
mapper.createMap(NewBook, Book).forMember('tags', (m) => m.mapFrom('tagIds').link());
mapper
  .createMap(Patch, Book)
  .forMember('tags', (m) => m.mapFrom('tagIds').link())
  .forMember('shelf', (m) => m.mapFrom('place').link())
  .forMember('chapters', (m) => m.mergeBy('id'));
mapper.createMap(AuthorPatch, Author).forMember('mentor', (m) => m.mapFrom('mentor').link());

async function patch(body: object, stored: Partial<Book> = where, options?: { deleteOrphans: string[] }) {
  const data = await updateDataFor(mapper, body, stored, Patch, Book, options);
  await shop.prisma.book.update({ where, data });
  return data;
}

describe('createDataFor', () => {
  const book = { title: 'Loom', price: '0.00000007', authorId: 2 };

  it('leaves out what the request does, so that defaults apply', async () => {
    const data = await createDataFor(mapper, { ...book, id: 1, format: 'EBOOK' } as typeof book, NewBook, Book);
    expect(data).toEqual({ ...book, price: new Prisma.Decimal('7e-8') });
    expect(await shop.prisma.book.create({ data })).toMatchObject({ id: 3, format: 'PAPER', sold: 0n });
  });

  it('connects links and creates children', async () => {
    const body = { ...book, sold: '9007199254740993', tagIds: [2, 3], chapters: [{ heading: 'Warp' }] };
    await shop.prisma.book.create({ data: await createDataFor(mapper, body, NewBook, Book) });
    expect(await load(3)).toMatchObject({
      sold: 9007199254740993n,
      tags: [{ id: 2 }, { id: 3 }],
      chapters: [{ heading: 'Warp', pages: 1 }],
    });
  });

  it("refuses another parent's child, and text that is no decimal", async () => {
    const create = (more: object) => createDataFor(mapper, { ...book, ...more }, NewBook, Book);
    await expect(create({ chapters: [{ id: 3, heading: 'Mine' }] })).rejects.toMatchObject({ code: 'FOREIGN_CHILD' });
    for (const price of ['1,5', 'NaN', '0x10'])
      await expect(create({ price })).rejects.toMatchObject({ code: 'CONVERSION_FAILED', path: 'price' });
  });

  it('checks at start-up that each member has a place, and that a link is safe', () => {
    const other = createMapper({ strict: true });
    other.createMap(dto({ tagIds: [Number] }), Book);
    other.createMap(dto({ ids: [Number] }), Book).forMember('chapters', (m) => m.mapFrom('ids').link());
    expect(problemsOf(other)).toEqual(['UNUSED_SOURCE_MEMBER tagIds', 'UNSAFE_LINK chapters']);
  });
});

describe('updateDataFor', () => {
  it('gives only what changes, and leaves the stored row as it is', async () => {
    const stored = await load();
    const body = { id: 1, title: 'Notes', subtitle: null, price: 5e-8, tagIds: [1] };
    expect(await patch(body, stored)).toEqual({ subtitle: null });
    expect(stored.subtitle).toBe('A sketch');
    expect(await load()).toEqual({ ...stored, subtitle: null, updatedAt: expect.anything() });
  });

  it("clears a Json column to SQL's NULL", async () => {
    await patch({ extra: null });
    expect(await shop.prisma.book.count({ where: { ...where, extra: { equals: Prisma.DbNull } } })).toBe(1);
  });

  it.each([
    ['KEY_CHANGED', { id: 2 }],
    ['NULL_NOT_ALLOWED', { title: null }],
    ['NOT_LOADED', { chapters: [] }],
    ['NOT_LOADED', { author: { name: 'Eve' } }],
  ])('refuses with %s: %j', async (code, body) => {
    await expect(patch(body)).rejects.toMatchObject({ code });
  });

  it.each([
    [
      [2, 3],
      [2, 3],
    ],
    [[], []],
    [null, []],
    [undefined, [1]],
  ])('sets the links to %j, loaded or not', async (tagIds, wanted) => {
    for (const stored of [await load(), where]) {
      await patch({ tagIds: [1] });
      await patch({ tagIds }, stored);
      expect((await load()).tags.map(({ id }) => id)).toEqual(wanted);
    }
  });

  it('links and unlinks by a composite key', async () => {
    expect(await patch({ place: { room: 'hall', no: 4 }, authorId: 2 })).toEqual({
      room: 'hall',
      shelfNo: 4,
      authorId: 2,
    });
    expect(await patch({ place: null })).toEqual({ room: null, shelfNo: null });
  });

  it('updates a related row beside a change of another foreign key', async () => {
    await patch({ author: { name: 'Ada L.' }, place: { room: 'hall', no: 4 } }, await load());
    expect(await load()).toMatchObject({ shelfNo: 4, author: { id: 1, name: 'Ada L.' } });
    await patch({ author: { name: 'Ada' }, place: null }, await load());
    expect(await load()).toMatchObject({ shelfNo: null, author: { name: 'Ada' } });
  });

  it('updates, creates and deletes merged children', async () => {
    const chapters = [{ id: 1, heading: 'Punched cards' }, { heading: 'Mill' }];
    await patch({ chapters }, await load(), { deleteOrphans: ['chapters'] });
    expect((await load()).chapters).toEqual([
      { id: 1, heading: 'Punched cards', pages: 12, bookId: 1 },
      { id: 4, heading: 'Mill', pages: 1, bookId: 1 },
    ]);
  });

  it('deletes no child unasked, and takes none from another parent', async () => {
    const before = [await load(), await load(2)];
    await expect(patch({ title: 'New', chapters: [{ id: 1 }] }, before[0])).rejects.toMatchObject({ code: 'P2014' });
    await expect(patch({ chapters: [{ id: 3 }] }, before[0])).rejects.toMatchObject({ code: 'FOREIGN_CHILD' });
    await expect(patch({}, where, { deleteOrphans: ['tags'] })).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
    const keyless = { id: 1, chapters: [{ heading: 'Cards' }] } as Partial<Book>;
    await expect(patch({ chapters: [] }, keyless)).rejects.toMatchObject({ code: 'NOT_LOADED' });
    expect([await load(), await load(2)]).toEqual(before);
  });

  it('writes a day, a link to its own model, and the far side of a one-to-one', async () => {
    const loadAuthor = () => shop.prisma.author.findUniqueOrThrow({ where, include: { bio: true } });
    const update = async (body: object, deleteOrphans?: string[]) => {
      const data = await updateDataFor(mapper, body, await loadAuthor(), AuthorPatch, Author, { deleteOrphans });
      await shop.prisma.author.update({ where, data });
      return loadAuthor();
    };
    expect(await update({ bornOn: '1990-05-17', mentor: 2, bio: { text: 'a' } })).toMatchObject({
      bornOn: new Date('1990-05-17'),
      mentorId: 2,
      bio: { id: 1, text: 'a' },
    });
    expect(await update({ mentor: null, bio: { text: 'b' } })).toMatchObject({
      mentorId: null,
      bio: { id: 1, text: 'b' },
    });
    expect(await update({ bio: null }, ['bio'])).toMatchObject({ bio: null });
    expect(await shop.prisma.bio.count()).toBe(0);
  });
});
