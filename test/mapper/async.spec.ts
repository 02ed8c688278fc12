import { defineModel, nullable, optional } from 'nestjs-profile-mapper/core';
import { errorsOf, rejectionOf } from '../errors/caught';
import { describeBothWays, failureOf } from '../support';

const Product = defineModel('Product', { name: String, cost: Number });
const Line = defineModel('Line', { productId: nullable(Number) });
const Order = defineModel('Order', { id: Number, lines: [Line] });
const ProductDto = defineModel('ProductDto', { name: String });
const LineDto = defineModel('LineDto', { product: optional(nullable(ProductDto)) });
const OrderDto = defineModel('OrderDto', { id: Number, lines: [LineDto] });
const Id = defineModel('Id', { id: Number });
const Two = defineModel('Two', { a: Number, b: Number });

const tick = () => new Promise((resolve) => setImmediate(resolve));
const orderOf = (id: number, ...ids: (number | null)[]) => ({ id, lines: ids.map((productId) => ({ productId })) });
const products = (ids: number[]) => new Map(ids.filter((id) => id >= 0).map((id) => [id, { name: `p${id}`, cost: 1 }]));

/** A promise that knows whether anyone has taken care of its rejection. */
function watched(reject: (fail: () => void) => void) {
  let isHandled = false;
  const promise = new Promise<number>((_, fail) => reject(() => fail(new Error('No.'))));
  const then = promise.then.bind(promise);
  promise.then = (onValue, onError) => ((isHandled ||= Boolean(onError)), then(onValue, onError));
  return { promise, isHandled: () => isHandled };
}

describeBothWays('async calls', (newMapper) => {
  it('have finished an async afterMap, nested too, before the next hook and the result', async () => {
    const log: string[] = [];
    const later = (text: string) => async () => (await tick(), log.push(text));
    const mapper = newMapper();
    mapper.createMap(Order, Order).beforeMap(later('before')).afterMap(later('order'));
    mapper.createMap(Line, Line).afterMap(later('line'));
    await mapper.mapAsync(orderOf(1, 1), Order, Order, { afterMap: later('call') });
    expect(log).toEqual(['before', 'line', 'order', 'call']);
  });

  it('start items and members side by side, and keep their order', async () => {
    const waiting: (() => void)[] = [];
    const held = ({ id }: { id: number }) => new Promise<number>((resolve) => waiting.push(() => resolve(id)));
    const mapper = newMapper();
    mapper.createMap(Id, Two).forEveryMember({ a: held, b: held });
    const result = mapper.mapArrayAsync([{ id: 1 }, { id: 2 }], Id, Two);
    await tick();
    expect(waiting).toHaveLength(4);
    for (const release of waiting.reverse()) release();
    expect(JSON.stringify(await result)).toBe('[{"a":1,"b":1},{"a":2,"b":2}]');
  });

  it('keep the contexts of two calls apart', async () => {
    const mapper = newMapper();
    mapper
      .createMap(Id, Two)
      .withContext<number>()
      .forEveryMember({ a: async (_, c) => (await tick(), c), b: (_, c, d) => c + d.a });
    const results = await Promise.all([1, 2].map((context) => mapper.mapAsync({ id: 0 }, Id, Two, { context })));
    expect(results).toEqual([
      { a: 1, b: 2 },
      { a: 2, b: 4 },
    ]);
  });

  it('await lazy relations, on a path too, and read none that is not needed', async () => {
    const Lazy = defineModel('Lazy', { order: Order, lines: [Line], unused: Order });
    const Dto = defineModel('Dto', { orderId: Number, lines: [Line] });
    const mapper = newMapper();
    mapper.createMap(Lazy, Dto);
    const lazy: any = {
      order: Promise.resolve(orderOf(4)),
      lines: Promise.resolve([{ productId: 1 }]),
      get unused() {
        throw new Error('It was read.');
      },
    };
    expect(await mapper.mapAsync(lazy, Lazy, Dto)).toEqual({ orderId: 4, lines: [{ productId: 1 }] });
    const error = failureOf(() => mapper.map(lazy, Lazy, Dto));
    expect(error).toMatchObject({ code: 'UNEXPECTED_PROMISE', path: 'orderId' });
    expect(error.message).toContain('mapAsync');
  });

  it('are needed for any callback that gives a promise', () => {
    const yes = async () => true;
    const rules: [(map: any) => unknown, string][] = [
      [(map) => map.forMember('id', (m: any) => m.mapFrom(yes)), 'id'],
      [(map) => map.forMember('id', (m: any) => m.preCondition(yes)), 'id'],
      [(map) => map.forMember('id', (m: any) => m.condition(yes)), 'id'],
      [(map) => map.forMember('id', (m: any) => m.transform(yes)), 'id'],
      [(map) => map.forMember('id', (m: any) => m.load(yes)), 'id'],
      [(map) => map.transformValues(Number, yes), 'id'],
      ...['beforeMap', 'afterMap', 'transformResult', 'constructUsing', 'convertUsing'].map(
        (method): [(map: any) => unknown, string] => [(map) => map[method](yes), ''],
      ),
    ];
    for (const [configure, path] of rules) {
      const mapper = newMapper();
      configure(mapper.createMap(Id, Id));
      expect(failureOf(() => mapper.map({ id: 1 }, Id, Id))).toMatchObject({ code: 'UNEXPECTED_PROMISE', path });
      expect(errorsOf(mapper.tryMap({ id: 1 }, Id, Id))).toEqual([`UNEXPECTED_PROMISE ${path}`.trim()]);
    }
  });

  it('reject with the place and the cause', async () => {
    const cause = new Error('No.');
    const mapper = newMapper();
    mapper.createMap(Order, Order);
    mapper
      .createMap(Line, Line)
      .forMember('productId', (m) => m.transform((id) => (id === 2 ? Promise.reject(cause) : id)));
    const error = await rejectionOf(mapper.mapArrayAsync([orderOf(1, 1), orderOf(2, 1, 2)], Order, Order));
    expect(error).toMatchObject({ code: 'RULE_FAILED', path: '[1].lines[1].productId', cause });
  });

  it.each(['mapArrayAsync', 'mapArray'] as const)('leave no rejection unhandled when %s fails', async (call) => {
    const made: ReturnType<typeof watched>[] = [];
    const failing = (when: Parameters<typeof watched>[0]) => () => made[made.push(watched(when)) - 1]!.promise;
    const mapper = newMapper();
    mapper.createMap(Id, Two).forEveryMember({ a: failing(setImmediate), b: failing((fail) => fail()) });
    await rejectionOf((async () => (mapper[call] as any)([{ id: 1 }, { id: 2 }], Id, Two))());
    await tick();
    expect(made.length).toBeGreaterThan(0);
    expect(made.filter(({ isHandled }) => !isHandled())).toEqual([]);
  });
});

describeBothWays('load', (newMapper) => {
  function loading(loader: (ids: number[]) => any) {
    const mapper = newMapper();
    mapper.createMap(Order, OrderDto);
    mapper.createMap(Line, LineDto).forMember('product', (m) => m.mapFrom('productId').load<{ name: string }>(loader));
    return mapper;
  }

  it('makes one call for the lines of 1,000 orders, with each key once', async () => {
    const loader = jest.fn(async (ids: number[]) => products(ids));
    const orders = Array.from({ length: 1000 }, (_, id) => orderOf(id, id, id + 1));
    const dtos = await loading(loader).mapArrayAsync(orders, Order, OrderDto);
    expect(loader.mock.calls.map(([ids]) => ids.length)).toEqual([1001]);
    expect(dtos[999]?.lines).toStrictEqual([{ product: { name: 'p999' } }, { product: { name: 'p1000' } }]);
  });

  it('makes one call where the keys arrive at different times', async () => {
    const loader = jest.fn(products);
    const slow = (id: number, lines: Promise<unknown>): any => ({ id, lines: lines.then(() => orderOf(id, id).lines) });
    await loading(loader).mapArrayAsync([orderOf(1, 1), slow(2, tick()), slow(3, tick().then(tick))], Order, OrderDto);
    expect(loader.mock.calls.map(([ids]) => ids)).toEqual([[1, 2, 3]]);
  });

  it('asks for no null key, leaves out what is not found, and keeps nothing between calls', () => {
    const loader = jest.fn(products);
    const mapper = loading(loader);
    expect(mapper.map(orderOf(1, null, -1), Order, OrderDto).lines).toStrictEqual([{ product: null }, {}]);
    mapper.map(orderOf(1, -1), Order, OrderDto);
    mapper.map(orderOf(1, null), Order, OrderDto);
    expect(loader.mock.calls.map(([ids]) => ids)).toEqual([[-1], [-1]]);
  });

  it('takes a list of keys, and drops those that are not found', async () => {
    const [Basket, Dto] = [defineModel('Basket', { ids: [Number] }), defineModel('Dto', { items: [ProductDto] })];
    const mapper = newMapper();
    mapper.createMap(Basket, Dto).forMember('items', (m) => m.mapFrom('ids').load(products));
    expect(await mapper.mapAsync({ ids: [2, -1, 1] }, Basket, Dto)).toEqual({
      items: [{ name: 'p2' }, { name: 'p1' }],
    });
  });

  it('shares a batch between members that use one function', async () => {
    const loader = jest.fn(products);
    const Dto = defineModel('Dto', { a: ProductDto, b: ProductDto });
    const mapper = newMapper();
    mapper
      .createMap(Two, Dto)
      .forMember('a', (m) => m.load(loader))
      .forMember('b', (m) => m.load(loader));
    expect(await mapper.mapAsync({ a: 1, b: 2 }, Two, Dto)).toEqual({ a: { name: 'p1' }, b: { name: 'p2' } });
    expect(loader).toHaveBeenCalledTimes(1);
  });

  it('makes one call for a list whose members are merged into a target', async () => {
    const loader = jest.fn(products);
    const target = { id: 0, lines: [] };
    await loading(loader).mapIntoAsync(orderOf(1, 1, 2), target, Order, OrderDto);
    expect(target.lines).toEqual([{ product: { name: 'p1' } }, { product: { name: 'p2' } }]);
    expect(loader).toHaveBeenCalledTimes(1);
  });

  it('makes one call for each level, where what was loaded has keys of its own', async () => {
    const [orders, lines] = [
      jest.fn((ids: number[]) => new Map(ids.map((id) => [id, orderOf(id, id)]))),
      jest.fn(products),
    ];
    const Dto = defineModel('Dto', { order: OrderDto });
    const mapper = loading(lines);
    mapper.createMap(Id, Dto).forMember('order', (m) => m.mapFrom('id').load(orders));
    const dtos = await mapper.mapArrayAsync([{ id: 1 }, { id: 2 }], Id, Dto);
    expect(dtos[1]).toEqual({ order: { id: 2, lines: [{ product: { name: 'p2' } }] } });
    expect([orders.mock.calls.length, lines.mock.calls.length]).toEqual([1, 1]);
  });

  it.each([() => Promise.reject(new Error('No.')), () => []])(
    'fails at the member if the loader gives no Map',
    async (loader) => {
      const error = await rejectionOf(loading(loader).mapAsync(orderOf(1, 1, 2), Order, OrderDto));
      expect(error).toMatchObject({ code: 'RULE_FAILED', path: 'lines[0].product' });
    },
  );
});

describeBothWays('mapStream', (newMapper) => {
  const mapper = newMapper();
  mapper.createMap(Product, ProductDto);

  it('takes one item for each that it gives, and closes its source when it is left', async () => {
    const state = { taken: 0, closed: false };
    async function* endless() {
      try {
        for (;;) yield { name: `p${++state.taken}`, cost: 1 };
      } finally {
        state.closed = true;
      }
    }
    for await (const dto of mapper.mapStream(endless(), Product, ProductDto)) {
      expect(dto).toEqual({ name: `p${state.taken}` });
      if (state.taken === 3) break;
    }
    expect(state).toEqual({ taken: 3, closed: true });
  });

  it('gives what comes before a failure, and names its place', async () => {
    const stream = mapper.mapStream([{ name: 'a', cost: 1 }, null, { name: [] as any, cost: 1 }], Product, ProductDto);
    expect([(await stream.next()).value, (await stream.next()).value]).toEqual([{ name: 'a' }, null]);
    expect((await rejectionOf(stream.next())).path).toBe('[2].name');
  });

  it('refuses what is no iterable at once', () =>
    expect(failureOf(() => mapper.mapStream({} as any, Product, ProductDto)).code).toBe('INVALID_ARGUMENT'));
});
