import { AutoMap, defineModel, nullable } from 'nestjs-profile-mapper/core';
import { errorsOf, rejectionOf } from '../errors/caught';
import { describeBothWays, failureOf, problemsOf } from '../support';

const Author: any = defineModel('Author', { name: String, books: () => [Book] });
const Book: any = defineModel('Book', { title: String, author: () => Author });
const AuthorDto: any = defineModel('AuthorDto', { name: String, books: () => [BookDto] });
const BookDto: any = defineModel('BookDto', { title: String, author: () => AuthorDto });

class Link {
  @AutoMap(() => nullable(Link)) next?: Link | null;
}
class LinkDto {
  @AutoMap(() => nullable(LinkDto)) next?: LinkDto | null;
}

function looped() {
  const author = { name: 'a', books: [] as any[] };
  author.books.push({ title: 'b', author });
  return author;
}

function chain(levels: number) {
  let link: Link | null = null;
  while (levels-- > 0) link = { next: link };
  return link!;
}

describeBothWays('recursive maps', (newMapper) => {
  it('start up and map where two models point at each other', () => {
    const mapper = newMapper();
    mapper.createMap(Author, AuthorDto).reverseMap();
    expect(problemsOf(mapper)).toEqual([]);
    const author = { name: 'a', books: [{ title: 'b', author: { name: 'c', books: [] } }] };
    expect(mapper.map(mapper.map(author, Author, AuthorDto), AuthorDto, Author)).toEqual(author);
  });

  it('start up and map a loop through three classes', () => {
    class A {
      @AutoMap(() => B) b?: unknown;
    }
    class B {
      @AutoMap(() => C) c?: unknown;
    }
    class C {
      @AutoMap(() => A) a?: unknown;
    }
    const mapper = newMapper();
    const map = mapper.createMap(A, A);
    expect(problemsOf(mapper)).toEqual([]);
    const a = { b: { c: { a: {} } } };
    expect(mapper.map(a, A, A)).toEqual(a);
    a.b.c.a = a;
    expect(failureOf(() => mapper.map(a, A, A))).toMatchObject({ code: 'CYCLE', path: 'b.c.a' });
    map.preserveReferences();
    const copy: any = mapper.map(a, A, A);
    expect(copy.b.c.a).toBe(copy);
  });

  it('show the loop of a cycle, through every call', async () => {
    const mapper = newMapper();
    mapper.createMap(Author, AuthorDto);
    const cycle = { code: 'CYCLE', path: 'books[0].author' };
    const error = failureOf(() => mapper.map(looped(), Author, AuthorDto));
    expect(error).toMatchObject(cycle);
    expect(error.message).toMatch(/Author -> Book -> Author.*preserveReferences/);
    expect(await rejectionOf(mapper.mapAsync(looped(), Author, AuthorDto))).toMatchObject(cycle);
    expect(failureOf(() => mapper.mapInto(looped(), {}, Author, AuthorDto))).toMatchObject(cycle);
    expect(errorsOf(mapper.tryMap(looped(), Author, AuthorDto))).toEqual(['CYCLE books[0].author']);
  });

  it('find a cycle that runs through an async rule', async () => {
    const mapper = newMapper();
    mapper.createMap(Link, LinkDto).forMember('next', (m) => m.mapFrom(async (link) => link.next));
    const link = new Link();
    link.next = link;
    expect((await rejectionOf(mapper.mapAsync(link, LinkDto))).code).toBe('CYCLE');
  });

  it('take an object that is met twice for no cycle', () => {
    const mapper = newMapper();
    mapper.createMap(Author, AuthorDto);
    const book = { title: 'b' };
    const dto: any = mapper.map({ name: 'a', books: [book, book] }, Author, AuthorDto);
    expect(dto.books).toEqual([book, book]);
    expect(dto.books[0]).not.toBe(dto.books[1]);
  });

  it('keep the shape of the graph under preserveReferences(), within one call', async () => {
    const mapper = newMapper();
    mapper.createMap(Author, AuthorDto).preserveReferences();
    const author = looped();
    const results: any[] = [
      mapper.map(author, Author, AuthorDto),
      mapper.map(author, Author, AuthorDto),
      await mapper.mapAsync(author, Author, AuthorDto),
      mapper.mapInto(author, {}, Author, AuthorDto),
    ];
    for (const dto of results) expect(dto.books[0].author).toBe(dto);
    expect(new Set([author, ...results]).size).toBe(5);
    const [first, second] = mapper.mapArray([author, author], Author, AuthorDto);
    expect(first).toBe(second);
  });

  it('leave out what is deeper than maxDepth()', () => {
    const at = (levels: number) => {
      const mapper = newMapper();
      mapper.createMap(Author, AuthorDto).maxDepth(levels);
      return mapper.map(looped(), Author, AuthorDto);
    };
    expect(at(1)).toStrictEqual({ name: 'a' });
    expect(at(2)).toStrictEqual({ name: 'a', books: [{ title: 'b' }] });
    expect(at(3)).toStrictEqual({ name: 'a', books: [{ title: 'b', author: { name: 'a' } }] });
  });

  it.each([
    [undefined, 256],
    [3, 3],
  ])('with depthLimit %s refuse more than %d levels', (depthLimit, levels) => {
    const mapper = newMapper({ depthLimit });
    mapper.createMap(Link, LinkDto);
    expect(mapper.map(chain(levels), Link, LinkDto)).toEqual(chain(levels));
    expect(failureOf(() => mapper.map(chain(levels + 1), Link, LinkDto)).code).toBe('TOO_DEEP');
  });

  it('never overflow the stack', async () => {
    const mapper = newMapper();
    const map = mapper.createMap(Link, LinkDto);
    const deep = chain(100_000);
    expect(failureOf(() => mapper.map(deep, Link, LinkDto)).message.length).toBeLessThan(500);
    expect((await rejectionOf(mapper.mapAsync(deep, Link, LinkDto))).code).toBe('TOO_DEEP');
    map.preserveReferences();
    expect(failureOf(() => mapper.map(deep, Link, LinkDto)).code).toBe('TOO_DEEP');
  });

  it('map as deep as depthLimit says, beyond what the stack holds', () => {
    const mapper = newMapper({ depthLimit: 1_000_000 });
    mapper.createMap(Link, LinkDto);
    let levels = 0;
    for (let dto: LinkDto | null | undefined = mapper.map(chain(30_000), Link, LinkDto); dto; dto = dto.next) levels++;
    expect(levels).toBe(30_000);
  });
});
