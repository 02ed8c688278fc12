import { json, problemsOf, profileOf, start } from './support.js';
import assert from 'node:assert/strict';
import { AutoMap } from 'nestjs-profile-mapper';
import { projectTo, typeorm } from 'nestjs-profile-mapper/typeorm';
import { Column, DataSource, Entity, ManyToOne, OneToMany, PrimaryColumn, type Relation } from 'typeorm';

@Entity('author')
class Author {
  @PrimaryColumn('int') id!: number;
  @Column('text') name!: string;
  @Column('text') passwordHash!: string;
  @OneToMany(() => Book, (book) => book.author, { cascade: true }) books!: Relation<Book>[];
}

@Entity('book')
class Book {
  @PrimaryColumn('int') id!: number;
  @Column('text') price!: string;
  @ManyToOne(() => Author, (author) => author.books) author!: Relation<Author>;
}

class BookDto {
  @AutoMap(() => Number) price!: number;
}
class AuthorDto {
  @AutoMap() name!: string;
  @AutoMap(() => [BookDto]) books!: BookDto[];
}

const options = { strategy: typeorm() };

it('maps and projects entities that have only the decorators of TypeORM', async () => {
  const mapper = await start(profileOf([Author, AuthorDto]), options);
  const database = await new DataSource({ type: 'sqljs', entities: [Author, Book], synchronize: true }).initialize();
  const authors = database.getRepository(Author);
  await authors.save({ id: 1, name: 'Ada', passwordHash: 'secret', books: [{ id: 1, price: '19.90' }] });

  const expected = [{ name: 'Ada', books: [{ price: 19.9 }] }];
  assert.deepEqual(json(mapper.mapArray(await authors.find({ relations: { books: true } }), AuthorDto)), expected);
  assert.deepEqual(json(await projectTo(mapper, authors, AuthorDto)), expected);
  await database.destroy();
});

it('stops the start-up where a relation would leave whole', async () => {
  class LeakyDto {
    @AutoMap() books!: BookDto[];
  }
  assert.deepEqual(await problemsOf(start(profileOf([Author, LeakyDto]), options)), ['UNTYPED_MEMBER books']);
});
