import { Injectable, NotFoundException } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Mapper, type Page, type PageRequest } from 'nestjs-profile-mapper';
import { projectPage } from 'nestjs-profile-mapper/typeorm';
import { In, Repository } from 'typeorm';
import { onMissingReference } from '../common/missing-reference.js';
import { BookDto } from './dto/book.dto.js';
import { UpdateBookDto } from './dto/update-book.dto.js';
import { Book } from './entities/book.entity.js';

@Injectable()
export class BooksService {
  constructor(
    @InjectRepository(Book) private readonly books: Repository<Book>,
    private readonly mapper: Mapper,
  ) {}

  list(page: PageRequest<BookDto>): Promise<Page<BookDto>> {
    return projectPage(this.mapper, this.books, BookDto, page);
  }

  async get(id: number): Promise<Book> {
    const book = await this.books.findOne({ where: { id }, relations: { author: true, genres: true } });
    if (!book) throw new NotFoundException(`There is no book ${id}`);
    return book;
  }

  async pricesOf(ids: readonly number[]): Promise<Map<number, number>> {
    const books = await this.books.find({ select: { id: true, price: true }, where: { id: In(ids) } });
    return new Map(books.map(({ id, price }) => [id, price]));
  }

  async save(book: Book): Promise<Book> {
    await this.books.save(book).catch(onMissingReference('The author or one of the genres does not exist'));
    return this.get(book.id);
  }

  async update(id: number, dto: UpdateBookDto): Promise<Book> {
    return this.save(this.mapper.mapInto(dto, await this.get(id), UpdateBookDto, Book));
  }
}
