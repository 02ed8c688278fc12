import { MikroORM } from '@mikro-orm/postgresql';
import * as ours from 'nestjs-profile-mapper/automapper';
import { newDatabase } from '../database';
import { Author, Book, configFor, fill, Tag } from './library';

const { AutoMap, createMap, createMapper, forMember, mapFrom, mikro } = ours;

class TagDto {
  @AutoMap() label!: string;
}
class AuthorDto {
  @AutoMap() id!: number;
  @AutoMap() name!: string;
}
class BookDto {
  @AutoMap() title!: string;
  @AutoMap(() => AuthorDto) author!: AuthorDto;
  @AutoMap(() => AuthorDto) editor!: AuthorDto;
  @AutoMap(() => [TagDto]) tags!: TagDto[];
  summary!: string;
}
AutoMap(() => String)(Tag.prototype, 'label');
AutoMap(() => Number)(Author.prototype, 'id');
AutoMap(() => String)(Author.prototype, 'name');
AutoMap(() => String)(Book.prototype, 'title');
AutoMap(() => Author)(Book.prototype, 'author');
AutoMap(() => Author)(Book.prototype, 'editor');
AutoMap(() => [Tag])(Book.prototype, 'tags');

function newMapper(options?: ours.MappingStrategyInitializerOptions) {
  const mapper = createMapper({ strategyInitializer: mikro(options) });
  createMap(mapper, Tag, TagDto);
  createMap(mapper, Author, AuthorDto);
  const summary = mapFrom((book: any) => `${book.author.name} ${Array.isArray(book.chapters)}`);
  createMap(
    mapper,
    Book,
    BookDto,
    forMember((dto: BookDto) => dto.summary, summary),
  );
  return mapper;
}

describe('mikro() of /automapper', () => {
  let orm: MikroORM;
  beforeAll(async () => {
    orm = await MikroORM.init(configFor(await newDatabase()));
    await orm.schema.createSchema();
    await fill(orm);
  });
  afterAll(() => orm.close());

  it('reads loaded collections and references, through a cycle too', async () => {
    const books = await orm.em.fork().find(Book, 1, { populate: ['author.portrait', 'editor', 'tags'] });
    expect(newMapper().mapArray(books, Book, BookDto)).toEqual([
      {
        title: 'Notes',
        author: { id: 1, name: 'Ada' },
        editor: { id: 2, name: 'Bo' },
        tags: [{ label: 'Art' }, { label: 'Bees' }],
        summary: 'Ada true',
      },
    ]);
  });

  it('gives the key of a reference, and an empty list, for what is not loaded', async () => {
    const book = await orm.em.fork().findOneOrFail(Book, 1);
    expect(newMapper().map(book, Book, BookDto)).toEqual({
      title: 'Notes',
      author: { id: 1 },
      editor: { id: 2 },
      tags: [],
      summary: 'undefined true',
    });
  });

  it('builds entities, and takes the options of classes()', async () => {
    const mapper = newMapper({ preMap: (source) => ({ ...source, label: 'Mine' }) });
    createMap(mapper, TagDto, Tag);
    const tag = mapper.map({ label: 'Art' }, TagDto, Tag);
    expect([tag instanceof Tag, tag.label]).toEqual([true, 'Mine']);
  });
});
