// Compilers differ in the type metadata that they leave, and esbuild leaves none.
import { answers, hasTypeMetadata, json, moduleOf, problemsOf, profileOf, start } from './support.js';
import assert from 'node:assert/strict';
import { Body, Controller, Get, Injectable, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { AutoMap, MapPipe, MapperModule, MapperProfile, MapResponse, nullable } from 'nestjs-profile-mapper';

class Address {
  @AutoMap() city!: string;
  @AutoMap() doorCode!: string;
}
class AddressDto {
  @AutoMap() city!: string;
}
class Customer {
  @AutoMap(() => String) id!: string;
  @AutoMap(() => Address) home!: Address;
  @AutoMap(() => [Address]) others!: Address[];
}
class CustomerDto {
  @AutoMap(() => nullable(Number)) id!: number | null;
  @AutoMap(() => AddressDto) home!: AddressDto;
  @AutoMap(() => [AddressDto]) others!: AddressDto[];
}

const address = Object.assign(new Address(), { city: 'Bath', doorCode: '1815' });
const customer: Customer = { id: '7', home: address, others: [address] };
const CUSTOMER = { id: 7, home: { city: 'Bath' }, others: [{ city: 'Bath' }] };

it('is built with type metadata or without, as its case says', () => {
  assert.equal(Reflect.getMetadata('design:type', Address.prototype, 'city'), hasTypeMetadata ? String : undefined);
});

it('maps responses and bodies whose types are written out', async () => {
  @Controller()
  class CustomersController {
    @Get('page')
    @MapResponse(Customer, CustomerDto, { at: 'items' })
    page() {
      return { items: [customer], total: 1 };
    }

    @Post('echo')
    echo(@Body(MapPipe(Customer, CustomerDto)) dto: CustomerDto) {
      return dto;
    }
  }
  const providers = [profileOf([Customer, CustomerDto])];
  const root = moduleOf({ imports: [MapperModule.forRoot()], controllers: [CustomersController], providers });
  const [page, echo, wrong] = await answers(root, [['/page'], ['/echo', customer], ['/echo', { id: 'seven' }]]);
  assert.deepEqual(page, [200, { items: [CUSTOMER], total: 1 }]);
  assert.deepEqual(echo, [201, CUSTOMER]);
  assert.equal(wrong[0], 400);
  assert.match(wrong[1].message[0], /^id: /);
});

it('takes a list for a body that is declared as one, or refuses it', async () => {
  @Controller()
  class ImportController {
    @Post()
    echo(@Body(MapPipe(Customer, CustomerDto)) list: CustomerDto[]) {
      return list;
    }
  }
  const providers = [profileOf([Customer, CustomerDto])];
  const root = moduleOf({ imports: [MapperModule.forRoot()], controllers: [ImportController], providers });
  const [answer] = await answers(root, [['/', [customer]]]);
  if (hasTypeMetadata) assert.deepEqual(answer, [201, [CUSTOMER]]);
  else assert.equal(answer[0], 400);
});

it('keeps the values of unions, enums and interfaces, whatever type the compiler records for them', async () => {
  enum Level {
    Low,
    High,
  }
  enum Role {
    Admin = 'admin',
  }
  interface Settings {
    theme: string;
  }
  class Row {
    @AutoMap() note: string | null = null;
    @AutoMap() seenAt: Date | null = new Date(0);
    @AutoMap() key: string | number = 5;
    @AutoMap() level: Level = Level.High;
    @AutoMap() role: Role = Role.Admin;
    @AutoMap() settings: Settings = { theme: 'dark' };
    @AutoMap() codes: readonly string[] = ['a'];
    @AutoMap() big: bigint = 2n;
  }
  class RowDto {
    @AutoMap() note!: string | null;
    @AutoMap() seenAt!: Date | null;
    @AutoMap() key!: string | number;
    @AutoMap() level!: Level;
    @AutoMap() role!: Role;
    @AutoMap() settings!: Settings;
    @AutoMap() codes!: readonly string[];
    @AutoMap() big!: bigint;
  }
  const mapper = await start(profileOf([Row, RowDto]));
  assert.deepEqual({ ...mapper.map(new Row(), Row, RowDto) }, { ...new Row() });
});

it('takes a nested type from the metadata, or stops the start-up', async () => {
  class HomeDto {
    @AutoMap() home!: AddressDto;
  }
  const starting = start(profileOf([Customer, HomeDto]));
  if (!hasTypeMetadata) return assert.deepEqual(await problemsOf(starting), ['UNTYPED_MEMBER home']);
  assert.deepEqual(json((await starting).map(customer, Customer, HomeDto)), { home: { city: 'Bath' } });
});

it('stops the start-up for a list whose element is not named', async () => {
  class OthersDto {
    @AutoMap() others!: AddressDto[];
  }
  assert.deepEqual(await problemsOf(start(profileOf([Customer, OthersDto]))), ['UNTYPED_MEMBER others']);
});

it('does not let a model through where neither side names its type', async () => {
  class Shop {
    @AutoMap() address!: Address;
  }
  class ShopDto {
    @AutoMap() address!: AddressDto;
  }
  const mapper = await start(profileOf([Shop, ShopDto]));
  const map = () => json(mapper.map({ address }, Shop, ShopDto));
  if (hasTypeMetadata) assert.deepEqual(map(), { address: { city: 'Bath' } });
  else assert.throws(map, { path: 'address' });
});

it("injects a profile's service by its type, or stops the start-up", async () => {
  @Injectable()
  class Cities {
    capital = 'London';
  }
  @Injectable()
  class AddressProfile extends MapperProfile {
    constructor(private readonly cities: Cities) {
      super();
    }

    configure() {
      this.createMap(Address, AddressDto).forMember('city', (m) => m.mapFrom(() => this.cities.capital));
    }
  }
  const root = moduleOf({ imports: [MapperModule.forRoot()], providers: [Cities, AddressProfile] });
  const starting = NestFactory.createApplicationContext(root, { logger: false, abortOnError: false });
  assert.deepEqual(await problemsOf(starting), hasTypeMetadata ? [] : ['INVALID_PROFILE']);
});
