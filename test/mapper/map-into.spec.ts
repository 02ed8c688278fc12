import { AutoMap, defineModel, nullable, optional, type Infer, type MapBuilder } from 'nestjs-profile-mapper/core';
import { rejectionOf } from '../errors/caught';
import { describeBothWays, failureOf, problemsOf } from '../support';

class Address {
  @AutoMap() city: string = 'Paris';
  @AutoMap() zip: number = 75;
}
class Line {
  @AutoMap() id?: number;
  @AutoMap() quantity: number = 0;
  @AutoMap() note?: string;
}
class Order {
  @AutoMap(() => nullable(String)) name: string | null = 'old';
  @AutoMap(() => nullable(Address)) address: Address | null = new Address();
  @AutoMap(() => [Line]) lines = [1, 2].map((id) =>
    Object.assign(new Line(), { id, quantity: id, note: `note ${id}` }),
  );
  @AutoMap() total: number = 3;
}
const AddressPatch = defineModel('AddressPatch', { city: optional(String), zip: optional(String) });
const LinePatch = defineModel('LinePatch', { key: optional(String), quantity: optional(String) });
const Patch = defineModel('Patch', {
  name: optional(nullable(String)),
  address: optional(nullable(AddressPatch)),
  lines: optional([LinePatch]),
  total: optional(String),
});
type Patch = Infer<typeof Patch>;

describeBothWays('mapInto', (newMapper) => {
  function configured(configure?: (map: MapBuilder<Patch, Order>) => unknown) {
    const mapper = newMapper();
    mapper
      .createMap(LinePatch, Line)
      .forMember('id', (m) => m.mapFrom('key').transform(Number))
      .forMember('note', (m) => m.ignore());
    const map = mapper.createMap(Patch, Order);
    configure?.(map);
    return mapper;
  }
  const merging = (map: MapBuilder<Patch, Order>) => map.forMember('lines', (m) => m.mergeBy('id'));

  it('keeps what is absent, clears with null, and returns the target', () => {
    const order = new Order();
    expect(configured().mapInto({ name: null, address: null, total: undefined }, order, Patch, Order)).toBe(order);
    expect(order).toEqual({ ...new Order(), name: null, address: null });
    expect(configured().mapInto(null, order, Patch, Order)).toBe(order);
  });

  it('updates a nested object in place, or creates it', () => {
    const order = new Order();
    const { address } = order;
    expect(configured().mapInto({ address: { zip: '69' } }, order, Patch, Order).address).toBe(address);
    expect(address).toEqual({ city: 'Paris', zip: 69 });
    order.address = null;
    expect(configured().mapInto({ address: {} }, order, Patch, Order).address).toStrictEqual(new Address());
  });

  it('replaces a list', () =>
    expect(configured().mapInto({ lines: [{ key: '2' }] }, new Order(), Patch, Order).lines).toEqual([
      { id: 2, quantity: 0 },
    ]));

  it('keeps a stored value in spite of a substitute or a function of absent paths', () => {
    const mapper = configured((map) =>
      map.forMember('name', (m) => m.defaultValue('default')).forMember('total', (m) => m.mapFrom(['total'], Number)),
    );
    expect(mapper.mapInto({}, new Order(), Patch, Order)).toEqual(new Order());
  });

  describe('with mergeBy', () => {
    it("updates the children that match, by the destination's key; adds the new and drops the rest", async () => {
      const patch = { lines: [{ quantity: '7' }, { key: '2', quantity: '9' }, { key: '5' }] };
      for (const call of ['mapInto', 'mapIntoAsync'] as const) {
        const order = new Order();
        const second = order.lines[1];
        await (configured(merging) as any)[call](patch, order, Patch, Order);
        expect(order.lines).toEqual([{ quantity: 7 }, { id: 2, quantity: 9, note: 'note 2' }, { id: 5, quantity: 0 }]);
        expect(order.lines[1]).toBe(second);
      }
    });

    it('refuses a key that comes twice', () => {
      const patch = { lines: [{ key: '1' }, { key: '1' }] };
      const error = failureOf(() => configured(merging).mapInto(patch, new Order(), Patch, Order));
      expect(error).toMatchObject({ code: 'KEY_COLLISION', path: 'lines[1]' });
    });

    it('reports a key that the children lack', () =>
      expect(problemsOf(configured((map) => map.forMember('lines', (m) => m.mergeBy('di' as 'id'))))).toEqual([
        'UNKNOWN_MEMBER lines',
      ]));
  });

  describe('leaves the target unchanged', () => {
    const patch = { name: 'new', address: { city: 'Lyon' }, lines: [{ key: '1', quantity: '5' }], total: '4' };
    const fail = () => {
      throw new Error('No.');
    };
    const cases: [string, Patch, (map: MapBuilder<Patch, Order>) => unknown, object?][] = [
      ['the last conversion', { ...patch, total: 'x' }, () => undefined],
      ['a merged child', { ...patch, lines: [...patch.lines, { key: '2', quantity: 'x' }] }, () => undefined],
      [
        'a rule that has seen the destination',
        patch,
        (map) => map.forMember('total', (m) => m.mapFrom((_s, _c, _d) => fail())),
      ],
      [
        'a rule after a hook that wrote',
        { ...patch, total: 'x' },
        (map) => map.beforeMap((_, order) => Object.assign(order, { name: 'hook', more: 1 })),
      ],
      ['a hook', patch, (map) => map.afterMap(fail)],
      ['validation', patch, () => undefined, { validate: () => false }],
    ];

    it.each(cases)('when %s fails', async (...[, given, configure, options]) => {
      const mapper = configured((map) => configure(merging(map)));
      const order = new Order();
      const { address, lines } = order;
      failureOf(() => mapper.mapInto(given, order, Patch, Order, options));
      expect(order).toStrictEqual(new Order());
      await rejectionOf(mapper.mapIntoAsync(given, order, Patch, Order, options));
      expect(order).toStrictEqual(new Order());
      expect(order.address).toBe(address);
      expect(order.lines).toBe(lines);
    });

    it('when an async rule fails, even after slower rules have finished', async () => {
      let finish!: (name: string) => void;
      const mapper = configured((map) =>
        map
          .forMember('name', (m) => m.mapFrom(() => new Promise<string>((resolve) => (finish = resolve))))
          .forMember('total', (m) => m.mapFrom(async () => fail())),
      );
      const order = new Order();
      const failed = rejectionOf(mapper.mapIntoAsync(patch, order, Patch, Order));
      await new Promise(setImmediate);
      finish('late');
      expect((await failed).path).toBe('total');
      await new Promise(setImmediate);
      expect(order).toStrictEqual(new Order());
    });

    it('when a setter refuses', () => {
      class Guarded {
        #name = 'old';
        get name() {
          return this.#name;
        }
        set name(name: string) {
          this.#name = name;
        }
        set total(_: string) {
          fail();
        }
      }
      const mapper = newMapper();
      mapper.createMap(Patch, Guarded);
      const target = new Guarded();
      expect(failureOf(() => mapper.mapInto(patch, target, Patch, Guarded))).toMatchObject({
        code: 'RULE_FAILED',
        path: 'total',
      });
      expect(target.name).toBe('old');
    });
  });

  it('never writes to the source, where the target shares an object with it', () => {
    const mapper = newMapper();
    mapper.createMap(Order, Order);
    mapper.createMap(Address, Address).forMember('zip', (m) => m.fromValue(0));
    const source = new Order();
    const target = mapper.mapInto(source, Object.assign(new Order(), { address: source.address }), Order, Order);
    expect([source.address?.zip, target.address?.zip]).toEqual([75, 0]);
  });

  it.each([[null], [[]], [Promise.resolve()], ['text']])('refuses the target %p', (target) =>
    expect(failureOf(() => configured().mapInto({}, target as any, Patch, Order)).code).toBe('INVALID_ARGUMENT'),
  );
});
