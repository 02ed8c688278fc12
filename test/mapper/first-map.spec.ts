import { AutoMap, Hide, MapperProfile } from 'nestjs-profile-mapper/core';
import { describeBothWays, failureOf, problemsOf } from '../support';

class Address {
  @AutoMap() city!: string;
  @AutoMap() zip!: string;
}
class Line {
  @AutoMap() id!: number;
  @AutoMap() price!: string;
}
class Order {
  @AutoMap() id!: number;
  @AutoMap() first!: string;
  @AutoMap() last!: string;
  @Hide() @AutoMap() secret!: string;
  @AutoMap(() => Address) address!: Address | null;
  @AutoMap(() => [Line]) lines!: Line[];
}
class LineDto {
  @AutoMap() id!: number;
  @AutoMap() price!: number;
}
class OrderDto {
  @AutoMap() id!: number;
  @AutoMap() name!: string;
  @AutoMap(() => String) addressCity!: string | null;
  @AutoMap(() => [LineDto]) lines!: LineDto[];
}

class OrderProfile extends MapperProfile {
  configure() {
    this.createMap(Order, OrderDto)
      .forMember(
        (d) => d.name,
        (m) =>
          m.mapFrom(['first', 'last'], (first, last) => `${first} ${last}`).transform((name) => name.toUpperCase()),
      )
      .reverseMap();
  }
}

const order = (price = '19.90') =>
  Object.assign(new Order(), {
    id: 1,
    first: 'Ada',
    last: 'Byron',
    secret: 'x',
    address: { city: 'London', zip: 'W1' },
    lines: [
      { id: 1, price: '5' },
      { id: 2, price },
    ],
  });
const dto = {
  id: 1,
  name: 'ADA BYRON',
  addressCity: 'London',
  lines: [
    { id: 1, price: 5 },
    { id: 2, price: 19.9 },
  ],
};

describeBothWays('a first map', (newMapper) => {
  const mapper = newMapper().addProfile(OrderProfile);

  it('has no problems', () => expect(problemsOf(mapper)).toEqual([]));

  it('gives the same result through every call', async () => {
    expect(mapper.map(order(), Order, OrderDto)).toEqual(dto);
    expect(mapper.map(order(), OrderDto).lines[0]).toBeInstanceOf(LineDto);
    expect(mapper.mapArray([order(), null], Order, OrderDto)).toEqual([dto, null]);
    expect([order()].map(mapper.toFunction(Order, OrderDto))).toEqual([dto]);
    expect(mapper.mapInto(order(), new OrderDto(), Order, OrderDto)).toEqual(dto);
    expect(mapper.tryMap(order(), Order, OrderDto)).toEqual({ ok: true, value: dto });
    expect(mapper.trace(order(), Order, OrderDto).value).toEqual(dto);
    expect(await mapper.mapAsync(order(), Order, OrderDto)).toEqual(dto);
    expect(await mapper.mapArrayAsync([order()], OrderDto)).toEqual([dto]);
    expect(mapper.parse(dto, OrderDto)).toEqual(dto);
  });

  it('maps back what can be inverted', () => {
    const back = mapper.map(mapper.map(order(), OrderDto), OrderDto, Order);
    expect(back).toEqual({ id: 1, address: { city: 'London' }, lines: order('19.9').lines });
    expect(back.address).toBeInstanceOf(Address);
  });

  it('names the place of a failure, and not the value', () => {
    const error = failureOf(() => mapper.mapArray([order(), order('12px')], Order, OrderDto));
    expect(error).toMatchObject({ code: 'CONVERSION_FAILED', path: '[1].lines[1].price' });
    expect(error.message).not.toContain('12px');
  });

  it('explains itself', () => {
    const explanation = mapper.explain(Order, OrderDto);
    expect(String(explanation)).toMatchSnapshot();
    expect(explanation.code).toMatchSnapshot();
  });
});
