// The list that the fixtures of Prisma and Sequelize map: 1,000 books, each with its author and three chapters.
import { AutoMap, nullable } from 'nestjs-profile-mapper/core';

export class AuthorDto {
  @AutoMap() name!: string;
}
export class ChapterDto {
  @AutoMap() heading!: string;
  @AutoMap() pages!: number;
}
export class BookDto {
  @AutoMap() id!: number;
  @AutoMap() title!: string;
  @AutoMap(() => nullable(String)) subtitle!: string | null;
  @AutoMap() price!: string;
  @AutoMap() updatedAt!: Date;
  @AutoMap() author!: AuthorDto;
  @AutoMap(() => [ChapterDto]) chapters!: ChapterDto[];
}

export function newBooks() {
  const ids = Array.from({ length: 1000 }, (_, index) => index + 1);
  return {
    books: ids.map((id) => ({ title: `Book ${id}`, subtitle: id % 2 ? null : 'A sketch', price: id / 4, authorId: 1 })),
    chapters: ids.flatMap((bookId) => [1, 2, 3].map((pages) => ({ heading: `Chapter ${pages}`, pages, bookId }))),
  };
}
