import { createMapper, type Mapper } from 'nestjs-profile-mapper/core';
import { projectTo, typeorm } from 'nestjs-profile-mapper/typeorm';
import type { DataSource } from 'typeorm';
import type { Contender } from './measure.js';
import { LineDto, Order, OrderDto } from './shop.js';

interface OrderRow {
  id: number;
  reference: string;
  status: string;
  name: string;
}
interface LineRow {
  orderId: number;
  sku: string;
  quantity: number;
  cents: number;
}

const SQLITE_PARAMETERS = 32_766;

/** Two narrow statements, put straight into DTOs. */
async function byHand(dataSource: DataSource): Promise<OrderDto[]> {
  const rows = await dataSource.query<OrderRow[]>(
    'SELECT o.id, o.reference, o.status, c.name FROM orders o LEFT JOIN customers c ON c.id = o."customerId" ORDER BY o.id',
  );
  const byId = new Map<number, OrderDto>();
  const orders = rows.map((row) => {
    const order = new OrderDto();
    order.id = row.id;
    order.reference = row.reference;
    order.status = row.status;
    order.customerName = row.name;
    order.lines = [];
    byId.set(row.id, order);
    return order;
  });

  const isPostgres = dataSource.options.type === 'postgres';
  const ids = [...byId.keys()];
  const size = isPostgres ? ids.length : SQLITE_PARAMETERS;
  for (let start = 0; start < ids.length; start += size) {
    const chunk = ids.slice(start, start + size);
    const test = isPostgres ? '= ANY($1)' : `IN (${chunk.map(() => '?').join()})`;
    const sql = `SELECT "orderId", sku, quantity, cents FROM lines WHERE "orderId" ${test} ORDER BY "orderId", id`;
    for (const row of await dataSource.query<LineRow[]>(sql, isPostgres ? [chunk] : chunk)) {
      const line = new LineDto();
      line.sku = row.sku;
      line.quantity = row.quantity;
      line.cents = row.cents;
      byId.get(row.orderId)?.lines.push(line);
    }
  }
  return orders;
}

export function contendersFor(dataSource: DataSource): Record<'find' | 'select' | 'hand' | 'projected', Contender> {
  const repository = dataSource.getRepository(Order);
  // Each has a mapper of its own, so that none is slowed by the shapes of another's objects.
  const [forFind, forSelect, forProjection] = [0, 1, 2].map(() => {
    const mapper = createMapper({ strategy: typeorm(), strict: true });
    mapper.createMap(Order, OrderDto);
    return mapper;
  }) as [Mapper, Mapper, Mapper];
  const find = { relations: { customer: true, lines: true }, order: { id: 'ASC', lines: { id: 'ASC' } } } as const;
  const select = {
    id: true,
    reference: true,
    status: true,
    customer: { id: true, name: true },
    lines: { id: true, sku: true, quantity: true, cents: true },
  };
  return {
    find: {
      name: '`find({ relations })` and `mapArray`',
      read: async () => forFind.mapArray(await repository.find(find), Order, OrderDto),
    },
    select: {
      name: '`find` with a hand-written `select`, and `mapArray`',
      read: async () => forSelect.mapArray(await repository.find({ ...find, select }), Order, OrderDto),
    },
    hand: { name: 'hand-written SQL and loops', read: () => byHand(dataSource) },
    projected: { name: '`projectTo`', read: () => projectTo(forProjection, repository, OrderDto) },
  };
}
