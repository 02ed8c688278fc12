import { createMapper } from 'nestjs-profile-mapper';
import { distinct, sum } from 'nestjs-profile-mapper/plain';
import { findOptionsFor } from 'nestjs-profile-mapper/prisma';
import { dto } from '../dto.js';
import { useBookshop } from './bookshop.js';
import { Author, Book } from './generated/mapper/models.js';

const shop = useBookshop();

it('selects what a where function reads, and compares decimals by their value', async () => {
  await shop.prisma.book.create({ data: { title: 'Again', price: '19.90', authorId: 2 } });
  const mapper = createMapper({ strict: true });
  const Dto = dto({ dear: [dto({ title: String })], prices: [String] });
  mapper
    .createMap(Author, Dto)
    .forMember('dear', (m) =>
      m
        .mapFrom('books')
        .where((context) => ({ price: { gt: context as number } }))
        .orderBy({ price: 'ASC' }),
    )
    .forMember('prices', (m) => m.mapFrom('books').convertUsing(distinct('price')));
  const options = { context: 9 };
  const { select } = findOptionsFor(mapper, Author, Dto, options);
  expect(
    mapper.map(await shop.prisma.author.findFirstOrThrow({ select, where: { id: 2 } }), Author, Dto, options),
  ).toEqual({
    dear: [{ title: 'Tables' }, { title: 'Again' }],
    prices: ['19.9'],
  });
});

it('takes a rule from a Decimal to text', async () => {
  const mapper = createMapper({ strict: true });
  const Dto = dto({ cost: String });
  mapper.createMap(Book, Dto).forMember('cost', (m) => m.mapFrom('price'));
  const book = await shop.prisma.book.findFirstOrThrow({ where: { id: 1 } });
  expect(mapper.map(book, Book, Dto)).toEqual({ cost: '0.00000005' });
});

it('reports the total of a column that was not selected, and refuses it under strict', async () => {
  const book = await shop.prisma.book.findFirstOrThrow({ include: { chapters: { omit: { pages: true } } } });
  const Dto = dto({ pages: Number });
  const warn = jest.fn();
  const total = (strict: boolean) => {
    const mapper = createMapper({ strict, logger: { warn } });
    mapper.createMap(Book, Dto).forMember('pages', (m) => m.mapFrom('chapters').take(5).convertUsing(sum('pages')));
    return mapper.map(book as Book, Book, Dto);
  };
  expect(() => total(true)).toThrow(/loaded without 'pages'/);
  expect(total(false)).toEqual({ pages: 0 });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('NOT_LOADED')]]);
});
