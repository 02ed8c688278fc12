import { MikroORM } from '@mikro-orm/postgresql';
import { createMapper, recordOf } from 'nestjs-profile-mapper';
import { findOptionsFor, mikroOrm } from 'nestjs-profile-mapper/mikro-orm';
import { distinct, groupBy } from 'nestjs-profile-mapper/plain';
import { newDatabase } from '../database.js';
import { dto } from '../dto.js';
import { Author, AuthorDto, Book, configFor, fill, Tag } from './library.js';

let orm: MikroORM;
beforeAll(async () => {
  orm = await MikroORM.init(configFor(await newDatabase()));
  await orm.schema.createSchema();
  await fill(orm);
});
afterAll(() => orm.close());

const newMapper = () => createMapper({ strategy: mikroOrm(), strict: true });

it('aggregates a collection through its references, and loads them for it', async () => {
  const mapper = newMapper();
  const Dto = dto({ byAuthor: recordOf([dto({ title: String })]), blurbs: [String] });
  mapper
    .createMap(Tag, Dto)
    .forMember('byAuthor', (m) => m.mapFrom('books').convertUsing(groupBy('author.name')))
    .forMember('blurbs', (m) => m.mapFrom('books').convertUsing(distinct('blurb')));
  const tag = await orm.em.fork().findOneOrFail(Tag, { code: 'a' }, findOptionsFor(mapper, Tag, Dto));
  expect(mapper.map(tag, Tag, Dto)).toEqual({ byAuthor: { Ada: [{ title: 'Notes' }] }, blurbs: ['Good'] });
});

it('says what to do about a function that returns a Ref', async () => {
  const mapper = newMapper();
  mapper.createMap(Author, AuthorDto);
  const Dto = dto({ writer: AuthorDto });
  mapper.createMap(Book, Dto).forMember('writer', (m) => m.mapFrom((book) => book.author));
  const book = await orm.em.fork().findOneOrFail(Book, 1, { populate: ['author'] });
  expect(() => mapper.map(book, Book, Dto)).toThrow(/at writer: A Ref is not its entity/);
});
