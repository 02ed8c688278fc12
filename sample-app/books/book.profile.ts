import { Injectable } from '@nestjs/common';
import { MapperProfile } from 'nestjs-profile-mapper';
import { BookDto } from './dto/book.dto.js';
import { CreateBookDto } from './dto/create-book.dto.js';
import { UpdateBookDto } from './dto/update-book.dto.js';
import { Book } from './entities/book.entity.js';
import { Genre } from './entities/genre.entity.js';

@Injectable()
export class BookProfile extends MapperProfile {
  configure(): void {
    // authorId and authorName are flattened from author, and Genre -> GenreDto is derived.
    this.createMap(Book, BookDto);

    // TypeORM links a row by its id alone.
    this.createMap(CreateBookDto, Book)
      .forPath('author.id', (m) => m.mapFrom('authorId'))
      .forMember('genres', (m) =>
        m.mapFrom('genreIds').transform((ids) => ids.map((id) => Object.assign(new Genre(), { id }))),
      );

    this.createMap(UpdateBookDto, Book).includeBase(CreateBookDto, Book);
  }
}
