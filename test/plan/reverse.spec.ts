import { AutoMap, biMap, defineModel, Hide, MapFrom, nullable, optional, twoWay } from 'nestjs-profile-mapper/core';
import { describeBothWays, problemsOf } from '../support';

class Author {
  @AutoMap() id!: number;
  @AutoMap() name!: string;
}
class Book {
  @AutoMap() title!: string;
  @AutoMap() cents!: number;
  @AutoMap() state!: 1 | 2;
  @AutoMap(() => nullable(Author)) author?: Author | null;
  @Hide() cost?: number;
}
const euros = twoWay(
  (cents: number) => cents / 100,
  (amount: number) => amount * 100,
);
const label = twoWay(
  (amount: number) => `€${amount}`,
  (text: string) => Number(text.slice(1)),
);

describeBothWays('reverseMap', (newMapper) => {
  const Dto = defineModel('Dto', {
    heading: optional(String),
    price: optional(String),
    state: optional(String),
    writer: optional(nullable(String)),
    authorId: optional(nullable(Number)),
  });
  const mapper = newMapper();
  mapper
    .createMap(Book, Dto)
    .forMember('heading', (m) => m.mapFrom('title'))
    .forMember('price', (m) => m.mapFrom('cents').convertUsing(euros).convertUsing(label))
    .forMember('state', (m) => m.convertUsing(biMap({ New: 1, Open: 2 }).inverse()))
    .forMember('writer', (m) => m.mapFrom('author.name'))
    .reverseMap();
  const book = { title: 't', cents: 250, state: 2, author: { id: 1, name: 'a' } } as const;
  const dto = { heading: 't', price: '€2.5', state: 'Open', writer: 'a', authorId: 1 };

  it('inverts renames, paths, flattening and a chain of two-way converters', async () => {
    expect(mapper.map(book, Book, Dto)).toEqual(dto);
    expect(mapper.map(dto, Dto, Book)).toEqual(book);
    expect(mapper.map(dto, Dto, Book).author).toBeInstanceOf(Author);
    expect(await mapper.mapArrayAsync([dto], Dto, Book)).toEqual([book]);
  });

  it('creates a parent only for a value that is there', () => {
    expect(mapper.map({ heading: 't' }, Dto, Book).author).toBeUndefined();
    expect(mapper.map({ writer: null, authorId: null }, Dto, Book).author ?? null).toBeNull();
    expect(mapper.map({ writer: null, authorId: 1 }, Dto, Book).author).toEqual({ id: 1, name: null });
  });

  it('updates a stored parent in place', () => {
    const author = { id: 1, name: 'a' };
    mapper.mapInto({ writer: 'b' }, { ...book, author }, Dto, Book);
    expect(author).toEqual({ id: 1, name: 'b' });
  });

  it('works for nested maps and lists, derived ones too', () => {
    const Shelf = defineModel('Shelf', { books: [Book], first: Book });
    const ShelfDto = defineModel('ShelfDto', { items: [Dto], first: defineModel('Brief', { authorName: String }) });
    mapper
      .createMap(Shelf, ShelfDto)
      .forMember('items', (m) => m.mapFrom('books'))
      .reverseMap();
    const back = mapper.map({ items: [dto], first: { authorName: 'a' } }, ShelfDto, Shelf);
    expect(back).toEqual({ books: [book], first: { author: { name: 'a' } } });
  });

  const Title = defineModel('Title', { title: String });
  it.each<[string, (m: any) => any]>([
    ['ignored', (m) => m.ignore()],
    ['under a preCondition', (m) => m.preCondition(() => true)],
    ['under a condition', (m) => m.condition(() => true)],
    ['computed', (m) => m.mapFrom((b: Book) => b.title)],
    ['computed from paths', (m) => m.mapFrom(['title'], String)],
    ['constant', (m) => m.fromValue('x')],
    ['transformed', (m) => m.transform(String)],
    ['converted one way', (m) => m.convertUsing({ convert: String })],
    ['loaded', (m) => m.load(() => new Map())],
  ])('never writes back a member that is %s, at the top or nested', (_, rule) => {
    const [Shelf, ShelfDto] = [defineModel('Shelf', { book: Book }), defineModel('ShelfDto', { book: Title })];
    const [both, outer] = [newMapper(), newMapper()];
    both.createMap(Book, Title).forMember('title', rule).reverseMap();
    expect(both.map({ title: 'x' }, Title, Book)).toEqual({});

    outer.createMap(Book, Title).forMember('title', rule);
    outer.createMap(Shelf, ShelfDto).reverseMap();
    expect(outer.map({ book: { title: 'x' } }, ShelfDto, Shelf)).toEqual({ book: {} });
  });

  it('writes a member with a substitute back as it is, and substitutes nothing on the way', () => {
    const Named = defineModel('Named', { title: optional(String) });
    const other = newMapper();
    other
      .createMap(Book, Named)
      .forMember('title', (m) => m.nullSubstitution('unknown'))
      .reverseMap();
    expect(other.mapArray([{ title: 'unknown' }, {}], Named, Book)).toEqual([{ title: 'unknown' }, {}]);
  });

  it('never writes back a hidden member', () => {
    const Costly = defineModel('Costly', { title: String, cost: Number });
    const other = newMapper();
    other.createMap(Book, Costly).reverseMap();
    expect(other.map({ title: 't', cost: 0 }, Costly, Book)).toEqual({ title: 't' });
  });

  it('does not match by name a member that was read from elsewhere', () => {
    const other = newMapper();
    other
      .createMap(Book, Title)
      .forMember('title', (m) => m.mapFrom('author.name').nullSubstitution(''))
      .reverseMap();
    expect(other.map({ title: 'a' }, Title, Book)).toEqual({ author: { name: 'a' } });
  });

  it('takes rules of its own, and sees forward rules that are added after it', () => {
    const Two = defineModel('Two', { heading: String, cents: Number });
    const other = newMapper();
    const forward = other.createMap(Book, Two);
    forward.reverseMap().forMember('cents', (m) => m.transform((cents) => cents + 1));
    forward.forMember('heading', (m) => m.mapFrom('title'));
    expect(other.map({ heading: 'h', cents: 1 }, Two, Book)).toEqual({ title: 'h', cents: 2 });
  });

  it("inverts a decorator's path", () => {
    class Decorated {
      @MapFrom('author.name') writer!: string;
    }
    const other = newMapper();
    other.createMap(Book, Decorated).reverseMap();
    expect(other.map({ writer: 'a' }, Decorated, Book)).toEqual({ author: { name: 'a' } });
  });

  it('does not guess which of two members writes back', () => {
    const other = newMapper();
    const back = other
      .createMap(Book, defineModel('Twice', { a: String, b: String }))
      .forEveryMember({ a: 'title', b: 'title' })
      .reverseMap();
    expect(problemsOf(other)).toEqual(['AMBIGUOUS_MATCH title']);
    back.forMember('title', (m) => m.mapFrom('a'));
    expect(problemsOf(other)).toEqual([]);
  });

  it('writes nothing back through a length', () => {
    const Size = defineModel('Size', { size: Number });
    const other = newMapper();
    other
      .createMap(Book, Size)
      .forMember('size', (m) => m.mapFrom('title.length'))
      .reverseMap();
    expect(other.map({ size: 3 }, Size, Book)).toEqual({});
  });

  it('runs no hook of the forward map', () => {
    const hook = jest.fn();
    const other = newMapper();
    other.createMap(Book, Title).beforeMap(hook).afterMap(hook).reverseMap();
    expect(other.map({ title: 't' }, Title, Book)).toEqual({ title: 't' });
    expect(hook).not.toHaveBeenCalled();
  });

  it('inverts a two-way type converter, of the mapper or of the map', () => {
    const Text = defineModel('Text', { cents: String });
    const [whole, one] = [newMapper(), newMapper()];
    whole.createMap(Number, String).convertUsing(label).reverseMap();
    whole.createMap(Book, Text).reverseMap();
    one.createMap(Book, Text).typeConverter(Number, String, label).reverseMap();
    for (const other of [whole, one]) expect(other.map({ cents: '€5' }, Text, Book)).toEqual({ cents: 5 });
  });
});
