import { AutoMap, defineModel, optional } from 'nestjs-profile-mapper/core';
import { describeBothWays, failureOf } from '../support.js';

class Line {
  @AutoMap() id: unknown;
  #quantity = 1;
  @AutoMap(() => Number) get quantity() {
    return this.#quantity;
  }
  set quantity(value) {
    if (value < 0) throw new RangeError('negative');
    this.#quantity = value;
  }
}
class Order {
  @AutoMap(() => Line) first?: Line;
  @AutoMap(() => [Line]) lines?: Line[];
  @AutoMap(() => String) note?: string;
}
class LinePatch {
  @AutoMap(() => Number) quantity?: number;
  @AutoMap() id?: unknown;
}
class Patch {
  @AutoMap(() => LinePatch) first?: LinePatch;
  @AutoMap(() => [LinePatch]) lines?: (LinePatch | null)[];
  @AutoMap(() => String) note?: string;
}

const line = (id: unknown) => Object.assign(new Line(), { id });
const order = (values: Partial<Order>) => Object.assign(new Order(), values);

describeBothWays('mapInto', (newMapper) => {
  function setUp() {
    const mapper = newMapper();
    const map = mapper.createMap(Patch, Order).forMember('lines', (m: any) => m.mergeBy('id'));
    return { mapper, map, patch: (given: Patch, target: Order) => mapper.mapInto(given, target, Patch, Order) };
  }

  it('names the nested setter that refuses, and undoes the setters before it', () => {
    const { patch } = setUp();
    const target = order({ first: line(0), lines: [line(1), line(2)] });
    const lines = [
      { id: 1, quantity: 5 },
      { id: 2, quantity: -1 },
    ];
    expect(failureOf(() => patch({ lines }, target)).path).toBe('lines[1].quantity');
    expect(failureOf(() => patch({ first: { quantity: -1 } }, target)).path).toBe('first.quantity');
    expect(target.lines!.map(({ quantity }) => quantity)).toEqual([1, 1]);
  });

  it('undoes two writes to one setter back to the first value', () => {
    const { patch } = setUp();
    const shared = line(1);
    const lines = [
      { id: 1, quantity: 3 },
      { id: 2, quantity: -1 },
    ];
    failureOf(() => patch({ first: { quantity: 2 }, lines }, order({ first: shared, lines: [shared, line(2)] })));
    expect(shared.quantity).toBe(1);
  });

  it.each([
    ['a bigint and its text', 5n, '5', '6'],
    ['a number and its text', '5', 5, 6],
    ['equal Dates', new Date(5), new Date(5), new Date(6)],
    ['equal composite keys', { a: 1 }, { a: 1 }, { a: 2 }],
  ])('mergeBy takes %s for the same key', (_name, stored, same, other) => {
    const kept = line(stored);
    const { lines } = setUp().patch({ lines: [{ id: other }, { id: same }] }, order({ lines: [kept] }));
    expect(lines!.map((each) => each === kept)).toEqual([false, true]);
  });

  it('mergeBy makes a new child for each element without a key, and lets null pass', () => {
    const keyless = line(null);
    const given = { lines: [{ id: null }, { id: null }, {}, null] };
    for (const stored of [[keyless, null as never], undefined]) {
      const { lines } = setUp().patch(given, order({ lines: stored }));
      expect(lines!.map((each) => each && each !== keyless)).toEqual([true, true, true, null]);
    }
  });

  it('replaces a nested object whose map is a converter', () => {
    const { mapper, patch } = setUp();
    mapper.createMap(LinePatch, Line).convertUsing(({ id }) => line(id));
    const stored = Object.assign(line(1), { quantity: 9 });
    expect(patch({ first: { id: 2 } }, order({ first: stored })).first?.quantity).toBe(1);
    expect(stored.id).toBe(1);
  });

  it('runs a rule of several paths if any of them is there', () => {
    const Names = defineModel('Names', { first: optional(String), last: optional(String) });
    const Person = defineModel('Person', { name: String });
    const mapper = newMapper();
    mapper.createMap(Names, Person).forMember('name', (m) => m.mapFrom(['first', 'last'], (a, b) => `${a}|${b}`));
    expect(mapper.mapInto({ last: 'B' }, { name: 'old' }, Names, Person).name).toBe('undefined|B');
    expect(mapper.mapInto({}, { name: 'old' }, Names, Person).name).toBe('old');
    expect(mapper.map({}, Names, Person).name).toBe('undefined|undefined');
  });

  it('keeps a stored nested value against a default, and fills one that has no parent yet', () => {
    const Flat = defineModel('Flat', { city: optional(String) });
    const User = defineModel('User', { address: optional(defineModel('Address', { city: String })) });
    const mapper = newMapper();
    mapper.createMap(Flat, User).forPath('address.city', (m) => m.mapFrom('city').defaultValue('Oslo'));
    expect(mapper.mapInto({}, { address: { city: 'Rome' } }, Flat, User)).toEqual({ address: { city: 'Rome' } });
    expect(mapper.mapInto({}, {}, Flat, User)).toEqual({ address: { city: 'Oslo' } });
  });
});
