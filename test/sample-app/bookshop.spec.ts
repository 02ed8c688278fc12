import type { INestApplication } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import request from 'supertest';
import { DataSource } from 'typeorm';
import { AppModule } from '../../sample-app/app.module.js';
import { setUpSwagger } from '../../sample-app/swagger.js';

let app: INestApplication;

beforeEach(async () => {
  app = (await Test.createTestingModule({ imports: [AppModule] }).compile()).createNestApplication();
  setUpSwagger(app);
  await app.listen(0, '127.0.0.1');
});
afterEach(() => app.close());

/** Every response of this suite passes here, so each one is searched for the password hash. */
async function send(method: 'get' | 'post' | 'patch', path: string, status: number, body?: object) {
  const response = await request(app.getHttpServer())[method](path).send(body);
  expect(response.text).not.toMatch(/passwordHash|scrypt/);
  expect({ status: response.status, body: response.body }).toMatchObject({ status });
  return response.body;
}
const get = (path: string) => send('get', path, 200);
const sql = (query: string) => app.get(DataSource).query(query);

const TIME = expect.stringMatching(/^\d{4}-\d\d-\d\dT.*Z$/);
const ADDRESS = { street: "12 St James's Square", city: 'London', country: 'GB' };
const CUSTOMER = { id: 1, email: 'ada@example.com', fullName: 'Ada Lovelace' };
const ADA = { ...CUSTOMER, address: ADDRESS, points: 120, createdAt: TIME };
const [CLASSIC, GOTHIC] = [
  { id: 1, name: 'Classic' },
  { id: 2, name: 'Gothic' },
];
const FRANKENSTEIN = {
  id: 1,
  title: 'Frankenstein',
  subtitle: 'The Modern Prometheus',
  price: 12.9,
  authorId: 1,
  authorName: 'Mary Shelley',
  genres: [CLASSIC, GOTHIC],
};
const ORDER = {
  id: 1,
  status: 'shipped',
  note: 'Leave it at the door',
  placedAt: TIME,
  customer: CUSTOMER,
  lines: [
    { bookId: 1, bookTitle: 'Frankenstein', quantity: 1, unitPrice: 12.9 },
    { bookId: 2, bookTitle: 'Emma', quantity: 3, unitPrice: 9.95 },
  ],
  itemCount: 4,
  total: 42.75,
};
const NEW_USER = {
  email: 'alan@example.com',
  firstName: 'Alan',
  lastName: 'Turing',
  password: 'universal',
  address: ADDRESS,
};
const NEW_BOOK = { title: 'Persuasion', price: 7.25, authorId: 2, genreIds: [1] };
const NEW_ORDER = {
  customerId: 2,
  lines: [
    { bookId: 3, quantity: 2 },
    { bookId: 1, quantity: 1 },
  ],
};

describe('the bookshop', () => {
  it.each([
    ['/users', ADA, 2],
    ['/books', FRANKENSTEIN, 3],
    ['/orders', ORDER, 2],
  ])('answers %s with DTOs, one at a time and in pages', async (path, first, total) => {
    const second = await get(`${path}/2`);
    expect(await get(`${path}/1`)).toEqual(first);
    expect(await get(`${path}?limit=2`)).toMatchObject({ data: [first, second], meta: { totalItems: total } });
    expect((await get(`${path}?page=2&limit=1`)).data).toEqual([second]);
    expect((await get(`${path}?page=50`)).data).toEqual([]);
    expect((await get(path)).data).toHaveLength(total);
  });

  it('filters and sorts by the members of the DTOs', async () => {
    expect((await get('/books?filter.authorId=1')).data).toEqual([FRANKENSTEIN]);
    expect((await get('/books?filter.genres.name=Gothic&sortBy=price:ASC&select=id')).data).toEqual([
      { id: 3 },
      { id: 1 },
    ]);
    expect((await get('/orders?sortBy=itemCount:ASC&select=id')).data).toEqual([{ id: 2 }, { id: 1 }]);
    expect((await get('/users?filter.address.city=$sw:lon')).data).toEqual([ADA]);
  });

  it('creates a user, and stores a hash of the password', async () => {
    const created = await send('post', '/users', 201, NEW_USER);
    expect(created).toEqual({ ...ADA, id: 3, email: 'alan@example.com', fullName: 'Alan Turing', points: 0 });
    expect(await sql('SELECT passwordHash FROM user WHERE id = 3')).toEqual([
      { passwordHash: expect.stringMatching(/^scrypt:\w{32}:\w{64}$/) },
    ]);
  });

  it('patches only what is sent, inside the address too', async () => {
    const hashes = await sql('SELECT passwordHash FROM user');
    const patched = await send('patch', '/users/1', 200, { lastName: 'King', address: { city: 'Ockham' } });
    expect(patched).toEqual({ ...ADA, fullName: 'Ada King', address: { ...ADDRESS, city: 'Ockham' } });
    expect(await sql('SELECT passwordHash FROM user')).toEqual(hashes);
  });

  it('creates a book with its relations', async () => {
    expect(await send('post', '/books', 201, NEW_BOOK)).toEqual({
      id: 4,
      title: 'Persuasion',
      subtitle: null,
      price: 7.25,
      authorId: 2,
      authorName: 'Jane Austen',
      genres: [CLASSIC],
    });
  });

  it('moves a book to another author and genre, and changes neither of those', async () => {
    const names = 'SELECT * FROM author UNION ALL SELECT * FROM genre';
    const before = await sql(names);
    expect(await send('patch', '/books/1', 200, { authorId: 2, genreIds: [2] })).toEqual({
      ...FRANKENSTEIN,
      authorId: 2,
      authorName: 'Jane Austen',
      genres: [GOTHIC],
    });
    expect(await sql(names)).toEqual(before);
  });

  it('clears a nullable column with null, and keeps the relations', async () => {
    expect(await send('patch', '/books/1', 200, { subtitle: null })).toEqual({ ...FRANKENSTEIN, subtitle: null });
  });

  it("places an order at the books' prices", async () => {
    expect(await send('post', '/orders', 201, NEW_ORDER)).toEqual({
      id: 3,
      status: 'placed',
      note: null,
      placedAt: TIME,
      customer: { id: 2, email: 'grace@example.com', fullName: 'Grace Hopper' },
      lines: [{ bookId: 3, bookTitle: 'Northanger Abbey', quantity: 2, unitPrice: 8.5 }, ORDER.lines[0]],
      itemCount: 3,
      total: 29.9,
    });
  });

  it('patches an order', async () => {
    const changes = { status: 'cancelled', note: null };
    expect(await send('patch', '/orders/1', 200, changes)).toEqual({ ...ORDER, ...changes });
    expect(await get('/orders/1')).toEqual({ ...ORDER, ...changes });
  });

  it('answers 404 for what does not exist, and 400 for a bad id or query', async () => {
    for (const path of ['/users', '/books', '/orders']) {
      await send('get', `${path}/99`, 404);
      await send('patch', `${path}/99`, 404, {});
      for (const bad of ['/abc', '?sortBy=secret:ASC', '?filter.id=one']) await send('get', path + bad, 400);
    }
  });

  it('refuses a bad request with its cause, and stores nothing of it', async () => {
    const everything = () => Promise.all(['/users', '/books', '/orders'].map(get));
    const before = await everything();
    const requests: ['post' | 'patch', string, object, number, RegExp][] = [
      ['post', '/users', { ...NEW_USER, email: 'alan' }, 400, /email must be an email/],
      ['post', '/users', { ...NEW_USER, id: 1 }, 400, /id should not exist/],
      ['post', '/users', { ...NEW_USER, address: [] }, 400, /address must be an object/],
      ['post', '/users', [], 400, /email/],
      ['patch', '/users/1', [], 400, /object is expected/],
      ['post', '/users', { ...NEW_USER, email: 'ada@example.com' }, 409, /taken/],
      ['patch', '/users/1', { firstName: null }, 400, /firstName/],
      ['patch', '/users/1', { address: null }, 400, /address/],
      ['patch', '/users/1', { address: { city: null } }, 400, /address.city/],
      ['post', '/books', { ...NEW_BOOK, price: 1.234 }, 400, /price/],
      ['post', '/books', { ...NEW_BOOK, authorId: 9 }, 400, /does not exist/],
      ['post', '/books', { ...NEW_BOOK, genreIds: [9] }, 400, /does not exist/],
      ['patch', '/books/1', { title: 'Lost', genreIds: [9] }, 400, /does not exist/],
      ['patch', '/books/1', { authorId: null }, 400, /authorId/],
      ['post', '/orders', { ...NEW_ORDER, lines: [] }, 400, /lines should not be empty/],
      ['post', '/orders', { ...NEW_ORDER, lines: [{ bookId: 9, quantity: 1 }] }, 400, /There is no book 9/],
      ['post', '/orders', { ...NEW_ORDER, customerId: 9 }, 400, /customer does not exist/],
      ['patch', '/orders/1', { status: null }, 400, /status/],
      ['patch', '/orders/1', { status: 'lost' }, 400, /status must be one of/],
    ];
    for (const [method, path, body, status, message] of requests) {
      expect(String((await send(method, path, status, body)).message)).toMatch(message);
    }
    expect(await everything()).toEqual(before);
  });

  it('describes in Swagger exactly what each route takes and answers', async () => {
    const { paths, components } = await get('/docs-json');
    const schemaOf = (part: any) => part.content['application/json'].schema;
    const nameOf = (schema: any) => schema.$ref.split('/').pop();
    for (const [path, name] of Object.entries({ '/users': 'User', '/books': 'Book', '/orders': 'Order' })) {
      const [all, one] = [paths[path], paths[`${path}/{id}`]];
      const answers = [all.post.responses[201], one.get.responses[200], one.patch.responses[200]].map(schemaOf);
      answers.push(components.schemas[nameOf(schemaOf(all.get.responses[200]))].properties.data.items);
      expect(answers.map(nameOf)).toEqual(Array(4).fill(`${name}Dto`));
      expect([all.post, one.patch].map(({ requestBody }) => nameOf(schemaOf(requestBody)))).toEqual([
        `Create${name}Dto`,
        `Update${name}Dto`,
      ]);
      expect(Object.keys(components.schemas[`${name}Dto`].properties)).toEqual(Object.keys(await get(`${path}/1`)));
    }
    await request(app.getHttpServer())
      .get('/docs')
      .expect(200, /swagger-ui/);
  });
});
