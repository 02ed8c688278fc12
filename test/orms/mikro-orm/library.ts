import 'reflect-metadata';
import {
  Collection,
  Embeddable,
  Embedded,
  Entity,
  Enum,
  Formula,
  ManyToMany,
  ManyToOne,
  OneToMany,
  OneToOne,
  PrimaryKey,
  Property,
  type Ref,
  type Rel,
} from '@mikro-orm/core';
import { defineConfig, type MikroORM } from '@mikro-orm/postgresql';
import { ApiProperty, ApiPropertyOptional, PartialType } from '@nestjs/swagger';
import { Type } from 'class-transformer';
import { IsInt, IsOptional, IsString, ValidateNested } from 'class-validator';
import { MapperProfile } from 'nestjs-profile-mapper';

export enum Status {
  Draft = 'draft',
  Out = 'out',
}

@Entity({ abstract: true })
abstract class Base {
  @PrimaryKey() id!: number;
}

@Embeddable()
export class Address {
  @Property() city!: string;
  @Property() street!: string;
}

@Entity()
export class Author extends Base {
  @Property() name!: string;
  @Property({ hidden: true }) password: string = 'sesame';
  @Property({ type: 'text', lazy: true, nullable: true }) bio?: string;
  @Embedded(() => Address, { nullable: true }) address?: Address | null;
  @OneToMany(() => Book, (book) => book.author) books = new Collection<Book>(this);
  @OneToOne(() => Portrait, (portrait) => portrait.author) portrait?: Rel<Portrait>;

  @Property({ persist: false })
  get initial(): string {
    return this.name.charAt(0);
  }
}

@Entity()
export class Portrait extends Base {
  @Property() url!: string;
  @OneToOne(() => Author) author!: Author;
}

@Entity()
export class Tag {
  @PrimaryKey() code!: string;
  @Property() label: string = 'new';
  @ManyToMany(() => Book, (book) => book.tags) books = new Collection<Book>(this);
}

@Entity()
export class Book extends Base {
  @Property() title!: string;
  @Property({ type: 'decimal', scale: 2, default: 10 }) price!: string;
  @Property({ type: 'date', nullable: true }) day?: string;
  @Enum({ items: () => Status, default: Status.Draft }) status!: Status;
  @Property({ type: 'text', lazy: true, ref: true, nullable: true }) blurb?: Ref<string>;
  @Formula((alias) => `length(${String(alias)}.title)`) letters?: number;
  @ManyToOne(() => Author, { ref: true }) author!: Ref<Author>;
  @ManyToOne(() => Author, { nullable: true }) editor?: Author | null;
  @ManyToMany(() => Tag) tags = new Collection<Tag>(this);
  @OneToMany(() => Chapter, (chapter) => chapter.book, { orphanRemoval: true, orderBy: { id: 'asc' } }) chapters =
    new Collection<Chapter>(this);
}

@Entity()
export class Chapter extends Base {
  @Property() title!: string;
  @Property() pages: number = 0;
  @ManyToOne(() => Book) book!: Book;
}

/** Each query is added to `queries`. */
export function configFor(clientUrl: string, queries: string[] = []) {
  const logger = (line: string) => void queries.push(line.replace(/^\[query\] | \[took.*$/g, ''));
  return defineConfig({
    clientUrl,
    entities: [Author, Book, Chapter, Portrait, Tag],
    debug: ['query', 'query-params'],
    colors: false,
    logger,
  });
}

export async function fill({ em }: MikroORM) {
  await em.getConnection().execute(`
    truncate author, tag restart identity cascade;
    insert into author (name, password, bio, address_city, address_street) values ('Ada', 'sesame', 'Long', 'Bath', 'Mill Lane'), ('Bo', 'sesame', null, null, null);
    insert into portrait (url, author_id) values ('ada.png', 1);
    insert into tag values ('a', 'Art'), ('b', 'Bees'), ('c', 'Cats');
    insert into book (title, price, day, blurb, author_id, editor_id) values ('Notes', 9.5, '2020-01-31', 'Good', 1, 2), ('Other', 1, null, null, 2, null);
    insert into book_tags values (1, 'a'), (1, 'b');
    insert into chapter (title, pages, book_id) values ('One', 10, 1), ('Two', 20, 1), ('Foreign', 30, 2);`);
}

export class AuthorDto {
  @ApiProperty() id!: number;
  @ApiProperty() name!: string;
}

export class ChapterDto {
  @ApiProperty() title!: string;
}

export class BookDto {
  @ApiProperty() title!: string;
  @ApiProperty() price!: number;
  @ApiProperty() author!: AuthorDto;
  @ApiProperty({ type: Number, nullable: true }) editorId!: number | null;
  @ApiProperty({ type: [String] }) tagIds!: string[];
  @ApiProperty({ type: [ChapterDto] }) chapters!: ChapterDto[];
}

export const NOTES = {
  title: 'Notes',
  price: 9.5,
  author: { id: 1, name: 'Ada' },
  editorId: 2,
  tagIds: ['a', 'b'],
  chapters: [{ title: 'One' }, { title: 'Two' }],
};

export class ChapterInput {
  @IsOptional() @IsInt() id?: number;
  @IsString() title!: string;
}

export class CreateBookDto {
  @ApiProperty() @IsString() title!: string;
  @ApiProperty() @IsInt() authorId!: number;
  @ApiPropertyOptional({ type: Number }) @IsOptional() @IsInt() editorId?: number | null;
  @ApiPropertyOptional() @IsOptional() @IsString() blurb?: string;
  @ApiPropertyOptional({ type: [String] }) @IsOptional() @IsString({ each: true }) tagIds?: string[];
  @ApiPropertyOptional({ type: [ChapterInput] })
  @IsOptional()
  @ValidateNested()
  @Type(() => ChapterInput)
  chapters?: ChapterInput[];
}

export class UpdateBookDto extends PartialType(CreateBookDto) {
  @IsOptional() @IsInt() id?: number;
}

export class BookProfile extends MapperProfile {
  configure() {
    this.createMap(Book, BookDto);
    for (const request of [CreateBookDto, UpdateBookDto]) {
      this.createMap(request, Book)
        .forMember('author', (m) => m.mapFrom('authorId').link())
        .forMember('editor', (m) => m.mapFrom('editorId').link())
        .forMember('tags', (m) => m.mapFrom('tagIds').link())
        .forMember('chapters', (m) => m.mergeBy('id'));
    }
  }
}
