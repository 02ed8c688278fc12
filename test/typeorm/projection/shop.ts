import { AutoMap, type Mapper } from 'nestjs-profile-mapper/core';
import * as orm from 'typeorm';
import { Column, Entity, ManyToOne, OneToMany, PrimaryColumn, type Relation } from 'typeorm';
import { useDatabase } from './database.js';

@Entity('customer')
export class Customer {
  @PrimaryColumn('int') id!: number;
  @Column('varchar') name!: string;
  @Column('varchar') email!: string;
  @Column('varchar', { select: false }) token!: string;
  @OneToMany(() => Order, (order) => order.customer) orders!: Relation<Order>[];
  @ManyToOne(() => Customer, { lazy: true }) referrer!: Promise<Customer | null>;
}

@Entity('product')
export class Product {
  @PrimaryColumn('int') id!: number;
  @Column('varchar') title!: string;
}

@Entity('purchase')
export class Order {
  @PrimaryColumn('int') id!: number;
  @Column('varchar') status!: string;
  @Column('varchar') memo!: string;
  @orm.DeleteDateColumn() deletedAt!: Date | null;
  @ManyToOne(() => Customer, (customer) => customer.orders) customer!: Relation<Customer> | null;
  @OneToMany(() => Line, (line) => line.order) lines!: Relation<Line>[];

  get label() {
    return `${this.id}: ${this.memo}`;
  }

  get size() {
    return this.lines.length;
  }
}

@Entity('line')
export class Line {
  @PrimaryColumn('int') id!: number;
  @Column('int') quantity!: number;
  @Column('int') price!: number;
  @ManyToOne(() => Order, (order) => order.lines) order!: Relation<Order>;
  @ManyToOne(() => Product) product!: Relation<Product>;
}

export class LineDto {
  @AutoMap() quantity!: number;
  @AutoMap() productTitle!: string;
}

export class OrderDto {
  @AutoMap() id!: number;
  @AutoMap() customerName!: string | null;
  @AutoMap(() => [LineDto]) lines!: LineDto[];
}

/** Orders 1 to 4, of which the last has no customer and no lines, and order 5, which is deleted. */
export function useShop() {
  const database = useDatabase([Customer, Product, Order, Line]);
  const { manager } = database.dataSource;
  beforeAll(async () => {
    await manager.insert(Customer, [
      { id: 1, name: 'Zoe', email: 'zoe@example.com', token: 'z' },
      { id: 2, name: 'Abe', email: 'abe@example.com', token: 'a' },
    ]);
    await manager.createQueryBuilder().relation(Customer, 'referrer').of(2).set(1);
    await manager.insert(Product, [
      { id: 1, title: 'Pen' },
      { id: 2, title: 'Ink' },
    ]);
    const order = (id: number, status: string, customer?: number, deletedAt?: Date) =>
      manager.insert(Order, { id, status, memo: `m${id}`, customer: customer ? { id: customer } : null, deletedAt });
    await order(3, 'paid', 1);
    await order(1, 'paid', 1);
    await order(2, 'open', 2);
    await order(4, 'open');
    await order(5, 'paid', 2, new Date());
    const lines = [
      [12, 1, 2, 9],
      [11, 1, 1, 1],
      [21, 2, 1, 5],
      [31, 3, 2, 2],
      [32, 3, 1, 7],
      [33, 3, 1, 3],
    ];
    for (const [id, order, product, quantity] of lines)
      await manager.insert(Line, { id, quantity, price: 10, order: { id: order }, product: { id: product } });
  });
  const shopMapper = () => {
    const mapper = database.newMapper();
    mapper.createMap(Order, OrderDto);
    return mapper;
  };
  return { ...database, shopMapper, orders: () => database.dataSource.getRepository(Order) };
}

/** A DTO with one member, `value`, and its map from `entity`. */
export function valueDto(mapper: Mapper, entity: any, rule: (member: any) => any, type?: () => any) {
  class ValueDto {
    @AutoMap({ type }) value: any;
  }
  (mapper.createMap(entity, ValueDto) as any).forMember('value', rule);
  return ValueDto;
}

export const idsOf = (dtos: { id: number }[]) => dtos.map(({ id }) => id);
export const valuesOf = (dtos: { value: unknown }[]) => dtos.map(({ value }) => value);
