import 'reflect-metadata';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { NestFactory } from '@nestjs/core';
import { Mapper } from 'nestjs-profile-mapper';
import { projectTo } from 'nestjs-profile-mapper/typeorm';
import { AppModule, database } from './app.module.js';
import { AccountDto, UpdateCustomerDto } from './customer.dto.js';
import { Customer, Order, Product } from './entities.js';
import { CreateOrderDto, OrderPageDto, OrderQueryDto } from './order.dto.js';
import { PublicProductDto } from './product.dto.js';
import { Status } from './types.js';

const json = (value: unknown) => JSON.parse(JSON.stringify(value));
const secret = 'must not leave';

const product = {
  title: 'Odes',
  price: '19.90',
  labels: ['poetry'],
  category: { name: 'Books', secret, children: [{ name: 'Poems', secret, children: [] }] },
  images: [{ url: 'a.png', alt: null, secret }],
  stock: { york: 3 },
  size: [13, 20],
};

const order = {
  status: Status.Paid,
  paidAt: new Date(0),
  payment: { bank: 'Coutts', secret },
  delivery: { kind: 'courier', carrier: 'Post', secret },
  customer: {
    name: 'Ada',
    email: 'ada@example.com',
    passwordHash: secret,
    tier: 'gold' as const,
    address: { city: 'York', geo: { lat: 54, lng: -1, secret }, secret },
    settings: { theme: 'dark' },
  },
  lines: [{ quantity: 2, product }],
};

test('starts under strict, and sends only what the DTOs declare', async (context) => {
  const app = await NestFactory.create(AppModule, { logger: false, abortOnError: false, forceCloseConnections: true });
  context.after(() => app.close());
  await app.listen(0, '127.0.0.1');
  await database.initialize();
  context.after(() => database.destroy());
  await database.getRepository(Order).save(order);
  const mapper = app.get(Mapper);

  assert.deepEqual(await (await fetch(`${await app.getUrl()}/orders`)).json(), [
    {
      id: 1,
      status: 'paid',
      paidAt: '1970-01-01T00:00:00.000Z',
      payment: { bank: 'Coutts' },
      delivery: { kind: 'courier', carrier: 'Post' },
      customer: { id: 1, name: 'Ada', tier: 'gold' },
      lines: [{ quantity: 2, product: { title: 'Odes', price: 19.9 } }],
    },
  ]);
  assert.deepEqual(json(await projectTo(mapper, database.getRepository(Product), PublicProductDto)), [
    {
      id: 1,
      title: 'Odes',
      price: 19.9,
      labels: ['poetry'],
      category: { name: 'Books', children: [{ name: 'Poems', children: [] }] },
      images: [{ url: 'a.png', alt: null }],
      size: [13, 20],
    },
  ]);

  const account = async (groups: string[]) =>
    json(await projectTo(mapper, database.getRepository(Customer), AccountDto, { groups }));
  const shown = { name: 'Ada', settings: { theme: 'dark' } };
  assert.deepEqual(await account([]), [shown]);
  assert.deepEqual(await account(['admin']), [{ ...shown, address: { city: 'York', geo: { lat: 54, lng: -1 } } }]);

  const request = { lines: [{ productId: 1, quantity: 2 }], giftWrap: null };
  assert.deepEqual(json(mapper.parse(request, CreateOrderDto)), request);
  assert.deepEqual(json(mapper.parse({ address: null }, UpdateCustomerDto)), { address: null });
  const page = mapper.parse({ items: [{ id: 1, secret }], next: null }, OrderPageDto);
  assert.deepEqual(json(page), { items: [{ id: 1 }], next: null });
  assert.equal(mapper.tryParse({ sort: 'id' }, OrderQueryDto).ok, true);
  assert.equal(mapper.tryParse({ sort: 'passwordHash' }, OrderQueryDto).ok, false);
});
