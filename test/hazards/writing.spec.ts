import { PartialType, PickType } from '@nestjs/swagger';
import { Type } from 'class-transformer';
import { IsBoolean, IsInt, IsOptional, IsString } from 'class-validator';
import { AutoMap, MapperPartialType, type HazardCode, type Mapper } from 'nestjs-profile-mapper/core';
import { Column, Entity, ManyToMany, ManyToOne, OneToMany, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';
import { expectHazard, expectSafe, mapping, updating } from './support.js';

class Address {
  @Column() city!: string;
}
@Entity()
class Customer {
  @PrimaryGeneratedColumn() id!: number;
  @Column() name!: string;
  @Column() points: number = 0;
}
@Entity()
class Line {
  @PrimaryGeneratedColumn() id!: number;
  @Column() quantity!: number;
}
@Entity()
class Order {
  @PrimaryGeneratedColumn() id!: number;
  @Column() paid!: boolean;
  @Column('text', { nullable: true }) note!: string | null;
  @Column(() => Address) address!: Address;
  @ManyToOne(() => Customer, { cascade: ['update'], nullable: false }) customer!: Customer;
  @OneToMany(() => Line, 'order', { cascade: true }) lines!: Line[];
  @ManyToMany(() => Customer, { cascade: true }) guests!: Customer[];
}

class CustomerPatch {
  @IsOptional() @IsInt() id?: number;
  @IsOptional() @IsString() name?: string;
}
class LinePatch {
  @IsOptional() @IsInt() id?: number;
  @IsOptional() @IsInt() quantity?: number;
}
class AddressPatch {
  @IsOptional() @IsString() city?: string;
}
class OrderPatch {
  @IsOptional() @IsInt() id?: number;
  @IsOptional() @IsBoolean() paid?: boolean;
  @IsOptional() @IsString() note?: string | null;
  @IsOptional() @Type(() => AddressPatch) address?: AddressPatch;
  @IsOptional() @Type(() => CustomerPatch) customer?: CustomerPatch;
  @IsOptional() @Type(() => LinePatch) lines?: LinePatch[];
}

const inCall = (code: HazardCode, member: string, result: object) => ({ code, member, when: 'call', result }) as const;

describe('null', () => {
  it.each([
    ['paid', null],
    ['customer', null],
    ['address', { city: null }],
  ])('is a hazard for %s, which is not nullable', async (member, written) => {
    const program = updating({ [member]: null }, { id: 1 }, OrderPatch, Order);
    await expectHazard(program, inCall('NULL_NOT_ALLOWED', member, { id: 1, [member]: written }));
  });

  it('is a hazard in a related entity that is loaded', async () => {
    const rule = (map: any) => map.forPath('customer.name', (m: any) => m.mapFrom('name'));
    const order = (name: unknown) => ({ id: 1, customer: { id: 3, name } });
    const program = updating({ name: null }, order('Ada'), PickType(CustomerPatch, ['name']), Order, rule);
    await expectHazard(program, inCall('NULL_NOT_ALLOWED', 'customer.name', order(null)));
  });

  it('is none for a nullable column, or with a substitute', async () => {
    const rule = (map: any) => map.forMember('paid', (m: any) => m.nullSubstitution(false));
    await expectSafe(mapping({ note: null, paid: null }, OrderPatch, Order, rule), { note: null, paid: false });
  });
});

describe('a primary key that is not generated', () => {
  @Entity()
  class Seat {
    @PrimaryColumn() block!: string;
    @PrimaryColumn() place!: number;
  }
  class SeatPatch {
    @IsOptional() @IsInt() place?: number;
  }
  const seat = { block: 'A', place: 1 };

  it('is a hazard if mapInto changes a part of it', async () => {
    await expectHazard(
      updating({ place: 2 }, seat, SeatPatch, Seat),
      inCall('KEY_REASSIGNED', 'place', { ...seat, place: 2 }),
    );
  });

  it('is none if it stays, if it is new, or if a rule changes it', async () => {
    const rule = (map: any) => map.forMember('place', (m: any) => m.mapFrom('place'));
    await expectSafe(updating({ place: 1 }, seat, SeatPatch, Seat), seat);
    await expectSafe(updating({ place: 1 }, { block: 'A' }, SeatPatch, Seat), seat);
    await expectSafe(updating({ place: 2 }, seat, SeatPatch, Seat, rule), { ...seat, place: 2 });
  });
});

describe('a default', () => {
  class NewOrder {
    @IsBoolean() paid: boolean = false;
  }
  class NewCustomer {
    @IsString() name!: string;
  }
  class Longer extends PartialType(NewCustomer) {
    @IsInt() id!: number;
  }

  it.each([PartialType, MapperPartialType])(
    'that a PATCH DTO inherits is a hazard under mapInto',
    async (partial: any) => {
      const Patch = partial(NewOrder);
      const program = updating(new Patch(), { id: 1, paid: true }, Patch, Order);
      await expectHazard(program, inCall('DEFAULT_IN_PATCH', 'paid', { id: 1, paid: false }));
    },
  );

  it('that a PATCH DTO inherits is a hazard under map too', async () => {
    const Patch = PartialType(NewOrder);
    await expectHazard(mapping(new Patch(), Patch, Order), inCall('DEFAULT_IN_PATCH', 'paid', { paid: false }));
  });

  it('in an embedded object is a hazard wherever that is built for a stored row', async () => {
    class Place {
      @Column() city!: string;
      @Column() country: string = 'US';
    }
    @Entity()
    class Shop {
      @PrimaryGeneratedColumn() id!: number;
      @Column(() => Place) address!: Place;
    }
    class ShopPatch {
      @IsOptional() @IsInt() id?: number;
      @IsOptional() @Type(() => AddressPatch) address?: AddressPatch;
    }
    const body = { id: 1, address: { city: 'Lyon' } };
    const shop = (country: string) => ({ id: 1, address: { city: 'Lyon', country } });
    const reset = inCall('DEFAULT_IN_PATCH', 'address.country', shop('US'));
    await expectHazard(mapping(body, ShopPatch, Shop), reset);
    await expectHazard(updating(body, { id: 1 }, ShopPatch, Shop), reset);
    await expectSafe(updating(body, shop('FR'), ShopPatch, Shop), shop('FR'));
  });

  it('is none in a POST, in the request or in the entity', async () => {
    await expectSafe(mapping(new NewOrder(), NewOrder, Order), { paid: false });
    await expectSafe(updating(new NewOrder(), {}, NewOrder, Order), { paid: false });
    await expectSafe(mapping({ name: 'Ada' }, PickType(CustomerPatch, ['name']), Customer), { name: 'Ada', points: 0 });
    await expectSafe(mapping({ name: 'Ada' }, NewCustomer, Customer), { name: 'Ada', points: 0 });
    await expectSafe(mapping({ name: 'Ada' }, CustomerPatch, Customer), { name: 'Ada', points: 0 });
  });

  it.each([
    ['has a stored key', CustomerPatch, { id: 1, name: 'Ada' }],
    ['is a PartialType', PartialType(NewCustomer), { name: 'Ada' }],
    ['extends a PartialType', Longer, { name: 'Ada' }],
  ])('in the entity is a hazard if map is given a request that %s', async (_kind, Patch, body) => {
    await expectHazard(mapping(body, Patch, Customer), inCall('DEFAULT_IN_PATCH', 'points', { ...body, points: 0 }));
    await expectSafe(updating(body, { id: 1, points: 9 }, Patch, Customer), { id: 1, name: 'Ada', points: 9 });
  });
});

describe('a related entity', () => {
  it('is a hazard if it is built from its key and some more', async () => {
    const customer = { id: 3, name: 'Ada' };
    const result = { customer: { ...customer, points: 0 } };
    await expectHazard(mapping({ customer }, OrderPatch, Order), inCall('PARTIAL_RELATION', 'customer', result));
  });

  it('is none if it is new, or is the one that is loaded', async () => {
    await expectSafe(mapping({ customer: { name: 'Ada' } }, OrderPatch, Order), {
      customer: { name: 'Ada', points: 0 },
    });
    const loaded = (name: string) => ({ id: 1, customer: { id: 3, name, points: 9 } });
    await expectSafe(updating({ customer: { id: 3, name: 'Eve' } }, loaded('Ada'), OrderPatch, Order), loaded('Eve'));
  });

  it('is a hazard if mapInto writes into one that was not loaded', async () => {
    const result = { id: 1, customer: { name: 'Eve', points: 0 } };
    await expectHazard(
      updating({ customer: { name: 'Eve' } }, { id: 1 }, OrderPatch, Order),
      inCall('NOT_LOADED', 'customer', result),
    );
  });

  it('is a hazard if it is updated beside another key in its join column', async () => {
    @Entity()
    class Visit {
      @PrimaryGeneratedColumn() id!: number;
      @Column() customerId!: number;
      @ManyToOne(() => Customer) customer!: Customer;
    }
    class VisitPatch {
      @IsOptional() @IsInt() customerId?: number;
      @IsOptional() @Type(() => CustomerPatch) customer?: CustomerPatch;
    }
    const visit = (customerId: number, name: string) => ({ id: 1, customerId, customer: { id: 3, name } });
    const patch = (customerId: number) =>
      updating({ customerId, customer: { name: 'Eve' } }, visit(3, 'Ada'), VisitPatch, Visit);
    await expectHazard(patch(4), inCall('UNWRITTEN_MEMBER', 'customerId', visit(4, 'Eve')));
    await expectSafe(patch(3), visit(3, 'Eve'));
  });

  it('is a hazard if a flattened member is written back to it, other than its key', async () => {
    class OrderDto {
      @AutoMap() customerId!: number;
      @AutoMap() customerName!: string;
    }
    const loaded = (name: string) => ({ id: 1, customer: { id: 3, name } });
    const { call } = updating({ customerId: 3, customerName: 'Eve' }, loaded('Ada'), OrderDto, Order);
    const maps = (mapper: Mapper) => mapper.createMap(Order, OrderDto).reverseMap();
    await expectHazard(
      { maps, call },
      { code: 'RELATED_ROW_CHANGED', member: 'customerName', when: 'start-up', result: loaded('Eve') },
    );
    await expectSafe({ maps: (mapper) => maps(mapper).ignoreSource('customerName'), call }, loaded('Ada'));
  });

  it.each(['lines', 'guests'])(
    'is a hazard if link() can take it from another parent or insert it: %s',
    async (member) => {
      class Request {
        @IsInt({ each: true }) ids!: number[];
      }
      const link = (map: any) => map.forMember(member, (m: any) => m.mapFrom('ids').link());
      const result = { [member]: [{ id: 5 }] };
      await expectHazard(mapping({ ids: [5] }, Request, Order, link), {
        code: 'UNSAFE_LINK',
        member,
        when: 'start-up',
        result,
      });
    },
  );
});

describe("a child's generated key", () => {
  const merged = (map: any) => map.forMember('lines', (m: any) => m.mergeBy('id'));
  const stored = { id: 1, lines: [{ id: 1, quantity: 1 }] };
  const lines = [{ id: 99, quantity: 0 }];

  it.each([
    ['under mergeBy', updating({ lines }, stored, OrderPatch, Order, merged), { id: 1, lines }],
    ['in a list that is replaced', updating({ lines }, stored, OrderPatch, Order), { id: 1, lines }],
    ['in a new parent', mapping({ lines }, OrderPatch, Order), { lines }],
  ])('is a hazard if no stored child has it, %s', async (_where, program, result) => {
    await expectHazard(program, inCall('FOREIGN_CHILD', 'lines', result));
  });

  it('cannot be matched in a list that was not loaded, which is a hazard', async () => {
    const sent = [{ quantity: 3 }];
    await expectHazard(
      updating({ lines: sent }, { id: 1 }, OrderPatch, Order, merged),
      inCall('NOT_LOADED', 'lines', { id: 1, lines: sent }),
    );
  });

  it('is left unset if it is null', async () => {
    const body = { lines: [{ id: null, quantity: 3 }] };
    await expectSafe(mapping(body, OrderPatch, Order), { lines: [{ quantity: 3 }] });
    await expectSafe(updating(body, stored, OrderPatch, Order, merged), { id: 1, lines: [{ quantity: 3 }] });
  });

  it('is none if a stored child has it, or if the child has none', async () => {
    const sent = [{ id: 1, quantity: 2 }, { quantity: 3 }];
    await expectSafe(updating({ lines: sent }, stored, OrderPatch, Order, merged), { id: 1, lines: sent });
  });
});
