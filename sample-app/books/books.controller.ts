import { Body, Controller, Get, Param, ParseIntPipe, Patch, Post, Query } from '@nestjs/common';
import { MapPipe, MapResponse } from 'nestjs-profile-mapper';
import { ApiPageResponse, type Page } from '../common/page.js';
import { BooksService } from './books.service.js';
import { BookQueryDto } from './dto/book-query.dto.js';
import { BookDto } from './dto/book.dto.js';
import { CreateBookDto } from './dto/create-book.dto.js';
import { UpdateBookDto } from './dto/update-book.dto.js';
import { Book } from './entities/book.entity.js';

/** The handlers work with entities: MapPipe maps what comes in, and @MapResponse what goes out. */
@Controller('books')
export class BooksController {
  constructor(private readonly books: BooksService) {}

  @Get()
  @ApiPageResponse(BookDto)
  list(@Query() query: BookQueryDto): Promise<Page<BookDto>> {
    return this.books.list(query);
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
