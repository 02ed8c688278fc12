import type { Mapper } from 'nestjs-profile-mapper/core';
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
  return [list, page, entities, one];
}
