import 'reflect-metadata';
import { AutoMap } from 'nestjs-profile-mapper/core';
import { Column, Entity, Index, ManyToOne, OneToMany, PrimaryColumn, type DataSource, type Relation } from 'typeorm';

const LINES_PER_ORDER = 5;

@Entity('customers')
export class Customer {
  @PrimaryColumn() id!: number;
  @Column() name!: string;
  @Column() email!: string;
  @Column() phone!: string;
  @Column() company!: string;
  @Column() street!: string;
  @Column() city!: string;
  @Column() postcode!: string;
  @Column() country!: string;
  @Column() language!: string;
  @Column() currency!: string;
  @Column() website!: string;
  @Column() avatar!: string;
  @Column() segment!: string;
  @Column('text') biography!: string;
  @Column('simple-json') preferences!: object;
  @Column() points!: number;
  @Column() verified!: boolean;
  @Column() created!: Date;
  @Column() updated!: Date;
}

@Entity('orders')
export class Order {
  @PrimaryColumn() id!: number;
  @Column() reference!: string;
  @Column() status!: string;
  @Column() remarks!: string;
  @Column() placed!: Date;
  @ManyToOne(() => Customer) customer!: Relation<Customer>;
  @OneToMany(() => Line, (line) => line.order) lines!: Relation<Line>[];
}

@Entity('lines')
export class Line {
  @PrimaryColumn() id!: number;
  @Column() sku!: string;
  @Column() description!: string;
  @Column() quantity!: number;
  @Column() cents!: number;
  @Index() @ManyToOne(() => Order, (order) => order.lines) order!: Relation<Order>;
}

export class LineDto {
  @AutoMap() sku!: string;
  @AutoMap() quantity!: number;
  @AutoMap() cents!: number;
}

export class OrderDto {
  @AutoMap() id!: number;
  @AutoMap() reference!: string;
  @AutoMap() status!: string;
  @AutoMap() customerName!: string;
  @AutoMap(() => [LineDto]) lines!: LineDto[];
}

/** Adds the orders after `from`, up to `to`, each with a customer of its own. */
export async function addOrders(dataSource: DataSource, from: number, to: number): Promise<void> {
  const ids = `WITH RECURSIVE ids(n) AS (SELECT ${from + 1} UNION ALL SELECT n + 1 FROM ids WHERE n < ${to})`;
  const insert = (table: string, values: Record<string, string>): Promise<unknown> => {
    const columns = Object.keys(values).map((name) => `"${name}"`);
    return dataSource.query(
      `${ids} INSERT INTO ${table} (${columns.join()}) SELECT ${Object.values(values).join()} FROM ids`,
    );
  };
  const texts = (names: string): Record<string, string> =>
    Object.fromEntries(names.split(' ').map((name) => [name, `'${name} no. ' || n`]));

  await insert('customers', {
    id: 'n',
    ...texts('name email phone company street city postcode country language currency website avatar segment'),
    biography: `'${'A sentence about the customer. '.repeat(8)}'`,
    preferences: `'{"theme":"dark","topics":["offers","news"]}'`,
    points: 'n % 500',
    verified: 'n % 2 = 0',
    created: 'CURRENT_TIMESTAMP',
    updated: 'CURRENT_TIMESTAMP',
  });
  await insert('orders', {
    id: 'n',
    ...texts('reference status remarks'),
    placed: 'CURRENT_TIMESTAMP',
    customerId: 'n',
  });
  for (let line = 0; line < LINES_PER_ORDER; line++) {
    const id = `n * ${LINES_PER_ORDER} + ${line}`;
    await insert('lines', {
      id,
      ...texts('sku description'),
      quantity: `${line + 1}`,
      cents: 'n % 9000',
      orderId: 'n',
    });
  }
  await dataSource.query('ANALYZE');
}
