import { Body, Controller, Get, Param, ParseIntPipe, Patch, Post, ValidationPipe } from '@nestjs/common';
import { ApiProperty, PartialType } from '@nestjs/swagger';
import { IsDecimal, IsInt, IsString } from 'class-validator';
import { Mapper, MapResponse } from 'nestjs-profile-mapper';
import { createDataFor, findOptionsFor, updateDataFor } from 'nestjs-profile-mapper/prisma';
import { serve } from '../../nest/serve.js';
import { PrismaService, useBookshop } from './bookshop.js';
import { Book } from './generated/mapper/models.js';
import { Format } from './generated/prisma/client.js';

class AuthorDto {
  @ApiProperty() name!: string;
}
class TagDto {
  @ApiProperty() name!: string;
}
class BookDto {
  @ApiProperty() id!: number;
  @ApiProperty() title!: string;
  @ApiProperty({ type: String, nullable: true }) subtitle!: string | null;
  @ApiProperty({ enum: Format }) format!: Format;
  @ApiProperty() price!: string;
  @ApiProperty() author!: AuthorDto;
  @ApiProperty({ type: [TagDto] }) tags!: TagDto[];
}
class CreateBookDto {
  @ApiProperty() @IsString() title!: string;
  @ApiProperty() @IsDecimal() price!: string;
  @ApiProperty() @IsInt() authorId!: number;
  @ApiProperty({ type: [Number] }) @IsInt({ each: true }) tagIds!: number[];
}
class UpdateBookDto extends PartialType(CreateBookDto) {}

@Controller('books')
class BooksController {
  constructor(
    private readonly prisma: PrismaService,
    private readonly mapper: Mapper,
  ) {}

  @Get(':id')
  @MapResponse(Book, BookDto)
  findOne(@Param('id', ParseIntPipe) id: number) {
    return this.prisma.book.findUnique({ where: { id }, include: { author: true, tags: true } });
  }

  @Post()
  @MapResponse(Book, BookDto)
  async create(@Body() body: CreateBookDto) {
    const data = await createDataFor(this.mapper, body, CreateBookDto, Book);
    return this.prisma.book.create({ data, ...findOptionsFor(this.mapper, Book, BookDto) });
  }

  @Patch(':id')
  @MapResponse(Book, BookDto)
  async update(@Param('id', ParseIntPipe) id: number, @Body() body: UpdateBookDto) {
    const data = await updateDataFor(this.mapper, body, { id }, UpdateBookDto, Book);
    return this.prisma.book.update({ where: { id }, data, ...findOptionsFor(this.mapper, Book, BookDto) });
  }
}

const shop = useBookshop();
const start = () =>
  serve([BooksController], {
    options: { strict: true },
    providers: [{ provide: PrismaService, useValue: shop.prisma }],
    before: (app) => app.useGlobalPipes(new ValidationPipe({ transform: true, whitelist: true })),
    maps(profile) {
      profile.createMap(Book, BookDto);
      profile.createMap(CreateBookDto, Book).forMember('tags', (m) => m.mapFrom('tagIds').link());
      profile.createMap(UpdateBookDto, Book).forMember('tags', (m) => m.mapFrom('tagIds').link());
    },
  });

describe('a Nest app on Prisma', () => {
  const notes = {
    id: 1,
    title: 'Notes',
    subtitle: 'A sketch',
    format: 'EBOOK',
    price: '0.00000005',
    author: { name: 'Ada' },
    tags: [{ name: 'maths' }],
  };

  it('sends only what the DTO declares', async () => {
    const { http, warnings } = await start();
    await http.get('/books/1').expect(200, notes);
    expect(warnings).toEqual([]);
  });

  it('creates a row', async () => {
    const { http } = await start();
    const body = { title: 'Loom', price: '1.5', authorId: 1, tagIds: [1] };
    const created = { ...notes, id: 3, title: 'Loom', subtitle: null, format: 'PAPER', price: '1.5' };
    await http.post('/books').send(body).expect(201, created);
  });

  it('changes only what a PATCH says, and answers 400 to a null that cannot be stored', async () => {
    const { http } = await start();
    await http.patch('/books/1').send({ title: null }).expect(400);
    await http
      .patch('/books/1')
      .send({ tagIds: [2] })
      .expect(200, { ...notes, tags: [{ name: 'history' }] });
  });
});
