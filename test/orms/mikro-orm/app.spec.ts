import { InjectRepository, MikroOrmModule } from '@mikro-orm/nestjs';
import { EntityManager, EntityRepository, MikroORM } from '@mikro-orm/postgresql';
import { Body, Controller, Get, Patch, Post, ValidationPipe, type INestApplication } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { createMapper, InjectMapper, MapperModule, MapResponse, type Mapper } from 'nestjs-profile-mapper';
import { findOptionsFor, mikroOrm } from 'nestjs-profile-mapper/mikro-orm';
import request from 'supertest';
import { newDatabase } from '../database';
import { Book, BookDto, BookProfile, configFor, CreateBookDto, fill, NOTES, UpdateBookDto } from './library';

@Controller('books')
class BooksController {
  constructor(
    @InjectRepository(Book) private readonly books: EntityRepository<Book>,
    private readonly em: EntityManager,
    @InjectMapper() private readonly mapper: Mapper,
  ) {}

  @Get()
  @MapResponse(Book, BookDto)
  list(): Promise<Book[]> {
    return this.books.find({ title: 'Notes' }, findOptionsFor(this.mapper, Book, BookDto));
  }

  @Post()
  @MapResponse(Book, BookDto)
  async create(@Body() given: CreateBookDto) {
    const book = this.mapper.map(given, CreateBookDto, Book);
    await this.em.persist(book).flush();
    return this.em.fork().findOneOrFail(Book, book.id, findOptionsFor(this.mapper, Book, BookDto));
  }

  @Patch()
  @MapResponse(Book, BookDto)
  async update(@Body() given: UpdateBookDto) {
    const book = await this.books.findOneOrFail(1, { populate: ['author', 'tags', 'chapters'] });
    this.mapper.mapInto(given, book, UpdateBookDto, Book);
    await this.em.flush();
    return book;
  }
}

// It comes first, since the ORM marks the classes for good when it starts.
it('checks maps before MikroORM has started', () => {
  const mapper = createMapper({ strategy: mikroOrm(), strict: true }).addProfile(BookProfile);
  mapper.validate();
  expect(findOptionsFor(mapper, Book, BookDto).populate).toEqual(['tags', 'author', 'chapters']);
  expect(() => mapper.map({ title: 'New', authorId: 1, tagIds: ['a'] }, CreateBookDto, Book)).toThrow(
    'has not discovered Book',
  );
});

describe('a Nest app on MikroORM', () => {
  let app: INestApplication;
  const http = () => request(app.getHttpServer());

  beforeAll(async () => {
    const module = await Test.createTestingModule({
      imports: [
        MikroOrmModule.forRoot(configFor(await newDatabase())),
        MikroOrmModule.forFeature([Book]),
        MapperModule.forRoot({ strategy: mikroOrm(), strict: true }),
      ],
      controllers: [BooksController],
      providers: [BookProfile],
    }).compile();
    app = module
      .createNestApplication({ logger: false })
      .useGlobalPipes(new ValidationPipe({ transform: true, whitelist: true }));
    await app.init();
    await app.get(MikroORM).schema.createSchema();
    await fill(app.get(MikroORM));
  });
  afterAll(() => app.close());

  it('lists', async () => {
    await http().get('/books').expect(200, [NOTES]);
  });

  it('creates', async () => {
    const expected = {
      title: 'New',
      price: 10,
      author: { id: 2, name: 'Bo' },
      editorId: null,
      tagIds: ['c'],
      chapters: [],
    };
    await http()
      .post('/books')
      .send({ title: 'New', authorId: 2, tagIds: ['c'] })
      .expect(201, expected);
  });

  it('updates what the request said, and refuses another key', async () => {
    const expected = { ...NOTES, tagIds: ['b'], chapters: [{ title: 'Deux' }] };
    await http()
      .patch('/books')
      .send({ tagIds: ['b'], chapters: [{ id: 2, title: 'Deux' }] })
      .expect(200, expected);
    await http().patch('/books').send({ id: 2, title: 'X' }).expect(400);
    await http()
      .patch('/books')
      .send({ chapters: [{ id: 3, title: 'Mine' }] })
      .expect(400);
    await http().get('/books').expect(200, [expected]);
  });
});
