import { AutoMap, enumOf, nullable, optional, type TypeRef } from 'nestjs-profile-mapper/core';
import { count, max, sum } from 'nestjs-profile-mapper/plain';
import { findOptionsFor } from 'nestjs-profile-mapper/prisma';
import { describeBothWays, failureOf, problemsOf } from '../../support.js';
import { dto } from '../dto.js';
import { useBookshop } from './bookshop.js';
import { Author, Book, titles } from './generated/mapper/models.js';
import { Format, Prisma } from './generated/prisma/client.js';

const shop = useBookshop();
const FIRST = { where: { id: 1 } };

describeBothWays("Prisma's rows", (newMapper) => {
  const strict = () => newMapper({ strict: true });

  it('have a type for each kind of column', async () => {
    const Dto = dto({
      id: String,
      format: enumOf(Format),
      price: String,
      sold: String,
      cover: nullable(Uint8Array),
      extra: dto({ colour: String }),
      keywords: [String],
      updatedAt: String,
    });
    const mapper = strict();
    mapper.createMap(Book, Dto);
    const row = await shop.prisma.book.findFirstOrThrow(FIRST);
    const { cover, ...rest } = mapper.map(row, Book, Dto);
    expect([...cover!]).toEqual([1, 2]);
    expect(rest).toEqual({
      id: '1',
      format: 'EBOOK',
      price: '0.00000005',
      sold: '1152921504606846976',
      extra: { colour: 'red' },
      keywords: ['engine'],
      updatedAt: row.updatedAt.toISOString(),
    });
  });

  it('give a Decimal as plain digits, as a number if none is lost, or as it is', () => {
    const mapper = strict();
    const convert = (digits: string, type: TypeRef) => {
      const Dto = dto({ price: type });
      mapper.createMap(Book, Dto);
      return mapper.map({ price: new Prisma.Decimal(digits) }, Book, Dto).price;
    };
    expect(convert('-1.5e-9', String)).toBe('-0.0000000015');
    expect(convert('1e21', String)).toBe('1000000000000000000000');
    expect(convert('-1.5e-9', Number)).toBe(-1.5e-9);
    expect(convert('1e21', BigInt)).toBe(10n ** 21n);
    expect(convert('1.5', Prisma.Decimal)).toEqual(new Prisma.Decimal('1.5'));
    expect(failureOf(() => convert('1234567890.1234567891', Number)).code).toBe('CONVERSION_FAILED');
  });

  it('have their decimals compared as numbers', () => {
    const Dto = dto({ books: [dto({ price: String })], dearest: nullable(String) });
    const mapper = strict();
    mapper
      .createMap(Author, Dto)
      .forMember('books', (m) => m.mapFrom('books').orderBy({ price: 'ASC' }))
      .forMember('dearest', (m) =>
        m
          .mapFrom('books')
          .convertUsing(max('price'))
          .transform((price) => price.toFixed()),
      );
    const books = [10, 9].map((price) => ({ price: new Prisma.Decimal(price) }));
    expect(mapper.map({ books }, Author, Dto)).toEqual({ books: [{ price: '9' }, { price: '10' }], dearest: '10' });
  });

  it('keep a calendar day', async () => {
    const Dto = dto({ bornOn: nullable(String) });
    const mapper = strict();
    mapper.createMap(Author, Dto);
    const rows = await shop.prisma.author.findMany({ orderBy: { id: 'asc' } });
    expect(mapper.mapArray(rows, Author, Dto)).toEqual([{ bornOn: '1815-12-10' }, { bornOn: null }]);
  });

  it('are checked at start-up', () => {
    class Loose {
      @AutoMap() titel!: string;
      @AutoMap() author!: { name: string } | null;
      @AutoMap() price!: number | null;
      @AutoMap() extra!: { colour: string } | null;
      @AutoMap() origin!: string;
    }
    const mapper = strict();
    mapper.createMap(Book, Loose);
    mapper.createMap(Book, dto({ author: Author }));
    expect(problemsOf(mapper).sort()).toEqual([
      'ENTITY_IN_DTO author',
      'UNCONVERTED_VALUE price',
      'UNCUT_OBJECT extra',
      'UNMAPPED_MEMBER origin',
      'UNMAPPED_MEMBER titel',
      'UNTYPED_MEMBER author',
    ]);
  });

  it('are refused without a relation or a column that the DTO does not call optional', async () => {
    const [Needs, MayLack] = [dto({ title: String, authorName: String }), dto({ authorName: optional(String) })];
    const mapper = strict();
    mapper.createMap(Book, Needs);
    mapper.createMap(Book, MayLack);
    const row = await shop.prisma.book.findFirstOrThrow();
    expect(failureOf(() => mapper.map(row, Book, Needs))).toMatchObject({ code: 'NOT_LOADED', path: 'authorName' });
    expect(failureOf(() => mapper.map({ id: 1 }, Book, Needs))).toMatchObject({ code: 'NOT_LOADED', path: 'title' });
    expect(mapper.map(row, Book, MayLack)).toEqual({});
  });
});

describeBothWays("Prisma's findOptionsFor", (newMapper) => {
  it('selects what the map reads, and no more', async () => {
    const BookLine = dto({ title: String, chapterCount: Number });
    const Dto = dto({ name: String, mentorName: nullable(String), total: Number, books: [BookLine] });
    const mapper = newMapper({ strict: true });
    mapper.createMap(Author, Dto).forMember('total', (m) => m.mapFrom('books').convertUsing(sum('price')));
    mapper.createMap(Book, BookLine).forMember('chapterCount', (m) => m.mapFrom('chapters').convertUsing(count()));
    const options = findOptionsFor(mapper, Author, Dto);
    expect(options.select).toEqual({
      name: true,
      mentor: { select: { name: true } },
      books: { select: { title: true, price: true, chapters: { select: { id: true } } } },
    });
    const rows = await shop.prisma.author.findMany({ ...options, orderBy: { id: 'asc' } });
    expect(mapper.mapArray(rows, Author, Dto)).toEqual([
      { name: 'Ada', mentorName: null, total: 5e-8, books: [{ title: 'Notes', chapterCount: 2 }] },
      { name: 'Bo', mentorName: 'Ada', total: 19.9, books: [{ title: 'Tables', chapterCount: 1 }] },
    ]);
  });

  it('selects every column for a function', async () => {
    const Dto = dto({ line: String });
    const mapper = newMapper();
    mapper
      .createMap(Book, Dto)
      .forMember('line', (m) => m.mapFrom((book) => `${book.title}: ${book.price.toFixed(2)}`));
    const row = await shop.prisma.book.findUniqueOrThrow({ ...findOptionsFor(mapper, Book, Dto), ...FIRST });
    expect(row).toEqual(await shop.prisma.book.findUnique(FIRST));
    expect(mapper.map(row, Book, Dto)).toEqual({ line: 'Notes: 0.00' });
  });

  it('follows the groups of the call, and checks its arguments', () => {
    class Dto {
      @AutoMap() name!: string;
      @AutoMap({ groups: ['admin'] }) passwordHash!: string;
    }
    const mapper = newMapper();
    mapper.createMap(Author, Dto);
    expect(findOptionsFor(mapper, Author, Dto).select).toEqual({ name: true });
    expect(findOptionsFor(mapper, Author, Dto, { groups: ['admin'] }).select).toEqual({
      name: true,
      passwordHash: true,
    });
    expect(() => findOptionsFor(mapper, Author, Dto, { group: 'admin' } as never)).toThrow("no option 'group'");
    expect(() => findOptionsFor(mapper, shop.prisma.author as never, Dto)).toThrow(
      'nestjs-profile-mapper-prisma generated',
    );
  });

  it('loads what list steps read', async () => {
    const Dto = dto({ shortest: nullable(dto({ heading: String })) });
    const mapper = newMapper({ strict: true });
    mapper.createMap(Book, Dto).forMember('shortest', (m) =>
      m
        .mapFrom('chapters')
        .where({ id: { gt: 0 } })
        .orderBy({ pages: 'ASC' })
        .first(),
    );
    const book = await shop.prisma.book.findUnique({ ...findOptionsFor(mapper, Book, Dto), ...FIRST });
    expect(mapper.map(book, Book, Dto)).toEqual({ shortest: { heading: 'Loops' } });
  });

  it('reads a view', async () => {
    const Dto = dto({ title: String });
    const mapper = newMapper();
    mapper.createMap(titles, Dto);
    const rows = await shop.prisma.titles.findMany({
      ...findOptionsFor(mapper, titles, Dto),
      orderBy: { title: 'asc' },
    });
    expect(mapper.mapArray(rows, titles, Dto)).toEqual([{ title: 'Notes' }, { title: 'Tables' }]);
  });
});

/** Only the compiler reads this. */
export function types(mapper: Parameters<typeof findOptionsFor>[0]) {
  const Dto = dto({ name: String });
  mapper.createMap(Book, Dto).forMember('name', (m) => m.mapFrom('author.name'));
  // @ts-expect-error There is no such column.
  mapper.createMap(Book, Dto).forMember('name', (m) => m.mapFrom('author.nmae'));
  // @ts-expect-error It is the row of another model.
  mapper.map({} as Author, Book, Dto);
}
