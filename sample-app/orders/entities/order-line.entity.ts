import { Column, Entity, ManyToOne, PrimaryGeneratedColumn, type Relation } from 'typeorm';
import { Book } from '../../books/entities/book.entity.js';
import { Order } from './order.entity.js';

@Entity()
export class OrderLine {
  @PrimaryGeneratedColumn() id!: number;
  @Column() quantity!: number;
  /** The book's price when the order was placed. */
  @Column('decimal', { precision: 10, scale: 2 }) unitPrice!: number;
  @ManyToOne(() => Book, { nullable: false }) book!: Book;
  @ManyToOne(() => Order, (order) => order.lines, { nullable: false }) order!: Relation<Order>;
}
