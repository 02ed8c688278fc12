import { Injectable } from '@nestjs/common';
import { MapperProfile } from 'nestjs-profile-mapper';
import { BookDto } from './dto/book.dto.js';
import { CreateBookDto } from './dto/create-book.dto.js';
import { UpdateBookDto } from './dto/update-book.dto.js';
import { Book } from './entities/book.entity.js';

@Injectable()
export class BookProfile extends MapperProfile {
  configure(): void {
    // authorId and authorName are flattened from author, and Genre -> GenreDto is derived.
    this.createMap(Book, BookDto);

    this.createMap(CreateBookDto, Book)
      .forMember('author', (m) => m.mapFrom('authorId').link())
      .forMember('genres', (m) => m.mapFrom('genreIds').link());

    this.createMap(UpdateBookDto, Book).includeBase(CreateBookDto, Book);
  }
}
