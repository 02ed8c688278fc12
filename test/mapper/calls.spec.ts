import { inspect } from 'node:util';
import { AutoMap, defineModel, Hide, MapNotFoundError, Mapper, type Timing } from 'nestjs-profile-mapper/core';
import { z } from 'zod';
import { errorsOf, rejectionOf, reportOf } from '../errors/caught';
import { describeBothWays, failureOf } from '../support';

class Line {
  @AutoMap() price: string = '5';
}
class Order {
  @AutoMap() id: string = '1';
  @AutoMap(() => [Line]) lines = [new Line(), new Line()];
  @AutoMap(() => Line) best = new Line();
  @AutoMap() spare: number = 0;
  @Hide() secret = 's';
}
class LineDto {
  @AutoMap() price!: number;
}
class OrderDto {
  @AutoMap() id!: number;
  @AutoMap(() => [LineDto]) lines!: LineDto[];
}
const dto = { id: 1, lines: [{ price: 5 }, { price: 5 }] };

describeBothWays('the calls', (newMapper) => {
  const mapper = newMapper();
  mapper.createMap(Order, OrderDto);

  it('come from a Mapper', () => expect(mapper).toBeInstanceOf(Mapper));

  it("tell the source's type from an instance, of a subclass too, but not from a plain object", () => {
    class RushOrder extends Order {}
    expect(mapper.mapArray([new Order(), null, new RushOrder()], OrderDto)).toEqual([dto, null, dto]);
    expect(mapper.map(null, OrderDto)).toBeNull();
    expect(() => mapper.map({ ...new Order() }, OrderDto)).toThrow(MapNotFoundError);
    expect(() => mapper.map({ ...new Order() }, OrderDto)).toThrow('map(value, Source, OrderDto)');
  });

  it('say so when the types are in the wrong order', () =>
    expect(() => mapper.map(dto, OrderDto, Order)).toThrow(/order is \(value, Source, Destination\).*reverseMap/));

  it('take any iterable for a list, and give a new array', () => {
    const empty: Order[] = [];
    expect(mapper.mapArray(new Set([new Order()]), Order, OrderDto)).toEqual([dto]);
    expect(mapper.mapArray(empty, Order, OrderDto)).not.toBe(empty);
  });

  it('refuse a list for one object, one object for a list, and a promise for either', () => {
    const list = failureOf(() => mapper.map([new Order()] as any, Order, OrderDto));
    expect(list.message).toContain('mapArray()');
    expect(failureOf(() => mapper.mapArray(new Order() as any, Order, OrderDto)).code).toBe('INVALID_ARGUMENT');
    expect(failureOf(() => mapper.mapArray(Promise.resolve([]) as any, Order, OrderDto)).message).toContain('Await');
    expect(failureOf(() => mapper.map(Promise.resolve({}) as any, Order, OrderDto)).code).toBe('UNEXPECTED_PROMISE');
    expect(failureOf(() => mapper.map('text' as any, Order, OrderDto)).code).toBe('CONVERSION_FAILED');
  });

  it('refuse a Map or a Date for an object, which would come out empty', () => {
    for (const odd of [new Map([['price', '5']]), new Set([new Line()]), new Date(0)] as any[]) {
      expect(failureOf(() => mapper.map(odd, Order, OrderDto)).code).toBe('CONVERSION_FAILED');
      expect(failureOf(() => mapper.map({ ...new Order(), lines: [odd] }, Order, OrderDto)).path).toBe('lines[0]');
    }
  });

  it.each([{ contxt: 1 }, { groups: 'admin' }, { version: '2' }, { afterMap: 1 }, { validate: {} }])(
    'refuse the options %j',
    (options) =>
      expect(failureOf(() => mapper.map(new Order(), Order, OrderDto, options as any)).code).toBe('INVALID_ARGUMENT'),
  );

  it.each([
    { flaten: false },
    { depthLimit: 0 },
    { onUnmapped: 'throw' },
    { naming: { source: 'snake' } },
    { naming: { from: 'snake_case' } },
    { strategy: () => 1 },
  ])('need a mapper, which refuses the options %j', (options) =>
    expect(reportOf(() => newMapper(options as any)).problems).toMatchObject([{ code: 'INVALID_OPTION' }]),
  );

  it("ignore Array.map's index in toFunction", () =>
    expect([new Order(), null].map(mapper.toFunction(Order, OrderDto))).toEqual([dto, null]));

  it('pass a locale to a resolver three levels down, and to a call made inside a rule', () => {
    const wrap = (name: string, inner: any): any => defineModel(name, { inner: [inner] });
    const Text = defineModel('Text', { text: String });
    const [From, To] = [wrap('A', wrap('B', wrap('C', Line))), wrap('X', wrap('Y', wrap('Z', Text)))];
    const other = newMapper();
    other.createMap(From, To);
    other.createMap(Line, LineDto);
    other
      .createMap(Line, Text)
      .withContext<{ locale: string }>()
      .forMember('text', (m) =>
        m.mapFrom({ resolve: (line, { locale }) => (other.map(line, Line, LineDto).price / 2).toLocaleString(locale) }),
      );
    const nest = (value: unknown) => ({ inner: [{ inner: [{ inner: [value] }] }] });
    expect(other.map(nest(new Line()), From, To, { context: { locale: 'de' } })).toEqual(nest({ text: '2,5' }));
  });

  describe('tryMap', () => {
    it('gives every failing member, at every depth', () => {
      const order = { ...new Order(), id: 'x', lines: [{ price: 'y' }, new Line(), { price: 'z' }] };
      expect(errorsOf(mapper.tryMap(order, Order, OrderDto))).toEqual([
        'CONVERSION_FAILED id',
        'CONVERSION_FAILED lines[0].price',
        'CONVERSION_FAILED lines[2].price',
      ]);
    });

    it('shows no hook a half-made object', () => {
      const afterMap = jest.fn();
      expect(mapper.tryMap({ ...new Order(), id: 'x' }, Order, OrderDto, { afterMap }).ok).toBe(false);
      expect(afterMap).not.toHaveBeenCalled();
    });
  });

  describe('validate', () => {
    const schema = z.object({ id: z.number().min(2), lines: z.array(z.object({ price: z.number().max(4) })) });

    it('runs a function on each result; false, a list of errors or a throw refuses it', () => {
      const validate = jest.fn();
      expect(mapper.mapArray([new Order(), null, new Order()], Order, OrderDto, { validate })).toEqual([
        dto,
        null,
        dto,
      ]);
      expect(validate.mock.calls).toEqual([[dto], [dto]]);
      for (const refuse of [() => false, () => ['wrong'], () => JSON.parse('{')]) {
        const error = failureOf(() => mapper.mapArray([null, new Order()], Order, OrderDto, { validate: refuse }));
        expect(error).toMatchObject({ code: 'VALIDATION_FAILED', path: '[1]' });
      }
    });

    it('runs a Standard Schema, and names each place', () =>
      expect(errorsOf(mapper.tryMap(new Order(), Order, OrderDto, { validate: schema }))).toEqual([
        'VALIDATION_FAILED id',
        'VALIDATION_FAILED lines[0].price',
        'VALIDATION_FAILED lines[1].price',
      ]));

    it("keeps the mapper's result, not the schema's", () =>
      expect(mapper.map(new Order(), OrderDto, { validate: z.object({}) })).toBeInstanceOf(OrderDto));

    it('may be async in an async call alone', async () => {
      const options = { validate: async () => false };
      expect((await rejectionOf(mapper.mapAsync(new Order(), OrderDto, options))).code).toBe('VALIDATION_FAILED');
      expect(failureOf(() => mapper.map(new Order(), OrderDto, options)).code).toBe('UNEXPECTED_PROMISE');
    });
  });

  describe('explain', () => {
    const Wide = defineModel('Wide', {
      key: Number,
      lines: [LineDto],
      bestPrice: String,
      secret: String,
      off: String,
      lost: String,
    });
    const other = newMapper();
    other
      .createMap(Order, Wide)
      .forMember('key', (m) => m.mapFrom('id').transform(Number))
      .forMember('off', (m) => m.ignore());
    const explanation = other.explain(Order, Wide);

    it('gives each member with its source and the reason, and does not throw for problems', () => {
      expect(JSON.parse(JSON.stringify(explanation))).toEqual({
        map: 'Order -> Wide',
        members: [
          { member: 'key', source: 'id', reason: 'rule', steps: ['transform'] },
          { member: 'lines', source: 'lines', reason: 'same name', steps: ['each Line -> LineDto'] },
          { member: 'bestPrice', source: 'best.price', reason: 'flattened', steps: [] },
          { member: 'secret', reason: 'hidden', steps: [] },
          { member: 'off', reason: 'ignored', steps: [] },
          expect.objectContaining({ member: 'lost', reason: 'unmapped' }),
        ],
        unusedSource: ['spare'],
        problems: [expect.objectContaining({ code: 'UNMAPPED_MEMBER', member: 'lost' })],
      });
    });

    it('prints as a table, and holds the code', () => {
      expect(inspect(explanation)).toMatch(/^ +bestPrice +best\.price +flattened$/m);
      expect(explanation.code).toContain('bestPrice');
    });
  });

  it('trace gives the result with timings by map and member', () => {
    const names = (timings: readonly Timing[], indent = ''): string[] =>
      timings.flatMap(({ name, count, children }) => [`${indent}${name} x${count}`, ...names(children, `${indent} `)]);
    const { value, timings } = mapper.trace(new Order(), Order, OrderDto);
    expect(value).toEqual(dto);
    expect(names(timings)).toEqual([
      'Order -> OrderDto x1',
      ' id x1',
      ' lines x1',
      '  Line -> LineDto x2',
      '   price x2',
    ]);
    expect(timings[0]!.milliseconds).toBeGreaterThanOrEqual(timings[0]!.children[1]!.milliseconds);
  });
});
