import { ApiProperty, ApiPropertyOptional, PickType } from '@nestjs/swagger';
import { IsOptional } from 'class-validator';
import * as automapper from 'nestjs-profile-mapper/automapper';
import { AutoMap, defineModel, nullable, optional, type Mapper } from 'nestjs-profile-mapper/core';
import { Column, Entity, ManyToMany, ManyToOne, PrimaryColumn } from 'typeorm';
import { problemsOf } from '../support.js';
import { expectHazard, expectSafe, mapping, watched } from './support.js';

class Address {
  @Column() city!: string;
}
@Entity()
class User {
  @PrimaryColumn() id!: number;
  @Column() name!: string;
  @Column() passwordHash!: string;
}
@Entity()
class Shop {
  @PrimaryColumn() id!: number;
  @Column('varchar', { nullable: true }) motto!: string | null;
  @Column('decimal', { nullable: true }) fee!: number | null;
  @Column('bigint') visits!: number;
  @Column('date') opened!: Date;
  @Column('simple-json') payment!: { bank: string; apiKey: string };
  @Column('simple-json') accounts!: { bank: string; apiKey: string }[];
  @Column(() => Address) address!: Address;
  @ManyToOne(() => User) owner!: User;
  @ManyToMany(() => User) staff!: User[];
}
class PaymentDto {
  @ApiProperty() bank!: string;
}
class NameDto {
  @ApiProperty() name!: string;
}

const payment = { bank: 'B', apiKey: 'sesame' };
const ada = { id: 2, name: 'Ada', passwordHash: 'sesame' };

describe('an object in a member of unknown type', () => {
  class ShopDto {
    @ApiProperty() payment!: PaymentDto | null;
  }
  const uncut = { code: 'UNCUT_OBJECT', member: 'payment', result: { payment } } as const;

  it('is a hazard at start-up if it comes from a JSON column', async () => {
    await expectHazard(mapping({ payment }, Shop, ShopDto), { ...uncut, when: 'start-up' });
  });

  it('is a hazard in a list', async () => {
    class ListDto {
      @ApiProperty() accounts!: PaymentDto[];
    }
    const shop = { accounts: [payment] };
    await expectHazard(mapping(shop, Shop, ListDto), { ...uncut, member: 'accounts', when: 'start-up', result: shop });
  });

  it.each([
    ['a function', (m: any) => m.mapFrom(() => payment)],
    ['an async function', (m: any) => m.mapFrom(async () => payment)],
    ['a transform', (m: any) => m.mapFrom('id').transform(() => payment)],
    ['a path into JSON', (m: any) => m.mapFrom('accounts.0')],
    [
      'an instance of a class without decorators',
      (m: any) => m.mapFrom(() => Object.assign(new (class {})(), payment)),
    ],
  ])('is a hazard when %s first gives one', async (_origin, rule) => {
    const program = mapping({ id: 1, accounts: [payment] }, Shop, ShopDto, (map) => map.forMember('payment', rule));
    await expectHazard(program, { ...uncut, when: 'call' });
  });

  it('is a hazard from another unknown type, deep in lists', async () => {
    class Row {
      @ApiProperty() payment!: object[][] | null;
    }
    const row = { payment: [[], [payment]] };
    await expectHazard(mapping(row, Row, ShopDto), { ...uncut, when: 'call', result: row });
  });

  it('is a hazard where a factory copies the whole source', async () => {
    class UserDto extends NameDto {
      constructor(user: User) {
        super();
        Object.assign(this, user);
      }
    }
    for (const method of ['constructUsing', 'convertUsing']) {
      const program = mapping(ada, User, UserDto, (map) => map[method]((user: User) => new UserDto(user)));
      await expectHazard(program, { code: 'UNCUT_OBJECT', when: 'call', result: ada });
    }
    const careful = (user: User) => Object.assign(new NameDto(), { name: user.name });
    await expectSafe(
      mapping(ada, User, NameDto, (map) => map.convertUsing(careful)),
      { name: 'Ada' },
    );
  });

  describe('where a hook copies the source into the DTO', () => {
    const copy = (user: User, dto: NameDto) => void Object.assign(dto, user);
    const copied = { code: 'UNCUT_OBJECT', when: 'call', result: ada } as const;

    it.each<[string, (map: any) => unknown]>([
      ['beforeMap', (map) => map.beforeMap(copy)],
      ['afterMap', (map) => map.afterMap(copy)],
      [
        'an async afterMap',
        (map) => map.afterMap(async (user: User, dto: NameDto) => copy(await Promise.resolve(user), dto)),
      ],
      ['transformResult', (map) => map.transformResult((user: User, dto: NameDto) => Object.assign(dto, user))],
    ])('is a hazard in %s', async (_hook, rules) => {
      await expectHazard(mapping(ada, User, NameDto, rules), copied);
    });

    it.each(['beforeMap', 'afterMap'])(
      "is a hazard in one call's %s, beside a hook of the map or not",
      async (hook) => {
        const call = (mapper: Mapper) => mapper.map(ada, User, NameDto, { [hook]: copy });
        for (const rules of [undefined, (map: any) => map.afterMap(() => undefined)])
          await expectHazard({ ...mapping(ada, User, NameDto, rules), call }, copied);
      },
    );

    it('is none if only declared members, or values of its own, are left there', async () => {
      const tidy = (map: any) =>
        map.beforeMap(copy).afterMap((_user: User, dto: any) => {
          delete dto.passwordHash;
          dto.id = 'public';
        });
      await expectSafe(mapping(ada, User, NameDto, tidy), { id: 'public', name: 'Ada' });
    });
  });

  it('is none once the type is declared, or is Object on purpose', async () => {
    class Typed {
      @AutoMap(() => nullable(PaymentDto)) payment!: PaymentDto | null;
      @AutoMap(() => [Object]) accounts!: object[];
    }
    await expectSafe(mapping({ payment, accounts: [payment] }, Shop, Typed), {
      payment: { bank: 'B' },
      accounts: [payment],
    });
    const cut = (map: any) => map.forMember('payment', (m: any) => m.mapWith(PaymentDto));
    await expectSafe(mapping({ payment }, Shop, ShopDto, cut), { payment: { bank: 'B' } });
  });

  it('is none for text, dates and lists of them', async () => {
    class Plain {
      @ApiProperty() motto!: string | null;
      @ApiProperty() days!: Date[];
    }
    const days = (map: any) => map.forMember('days', (m: any) => m.mapFrom(() => [new Date(0)]));
    await expectSafe(mapping({ motto: 'Hi' }, Shop, Plain, days), { motto: 'Hi', days: ['1970-01-01T00:00:00.000Z'] });
  });
});

describe('a column whose type the driver decides', () => {
  it.each([
    ['fee', '19.90'],
    ['visits', '7'],
    ['opened', '2025-03-04'],
  ])('is a hazard in a member of unknown type: %s', async (column, text) => {
    class ValueDto {
      @ApiProperty() value!: number | Date | null;
    }
    const program = mapping({ [column]: text }, Shop, ValueDto, (map) =>
      map.forMember('value', (m: any) => m.mapFrom(column)),
    );
    await expectHazard(program, {
      code: 'UNCONVERTED_VALUE',
      member: 'value',
      when: 'start-up',
      result: { value: text },
    });
  });

  it('is none with a type, or with a rule that converts it', async () => {
    class FeeDto {
      @ApiProperty({ type: Number, nullable: true }) fee!: number | null;
      @ApiProperty() visits!: number | null;
    }
    const rules = (map: any) => map.forMember('visits', (m: any) => m.transform(Number));
    await expectSafe(mapping({ fee: '19.90', visits: '7' }, Shop, FeeDto, rules), { fee: 19.9, visits: 7 });
  });
});

describe('an entity in a DTO', () => {
  const hazard = { code: 'ENTITY_IN_DTO', when: 'start-up' } as const;

  it('is a hazard as the type of a member, or of its elements', async () => {
    class OwnerDto {
      @ApiProperty() owner!: User;
    }
    class StaffDto {
      @ApiProperty({ type: [User] }) staff!: User[];
    }
    await expectHazard(mapping({ owner: ada }, Shop, OwnerDto), { ...hazard, member: 'owner', result: { owner: ada } });
    await expectHazard(mapping({ staff: [ada] }, Shop, StaffDto), {
      ...hazard,
      member: 'staff',
      result: { staff: [ada] },
    });
  });

  it('is a hazard as a base class, of a response or of a request', async () => {
    class UserDto extends User {}
    await expectHazard(mapping(ada, User, UserDto), { ...hazard, result: ada });
    await expectHazard(mapping(ada, UserDto, User), { ...hazard, result: ada });
  });

  it('is none where a subclass of an entity is only read', async () => {
    class Ranked extends User {}
    await expectSafe(mapping(ada, Ranked, NameDto), { name: 'Ada' });
  });
});

describe('what the query did not load', () => {
  const hazard = { code: 'NOT_LOADED', when: 'call', result: {} } as const;

  it.each([
    ['a column', 'motto', String],
    ['a relation', 'owner', NameDto],
    ['a list', 'staff', [NameDto]],
    ['a flattened relation', 'ownerName', String],
    ['an embedded column', 'addressCity', String],
  ])('is a hazard: %s', async (_what, member, type) => {
    await expectHazard(mapping({ id: 1 }, Shop, defineModel('Dto', { [member]: type })), { ...hazard, member });
    await expectSafe(mapping({ id: 1 }, Shop, defineModel('Dto', { [member]: optional(type) })), {});
  });

  it('is a hazard before a transform, and among the paths of a function', async () => {
    const rule = (describe: (m: any) => unknown) => (map: any) => map.forMember('name', describe);
    const upper = rule((m) => m.mapFrom('owner.name').transform((name: string) => name.toUpperCase()));
    await expectHazard(mapping({ owner: {} }, Shop, NameDto, upper), { ...hazard, member: 'name' });
    const joined = rule((m) => m.mapFrom(['id', 'owner.name'], (id: number, name: string) => `${id} ${name}`));
    await expectHazard(mapping({ id: 1 }, Shop, NameDto, joined), {
      ...hazard,
      member: 'name',
      result: { name: '1 undefined' },
    });
  });

  it('is a hazard in an included member', async () => {
    const program = mapping({ id: 1 }, Shop, NameDto, (map) => map.includeMembers('owner'));
    await expectHazard(program, { ...hazard, member: 'name' });
  });

  it('is none for null, a key missing inside JSON, a default, or a member that is declared optional', async () => {
    class Dto {
      @ApiProperty() ownerName!: string;
      @ApiProperty() bank!: string;
      @ApiProperty() motto!: string;
      @ApiPropertyOptional() addressCity?: string;
      @IsOptional() @AutoMap(() => [NameDto]) staff?: NameDto[];
    }
    const rules = (map: any) =>
      map.forMember('bank', (m: any) => m.mapFrom('payment.bank')).forMember('motto', (m: any) => m.defaultValue('-'));
    await expectSafe(mapping({ owner: null, payment: {} }, Shop, Dto, rules), { ownerName: null, motto: '-' });
  });

  it('names the place in a list', () => {
    const { mapper } = watched({ strict: true });
    mapper.createMap(User, NameDto);
    expect(() => mapper.mapArray([ada, new User()], User, NameDto)).toThrow(
      /at \[1\]\.name: The User was loaded without 'name'/,
    );
  });
});

describe('allow()', () => {
  class OwnerDto {
    @ApiProperty() name!: string;
    @ApiProperty() id!: number;
  }
  class ShopDto {
    @ApiProperty() id!: number;
    @ApiProperty() owner!: OwnerDto;
  }
  const failures = (allow: (map: ReturnType<Mapper['createMap']>) => unknown) => {
    const { mapper } = watched({ strict: true });
    allow(mapper.createMap(Shop, ShopDto) as never);
    const result = mapper.tryMap({ owner: {} } as Shop, Shop, ShopDto);
    return result.ok ? [] : result.errors.map(({ path }) => path);
  };

  it('covers only the members that it names, and the maps derived beneath them', () => {
    expect(failures((map) => map.allow('UNCUT_OBJECT'))).toEqual(['id', 'owner.name', 'owner.id']);
    expect(failures((map) => map.allow('NOT_LOADED', 'id'))).toEqual(['owner.name', 'owner.id']);
    expect(failures((map) => map.allow('NOT_LOADED', 'owner'))).toEqual(['id']);
    expect(failures((map) => map.allow('NOT_LOADED', 'owner.id'))).toEqual(['id', 'owner.name']);
    expect(failures((map) => map.allow('NOT_LOADED'))).toEqual([]);
  });

  it('is inherited', () => {
    class Heir extends NameDto {}
    const { mapper } = watched({ strict: true });
    mapper.createMap(User, NameDto).allow('NOT_LOADED', 'name');
    mapper.createMap(User, Heir).includeBase(User, NameDto);
    expect(mapper.map(new User(), User, Heir)).toEqual({});
  });

  it('takes only the code of a hazard', () => {
    const { mapper } = watched();
    mapper.createMap(User, NameDto).allow('UNMAPPED_MEMBER' as never);
    expect(problemsOf(mapper)).toEqual(['INVALID_RULE']);
  });
});

it('raises no hazard in a map of the /automapper entry', () => {
  class Row {
    @automapper.AutoMap(() => Object) payment!: object;
  }
  class RowDto extends User {
    @automapper.AutoMap() payment!: PaymentDto | null;
  }
  const warn = jest.spyOn(console, 'warn');
  const mapper = automapper.createMapper({ strategyInitializer: automapper.classes() });
  automapper.createMap(
    mapper,
    Row,
    RowDto,
    automapper.forMember(
      (dto) => dto.payment,
      automapper.mapFrom(() => payment),
    ),
  );
  expect(mapper.map({ payment }, Row, RowDto).payment).toEqual(payment);
  expect(warn).not.toHaveBeenCalled();
  warn.mockRestore();
});

describe("a member that one of Nest's mapped types lost", () => {
  class UserDto {
    @ApiProperty() id!: number;
    @AutoMap() name!: string;
  }

  it('is a hazard, and is never added back', async () => {
    class Summary extends PickType(UserDto, ['id', 'name']) {}
    const expected = { code: 'LOST_MEMBER', member: 'name', when: 'start-up', result: { id: 2 } } as const;
    await expectHazard(mapping(ada, User, Summary), expected);
  });

  it('is none if it was not picked', async () => {
    await expectSafe(mapping(ada, User, PickType(UserDto, ['id'])), { id: 2 });
  });
});

it('is a hazard that a class which constructUsing builds has fields that the map cannot see', async () => {
  class Account {
    @AutoMap() id = 'a';
    @AutoMap() balance = 70;
  }
  class Statement {
    balance = 0;
    constructor(readonly id: string) {}
  }
  const building = (map: any) => map.constructUsing(({ id }: Account) => new Statement(id));
  const result = { id: 'a', balance: 0 };
  await expectHazard(mapping(new Account(), Account, Statement, building), {
    code: 'LOST_MEMBER',
    when: 'call',
    result,
  });
  await expectSafe(
    mapping(new Account(), Account, Statement, (map) => building(map).ignoreSource('balance')),
    result,
  );
});
