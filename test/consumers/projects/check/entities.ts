import { Column, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn, type Relation } from 'typeorm';
import type { Status, Tier } from './types.js';

@Entity('customer')
export class Customer {
  @PrimaryGeneratedColumn() id!: number;
  @Column() name!: string;
  @Column() email!: string;
  @Column() passwordHash!: string;
  @Column('text') tier!: Tier;
  @Column('simple-json', { nullable: true }) address!: object | null;
  @Column('simple-json') settings!: object;
  @OneToMany(() => Order, (order) => order.customer) orders!: Relation<Order>[];
}

@Entity('product')
export class Product {
  @PrimaryGeneratedColumn() id!: number;
  @Column() title!: string;
  @Column('decimal', { nullable: true }) price!: string | null;
  @Column('simple-array') labels!: string[];
  @Column('simple-json') category!: object;
  @Column('simple-json') images!: object;
  @Column('simple-json') stock!: object;
  @Column('simple-json') size!: object;
}

@Entity('order')
export class Order {
  @PrimaryGeneratedColumn() id!: number;
  @Column('text') status!: Status;
  @Column('datetime', { nullable: true }) paidAt!: Date | null;
  @Column('simple-json', { nullable: true }) payment!: object | null;
  @Column('simple-json') delivery!: object;
  @ManyToOne(() => Customer, (customer) => customer.orders, { cascade: true }) customer!: Relation<Customer>;
  @OneToMany(() => Line, (line) => line.order, { cascade: true }) lines!: Relation<Line>[];
}

@Entity('line')
export class Line {
  @PrimaryGeneratedColumn() id!: number;
  @Column() quantity!: number;
  @ManyToOne(() => Order, (order) => order.lines) order!: Relation<Order>;
  @ManyToOne(() => Product, { cascade: true }) product!: Relation<Product>;
}
