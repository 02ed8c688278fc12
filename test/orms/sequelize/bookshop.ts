import { AutoMap } from 'nestjs-profile-mapper/core';
import {
  BelongsTo,
  BelongsToMany,
  Column,
  DataType,
  DefaultScope,
  ForeignKey,
  HasMany,
  HasOne,
} from 'sequelize-typescript';
import { Model, Sequelize, Table } from 'sequelize-typescript';
import { newDatabase } from '../database.js';

/** Keeps the compiler from naming a class before it is declared. */
type Related<T> = T;

@DefaultScope(() => ({ attributes: { exclude: ['passwordHash'] } }))
@Table({ timestamps: false })
export class Author extends Model {
  @Column({ allowNull: false }) declare name: string;
  @Column(DataType.DATEONLY) declare bornOn: string | null;
  @Column(DataType.TEXT)
  get passwordHash(): string {
    return this.getDataValue('passwordHash');
  }
  set passwordHash(password: string) {
    this.setDataValue('passwordHash', `hash(${password.trim()})`);
  }
  @Column(new DataType.VIRTUAL(DataType.STRING, ['name']))
  get initial(): string {
    return this.name[0]!;
  }
  @Column(DataType.VIRTUAL)
  get caption(): string {
    return `${this.name}, ${this.bornOn}`;
  }
  @HasMany(() => Book) declare books: Book[];
  @HasOne(() => Bio) declare bio: Related<Bio> | null;
}

@Table({ timestamps: false })
export class Bio extends Model {
  @Column({ primaryKey: true, type: DataType.UUID, defaultValue: DataType.UUIDV4 }) declare id: string;
  @Column declare text: string;
  @ForeignKey(() => Author) @Column(DataType.INTEGER) declare authorId: number | null;
}

export class Size {
  @AutoMap() width?: number;
  @AutoMap() height?: number;
}

@Table({ underscored: true })
export class Book extends Model {
  @Column({ allowNull: false }) declare title: string;
  @Column(DataType.TEXT) declare subtitle: string | null;
  @Column({ type: DataType.ENUM('paper', 'ebook'), allowNull: false, defaultValue: 'paper' }) declare format: string;
  @Column({ type: DataType.DECIMAL(10, 2), allowNull: false, defaultValue: 1 }) declare price: string | number;
  @Column(DataType.ARRAY(DataType.TEXT)) declare keywords: string[] | null;
  @Column(DataType.JSONB) declare extra: { colour: string; cost?: number } | null;
  @AutoMap(() => Size) @Column(DataType.JSONB) declare size: Size | null;
  @ForeignKey(() => Author) @Column({ allowNull: false }) declare authorId: number;
  @BelongsTo(() => Author) declare author: Author;
  @HasMany(() => Chapter) declare chapters: Chapter[];
  @BelongsToMany(() => Tag, () => BookTag) declare tags: Tag[];
}

@Table({ timestamps: false })
export class Chapter extends Model {
  @Column({ allowNull: false }) declare heading: string;
  @Column({ allowNull: false, defaultValue: 1 }) declare pages: number;
  @ForeignKey(() => Book) @Column({ allowNull: false }) declare bookId: number;
}

@DefaultScope(() => ({ where: { hidden: false } }))
@Table({ timestamps: false })
export class Tag extends Model {
  @Column declare name: string;
  @Column({ defaultValue: false }) declare hidden: boolean;
}

@Table({ timestamps: false })
export class BookTag extends Model {
  @ForeignKey(() => Book) @Column declare bookId: number;
  @ForeignKey(() => Tag) @Column declare tagId: number;
}

export const MODELS = [Author, Bio, Book, Chapter, Tag, BookTag];

/** Book 1 has chapters 1 and 2 and tag 1; book 2 has chapter 3. */
export async function fill(connection: Sequelize) {
  await connection.query('TRUNCATE "Authors", "Tags" RESTART IDENTITY CASCADE');
  await Author.bulkCreate([{ name: 'Ada', passwordHash: 'sesame', bornOn: '1815-12-10' }, { name: 'Bo' }]);
  await Tag.bulkCreate([{ name: 'maths' }, { name: 'history' }, { name: 'new' }]);
  const details = { keywords: ['engine'], extra: { colour: 'red', cost: 3 }, size: { width: 10, height: 20 } };
  await Book.bulkCreate([
    { title: 'Notes', subtitle: 'A sketch', format: 'ebook', price: 19.9, authorId: 1, ...details },
    { title: 'Tables', authorId: 2 },
  ]);
  await Chapter.bulkCreate([
    { heading: 'Cards', pages: 12, bookId: 1 },
    { heading: 'Loops', bookId: 1 },
    { heading: 'Sums', bookId: 2 },
  ]);
  await BookTag.create({ bookId: 1, tagId: 1 });
}

/** Gives each test of a file the same rows. Returns the statements that the test has run. */
export function useBookshop() {
  const statements: string[] = [];
  let connection: Sequelize;
  beforeAll(async () => {
    connection = new Sequelize(await newDatabase(), { models: MODELS, logging: (sql) => statements.push(sql) });
    await connection.sync();
  });
  afterAll(() => connection.close());
  beforeEach(async () => {
    await fill(connection);
    statements.length = 0;
  });
  return statements;
}
