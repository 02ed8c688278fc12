import { Body, Controller, Get, Param, ParseIntPipe, Patch, Post } from '@nestjs/common';
import { MapPipe, MapResponse, PageQuery, type Page, type PageRequest } from 'nestjs-profile-mapper';
import { BooksService } from './books.service.js';
import { BookDto } from './dto/book.dto.js';
import { CreateBookDto } from './dto/create-book.dto.js';
import { UpdateBookDto } from './dto/update-book.dto.js';
import { Book } from './entities/book.entity.js';

/** The handlers work with entities: MapPipe maps what comes in, and @MapResponse what goes out. */
@Controller('books')
export class BooksController {
  constructor(private readonly books: BooksService) {}

  @Get()
  list(@PageQuery(BookDto) page: PageRequest<BookDto>): Promise<Page<BookDto>> {
    return this.books.list(page);
  }

  @Get(':id')
  @MapResponse(Book, BookDto)
  get(@Param('id', ParseIntPipe) id: number): Promise<Book> {
    return this.books.get(id);
  }

  @Post()
  @MapResponse(Book, BookDto)
  create(@Body(MapPipe(CreateBookDto, Book)) book: Book): Promise<Book> {
    return this.books.save(book);
  }

  @Patch(':id')
  @MapResponse(Book, BookDto)
  update(@Param('id', ParseIntPipe) id: number, @Body() dto: UpdateBookDto): Promise<Book> {
    return this.books.update(id, dto);
  }
}
