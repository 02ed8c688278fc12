import { Column, Entity, JoinTable, ManyToMany, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { Author } from './author.entity.js';
import { Genre } from './genre.entity.js';

@Entity()
export class Book {
  @PrimaryGeneratedColumn() id!: number;
  @Column() title!: string;
  @Column('varchar', { nullable: true }) subtitle!: string | null;
  @Column('decimal', { precision: 10, scale: 2 }) price!: number;
  @ManyToOne(() => Author, { nullable: false }) author!: Author;
  @ManyToMany(() => Genre) @JoinTable() genres!: Genre[];
}
