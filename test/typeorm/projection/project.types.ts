import type { MapBuilder, Mapper } from 'nestjs-profile-mapper/core';
import { findOptionsFor, projectAndCount, projectOne, projectTo } from 'nestjs-profile-mapper/typeorm';
import type { Repository } from 'typeorm';
import { OrderDto, type Order } from './shop.js';

export async function types(mapper: Mapper, orders: Repository<Order>) {
  const list: OrderDto[] = await projectTo(mapper, orders, OrderDto, { where: { customer: { name: 'Zoe' } } });
  const page: [OrderDto[], number] = await projectAndCount(mapper, orders.createQueryBuilder('o'), OrderDto);
  const entities: Order[] = await orders.find({ ...findOptionsFor(mapper, orders, OrderDto), take: 1 });
  // @ts-expect-error there may be none
  const one: OrderDto = await projectOne(mapper, orders, OrderDto);
  // @ts-expect-error conditions are on the entity, not the DTO
  await projectTo(mapper, orders, OrderDto, { where: { customerName: 'Zoe' } });
  // @ts-expect-error with a builder too
  await projectTo(mapper, orders.createQueryBuilder('o'), OrderDto, { order: { customerName: 'ASC' } });
  // @ts-expect-error one is one
  await projectOne(mapper, orders, OrderDto, { take: 2 });
  await projectTo(mapper, orders, OrderDto, {
    filter: { customerName: { startsWith: 'A', not: null }, 'lines.quantity': { in: [1, 2] } },
    sort: { customerName: 'ASC' },
    fields: ['id', 'lines.quantity'],
  });
  // @ts-expect-error a filter is on the DTO, not the entity
  await projectTo(mapper, orders, OrderDto, { filter: { status: 'paid' } });
  // @ts-expect-error its values have the member's type
  await projectTo(mapper, orders, OrderDto, { filter: { id: { gt: 'one' } } });
  // @ts-expect-error only text is searched
  await projectTo(mapper, orders, OrderDto, { filter: { id: { contains: '1' } } });
  // @ts-expect-error so is a sort
  await projectTo(mapper, orders, OrderDto, { sort: { memo: 'ASC' } });
  // @ts-expect-error and so are the fields
  await projectTo(mapper, orders, OrderDto, { fields: ['memo'] });
  return [list, page, entities, one];
}

export function listSteps(map: MapBuilder<Order, OrderDto, { least: number; most?: number }>) {
  map.forMember('lines', (m) =>
    m
      .mapFrom('lines')
      .where({ 'product.title': { contains: 'pen' }, 'order.customer.referrer.name': null })
      .where(({ least }) => ({ quantity: { gte: least } }))
      .orderBy({ price: 'DESC' })
      .skip(1)
      .take(2),
  );
  map.forMember('customerName', (m) =>
    m
      .mapFrom('lines')
      .first()
      .transform((line) => line.product.title),
  );
  // @ts-expect-error there is no such member
  map.forMember('lines', (m) => m.mapFrom('lines').where({ quantiy: 1 }));
  // @ts-expect-error nor in what a function returns
  map.forMember('lines', (m) => m.mapFrom('lines').where(() => ({ price: 1, quantiy: 1 })));
  // @ts-expect-error a value has the member's type
  map.forMember('lines', (m) => m.mapFrom('lines').where({ price: 'high' }));
  // @ts-expect-error and is not undefined
  map.forMember('lines', (m) => m.mapFrom('lines').where(({ most }) => ({ price: most })));
  // @ts-expect-error an order names members too
  map.forMember('lines', (m) => m.mapFrom('lines').orderBy({ cost: 'ASC' }));
  // @ts-expect-error the first element is no list
  map.forMember('lines', (m) => m.mapFrom('lines').first());
}
