import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { BookProfile } from './book.profile.js';
import { BooksController } from './books.controller.js';
import { BooksService } from './books.service.js';
import { Author } from './entities/author.entity.js';
import { Book } from './entities/book.entity.js';
import { Genre } from './entities/genre.entity.js';

@Module({
  imports: [TypeOrmModule.forFeature([Book, Author, Genre])],
  controllers: [BooksController],
  providers: [BooksService, BookProfile],
  exports: [BooksService],
})
export class BooksModule {}
