import { Body, Controller, Get, Param, Patch, Post, ValidationPipe, type INestApplication } from '@nestjs/common';
import { getConnectionToken, InjectModel, SequelizeModule } from '@nestjs/sequelize';
import { ApiProperty, PartialType } from '@nestjs/swagger';
import { IsInt, IsString } from 'class-validator';
import { MapPipe, Mapper, MapperModule, MapperProfile, MapResponse } from 'nestjs-profile-mapper';
import { findOptionsFor, sequelize } from 'nestjs-profile-mapper/sequelize';
import request from 'supertest';
import { compile } from '../../nest/support.js';
import { newDatabase } from '../database.js';
import { Book, fill, MODELS } from './bookshop.js';

class NameDto {
  @ApiProperty() name!: string;
}
class BookDto {
  @ApiProperty() title!: string;
  @ApiProperty() format!: string;
  @ApiProperty() price!: number;
  @ApiProperty() author!: NameDto;
  @ApiProperty({ type: [NameDto] }) tags!: NameDto[];
}
class CreateBookDto {
  @ApiProperty() @IsString() title!: string;
  @ApiProperty() @IsInt() authorId!: number;
}
class UpdateBookDto extends PartialType(CreateBookDto) {
  @ApiProperty({ type: [Number] }) tagIds?: number[];
}

class BookProfile extends MapperProfile {
  configure() {
    this.createMap(Book, BookDto);
    this.createMap(CreateBookDto, Book);
    this.createMap(UpdateBookDto, Book).forMember('tags', (m) => m.mapFrom('tagIds').link());
  }
}

@Controller('books')
class BooksController {
  constructor(
    @InjectModel(Book) private readonly books: typeof Book,
    private readonly mapper: Mapper,
  ) {}

  @Get(':id')
  @MapResponse(Book, BookDto)
  findOne(@Param('id') id: string) {
    return this.books.findByPk(id, findOptionsFor(this.mapper, this.books, BookDto));
  }

  @Post()
  @MapResponse(Book, BookDto)
  async create(@Body(MapPipe(CreateBookDto, Book)) body: CreateBookDto) {
    return this.findOne((await this.books.create({ ...body })).id);
  }

  @Patch(':id')
  @MapResponse(Book, BookDto)
  async update(@Param('id') id: string, @Body() body: UpdateBookDto) {
    const book = await this.books.findByPk(id, { rejectOnEmpty: true });
    await this.mapper.mapInto(body, book, UpdateBookDto, Book).save();
    return this.findOne(id);
  }
}

describe('a Nest app on @nestjs/sequelize', () => {
  const notes = { title: 'Notes', format: 'ebook', price: 19.9, author: { name: 'Ada' }, tags: [{ name: 'maths' }] };
  let app: INestApplication;
  const http = () => request(app.getHttpServer());

  beforeAll(async () => {
    const module = await compile({
      imports: [
        MapperModule.forRoot({ strategy: sequelize(), strict: true }),
        SequelizeModule.forRootAsync({
          useFactory: async () => ({
            uri: await newDatabase(),
            autoLoadModels: true,
            synchronize: true,
            logging: false,
          }),
        }),
        SequelizeModule.forFeature(MODELS),
      ],
      controllers: [BooksController],
      providers: [BookProfile],
    });
    app = module.createNestApplication({ logger: false }).useGlobalPipes(new ValidationPipe({ transform: true }));
    await app.listen(0, '127.0.0.1');
  });
  afterAll(() => app.close());
  beforeEach(() => fill(app.get(getConnectionToken())));

  it('sends only what the DTO declares', () => http().get('/books/1').expect(200, notes));

  it('creates a row from the members of the DTO alone', async () => {
    const created = { ...notes, title: 'Loom', format: 'paper', price: 1, tags: [] };
    await http().post('/books').send({ title: 'Loom', authorId: 1, price: 0, isNewRecord: false }).expect(201, created);
  });

  it('changes only what a PATCH says, and answers 400 to a null that cannot be stored', async () => {
    await http().patch('/books/1').send({ title: null }).expect(400);
    await http()
      .patch('/books/1')
      .send({ tagIds: [2] })
      .expect(200, { ...notes, tags: [{ name: 'history' }] });
  });
});
