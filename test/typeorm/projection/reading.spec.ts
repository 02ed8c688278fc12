import { AutoMap, oneOf } from 'nestjs-profile-mapper/core';
import { distinct } from 'nestjs-profile-mapper/plain';
import { findOptionsFor, projectOne, projectTo } from 'nestjs-profile-mapper/typeorm';
import { columnsOf } from './database.js';
import { Customer, Line, LineDto, Order, OrderDto, useShop, valueDto, valuesOf } from './shop.js';

const { dataSource, recorded, newMapper, shopMapper, orders } = useShop();
const ORDER_COLUMNS = ['deleted_at', 'id', 'memo', 'status'];
const FIRST = { where: { id: 1 } };

class IdDto {
  @AutoMap() id!: number;
}

describe.each([true, false])('what is read (compile: %s)', (compile) => {
  /** The value of one rule for order 1, with the columns of each statement. */
  async function ruleGives(rule: (member: any) => any, type?: () => any, mapper = newMapper({ compile })) {
    const Dto = valueDto(mapper, Order, rule, type);
    const { result, sql } = await recorded(() => projectOne(mapper, orders(), Dto, FIRST));
    return [result?.value, ...sql.map(columnsOf)];
  }

  it('joins to-one relations, and reads each list in one further statement', async () => {
    const mapper = newMapper({ compile });
    mapper.createMap(Order, OrderDto);
    const { result, sql } = await recorded(() => projectTo(mapper, orders(), OrderDto));
    expect(result).toHaveLength(4);
    expect(result[0]).toBeInstanceOf(OrderDto);
    expect(result[0]?.lines).toEqual([
      { quantity: 1, productTitle: 'Pen' },
      { quantity: 9, productTitle: 'Ink' },
    ]);
    expect(result[3]).toEqual({ id: 4, customerName: null, lines: [] });
    expect(sql.map(columnsOf)).toEqual([
      ['id', 'id', 'name'],
      ['id', 'order_id', 'quantity', 'title'],
    ]);
  });

  it('selects just the paths that a rule declares', async () => {
    const rule = (m: any) => m.mapFrom(['status', 'customer.email'], (a: string, b: string) => `${a} ${b}`);
    expect(await ruleGives(rule)).toEqual(['paid zoe@example.com', ['email', 'id', 'status']]);
  });

  it('selects only the column that an aggregate names', async () => {
    expect(
      await ruleGives(
        (m) => m.mapFrom('lines').convertUsing(distinct('quantity')),
        () => [Number],
      ),
    ).toEqual([[1, 9], ['id'], ['order_id', 'quantity']]);
  });

  it('selects no column for a constant', async () => {
    expect(await ruleGives((m) => m.fromValue(7))).toEqual([7, []]);
  });

  it('selects a column with select: false only where a rule names it', async () => {
    expect(await ruleGives((m) => m.mapFrom('customer.token'))).toEqual(['z', ['id', 'token']]);
    expect(await ruleGives((m) => m.mapFrom(['customer'], (c: Customer) => c.token ?? c.name))).toEqual([
      'Zoe',
      ['email', 'id', 'name'],
    ]);
  });

  it.each<[string, (m: any) => any]>([
    ['function', (m) => m.mapFrom((order: Order) => order instanceof Order && order.label)],
    ['getter', (m) => m.mapFrom('label')],
    ['list function', (m) => m.mapFromList((order: Order) => order.label)],
    ['condition', (m) => m.fromValue('1: m1').condition((order: Order) => order.memo === 'm1')],
    ['pre-condition', (m) => m.preCondition((order: Order) => order.memo === 'm1').fromValue('1: m1')],
  ])("gives a %s all of the entity's own columns", async (_kind, rule) => {
    expect(await ruleGives(rule)).toEqual(['1: m1', ORDER_COLUMNS]);
  });

  it.each<[string, (map: any) => unknown]>([
    ['beforeMap', (map) => map.beforeMap((order: Order, dto: any) => void (dto.memo = order.memo))],
    ['afterMap', (map) => map.afterMap((order: Order, dto: any) => void (dto.memo = order.memo))],
    ['constructUsing', (map) => map.constructUsing((order: Order) => ({ memo: order.memo }))],
    ['passThrough', (map) => map.passThrough({ except: ['status', 'deletedAt'] })],
  ])('gives %s all of them too', async (_kind, configure) => {
    const mapper = newMapper({ compile });
    configure(mapper.createMap(Order, IdDto));
    expect(await projectOne(mapper, orders(), IdDto, FIRST)).toEqual({ id: 1, memo: 'm1' });
  });

  it('gives a function whole entities in the relations that other members load', async () => {
    const mapper = newMapper({ compile });
    mapper
      .createMap(Order, OrderDto)
      .forMember('id', (m) => m.mapFrom((order) => order.lines.reduce((all, line) => all + line.price, 0)));
    expect((await projectOne(mapper, orders(), OrderDto, FIRST))?.id).toBe(20);
  });

  it.each<[string, (m: any) => any, string]>([
    ['a function', (m) => m.mapFrom((order: Order) => order.customer?.name), "mapFrom(['customer'], (customer) =>"],
    ['a getter', (m) => m.mapFrom('size'), 'Order.lines, which was not loaded. Declare what the rule reads'],
    ['a lazy read', (m) => m.mapFrom(['customer'], (c: Customer) => c.referrer), 'Customer.referrer'],
  ])('refuses %s that touches a relation which was not loaded', async (_kind, rule, message) => {
    await expect(ruleGives(rule)).rejects.toMatchObject({
      code: 'RELATION_NOT_LOADED',
      path: '[0].value',
      message: expect.stringContaining(message),
    });
  });

  it('joins a lazy relation that a path goes through', async () => {
    const mapper = newMapper({ compile });
    const Dto = valueDto(mapper, Order, (m) => m.mapFrom('customer.referrer.name'));
    const { result, sql } = await recorded(() => projectTo(mapper, orders(), Dto));
    expect([valuesOf(result), sql.length]).toEqual([[null, 'Zoe', null, null], 1]);
  });

  it('loads what the map of a filtered list reads', async () => {
    const mapper = newMapper({ compile });
    mapper.createMap(Line, LineDto);
    const rule = (m: any) => m.mapFrom(['lines'], (lines: Line[]) => lines.filter((line) => line.quantity > 1));
    expect((await ruleGives(rule, () => [LineDto], mapper))[0]).toEqual([{ quantity: 9, productTitle: 'Ink' }]);
  });

  it('loads what the map of the entity itself reads, where a function returns it', async () => {
    const mapper = newMapper({ compile });
    mapper.createMap(Order, OrderDto);
    const rule = (m: any) => m.mapFrom((order: Order) => order);
    expect((await ruleGives(rule, () => OrderDto, mapper))[0]).toMatchObject({ customerName: 'Zoe' });
  });

  it('loads what a member of a union type reads', async () => {
    const mapper = newMapper({ compile });
    mapper.createMap(Line, LineDto);
    const type = () => [oneOf(LineDto, String)];
    expect((await ruleGives((m) => m.mapFrom('lines'), type, mapper))[0][0]).toEqual({
      quantity: 1,
      productTitle: 'Pen',
    });
  });

  it('makes one batched call for load(), from the key alone', async () => {
    const mapper = newMapper({ compile });
    const load = jest.fn(async (ids: number[]) => new Map(ids.map((id) => [id, id * 10])));
    const Dto = valueDto(mapper, Order, (m) => m.mapFrom('id').load(load));
    const { result, sql } = await recorded(() => projectTo(mapper, orders(), Dto));
    expect([valuesOf(result), sql.map(columnsOf), load.mock.calls.length]).toEqual([[10, 20, 30, 40], [['id']], 1]);
  });

  it('reads an included member by the map that it has', async () => {
    class ContactDto {
      @AutoMap() status!: string;
      @AutoMap() email!: string;
    }
    const mapper = newMapper({ compile });
    mapper.createMap(Order, ContactDto).includeMembers('customer');
    const { result, sql } = await recorded(() => projectOne(mapper, orders(), ContactDto, FIRST));
    expect(result).toEqual({ status: 'paid', email: 'zoe@example.com' });
    expect(sql.map(columnsOf)).toEqual([['email', 'id', 'status']]);
  });

  it('does not read a member that the groups or the version leave out', async () => {
    class GatedDto {
      @AutoMap() id!: number;
      @AutoMap({ since: 2 }) memo!: string;
      @AutoMap({ groups: ['admin'] }) customerEmail!: string;
    }
    const mapper = newMapper({ compile });
    mapper.createMap(Order, GatedDto);
    const read = async (options: object) => {
      const { result, sql } = await recorded(() => projectOne(mapper, orders(), GatedDto, { ...FIRST, ...options }));
      return [result, ...sql.map(columnsOf)];
    };
    expect(await read({ groups: ['admin'], version: 2 })).toEqual([
      { id: 1, memo: 'm1', customerEmail: 'zoe@example.com' },
      ['email', 'id', 'id', 'memo'],
    ]);
    expect(await read({ version: 1 })).toEqual([{ id: 1 }, ['id']]);
  });

  it('hands the context to rules', async () => {
    const mapper = newMapper({ compile });
    const Dto = valueDto(mapper, Order, (m) => m.mapFrom('id').transform((id: number, by: number) => id * by));
    expect(valuesOf(await projectTo(mapper, orders(), Dto, { context: 3 }))).toEqual([3, 6, 9, 12]);
  });
});

describe('a recursive DTO', () => {
  class ChainDto {
    @AutoMap() name!: string;
    @AutoMap(() => ChainDto) referrer?: unknown;
  }
  const project = (configure: (map: any) => unknown) => {
    const mapper = newMapper();
    configure(mapper.createMap(Customer, ChainDto));
    return projectOne(mapper, dataSource.getRepository(Customer), ChainDto, { where: { id: 2 } });
  };

  it.each([() => undefined, (map: any) => map.preserveReferences()])(
    'is refused without maxDepth',
    async (configure) => {
      await expect(project(configure)).rejects.toMatchObject({
        problems: [{ code: 'NOT_PROJECTABLE', message: expect.stringMatching(/through 'referrer'.*maxDepth/) }],
      });
    },
  );

  it('is read to its maxDepth', async () => {
    expect(await project((map) => map.maxDepth(2))).toEqual({ name: 'Abe', referrer: { name: 'Zoe' } });
  });

  it('may be deeper than a statement can join', async () => {
    const customers = dataSource.getRepository(Customer);
    const link = (id: number | null) => customers.createQueryBuilder().relation('referrer').of(1).set(id);
    await link(2);
    let chain: any = await project((map) => map.maxDepth(80)).finally(() => link(null));
    const names = [];
    for (; chain; chain = chain.referrer) names.push(chain.name);
    expect(names).toEqual(Array.from({ length: 40 }, () => ['Abe', 'Zoe']).flat());
  });

  it('is refused where it branches into too many paths', async () => {
    class ForkDto {
      @AutoMap(() => ForkDto) referrer?: unknown;
      @AutoMap(() => ForkDto) self?: unknown;
    }
    const mapper = newMapper();
    const map: any = mapper.createMap(Customer, ForkDto);
    map.forMember('self', (m: any) => m.mapFrom('orders.0.customer')).maxDepth(40);
    await expect(projectTo(mapper, dataSource.getRepository(Customer), ForkDto)).rejects.toThrow('Lower its maxDepth');
  });
});

describe('a subscriber', () => {
  afterEach(() => void dataSource.subscribers.pop());

  it('is told of whole entities, once each, from the moment that it is added', async () => {
    const mapper = shopMapper();
    expect((await projectOne(mapper, orders(), OrderDto, FIRST))?.customerName).toBe('Zoe');
    dataSource.subscribers.push({
      listenTo: () => Customer,
      afterLoad: async (customer: Customer) => void (customer.name += ` <${await Promise.resolve(customer.email)}>`),
    });
    const names = (await projectTo(mapper, orders(), OrderDto)).map((order) => order.customerName);
    expect(names).toEqual(['Zoe <zoe@example.com>', 'Abe <abe@example.com>', 'Zoe <zoe@example.com>', null]);
  });

  it('sees the lists that were loaded, unless the builder turns listeners off', async () => {
    dataSource.subscribers.push({ listenTo: () => Order, afterLoad: (o: Order) => void (o.id = o.lines[0]!.price) });
    expect((await projectOne(shopMapper(), orders(), OrderDto, FIRST))?.id).toBe(10);
    const quiet = orders().createQueryBuilder('o').callListeners(false);
    expect((await projectOne(shopMapper(), quiet, OrderDto, FIRST))?.id).toBe(1);
  });
});

describe('findOptionsFor', () => {
  it('names the columns and relations of the DTO, and the primary keys', () => {
    expect(findOptionsFor(shopMapper(), orders(), OrderDto)).toEqual({
      select: {
        id: true,
        customer: { id: true, name: true },
        lines: { id: true, quantity: true, product: { id: true, title: true } },
      },
      relations: { customer: true, lines: { product: true } },
    });
  });
});
