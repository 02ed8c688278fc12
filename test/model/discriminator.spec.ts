import 'reflect-metadata';
import { PartialType } from '@nestjs/mapped-types';
import { Expose, Type, type TypeOptions } from 'class-transformer';
import { AutoMap, createMapper, defineModel, Hide, type ModelRef } from 'nestjs-profile-mapper/core';
import { json, sent } from './support.js';

class PayDto {
  @Expose() kind!: string;
  @Expose() holder!: string;
}
class CardDto extends PayDto {
  @Expose() last4!: string;
}
class BankDto extends PayDto {
  @Expose() iban!: string;
}
const byKind = (card: new () => object, bank: new () => object, keep = true): TypeOptions => ({
  keepDiscriminatorProperty: keep,
  discriminator: {
    property: 'kind',
    subTypes: [
      { name: 'card', value: card },
      { name: 'bank', value: bank },
    ],
  },
});
class OrderDto {
  @Type(() => PayDto, byKind(CardDto, BankDto)) pays!: PayDto[];
}

const stored = (kind: string) => ({ kind, holder: 'Ada', last4: '9876', iban: 'NO1', cvc: '1' });
const order = { pays: ['card', 'bank', 'cash'].map(stored) };
const shown = {
  pays: [
    { kind: 'card', holder: 'Ada', last4: '9876' },
    { kind: 'bank', holder: 'Ada', iban: 'NO1' },
    { kind: 'cash', holder: 'Ada' },
  ],
};
const Pay = defineModel('Pay', { kind: String, holder: String, last4: String, iban: String, cvc: String });
const Order = defineModel('Order', { pays: [Pay] });

describe("@Type's discriminator", () => {
  it.each<[string, ModelRef<any>]>([
    ['JSON', defineModel('Order', { pays: Object })],
    ['a typed source', Order],
    [
      'a source typed as the base',
      defineModel('Order', { pays: [defineModel('Pay', { kind: String, holder: String })] }),
    ],
  ])('picks the subtype from %s, and the base for an unknown value', (_, source) => {
    expect(sent(order, source, OrderDto)).toEqual(shown);
    expect(sent(order, source, PartialType(OrderDto))).toEqual(shown);
  });

  it('picks it for what a function gives, and for parse', () => {
    const mapper = createMapper();
    mapper.createMap(Order, OrderDto).forMember('pays', (m) => m.mapFrom(({ pays }) => pays));
    for (const result of [mapper.map(order, Order, OrderDto), mapper.parse(order, OrderDto)]) {
      expect(json(result)).toEqual(shown);
      expect(result.pays.map((pay) => pay.constructor)).toEqual([CardDto, BankDto, PayDto]);
    }
  });

  it("keeps what the source's own subclass hides", () => {
    class Payment {
      @AutoMap() kind = 'card';
      @AutoMap() holder = 'Ada';
    }
    class CardPayment extends Payment {
      @Hide() last4 = '9876';
    }
    const source = defineModel('Order', { pays: [Payment] });
    expect(sent({ pays: [new CardPayment()] }, source, OrderDto)).toEqual({ pays: [{ kind: 'card', holder: 'Ada' }] });
  });

  it("gives a subtype its own map, or else the rules of the base's", () => {
    const mapper = createMapper();
    mapper.createMap(Order, OrderDto);
    mapper.createMap(Pay, PayDto).forMember('holder', (m) => m.mapFrom(() => '***'));
    mapper.createMap(Pay, BankDto).forMember('holder', (m) => m.mapFrom(() => 'bank'));
    const { pays } = mapper.map(order, Order, OrderDto);
    expect(pays.map(({ holder }) => holder)).toEqual(['***', 'bank', '***']);
    expect(pays[0]).toMatchObject({ last4: '9876' });
  });

  describe('without a base class', () => {
    class Card {
      @Expose() last4!: string;
    }
    class Bank {
      @Expose() iban!: string;
    }
    class Dto {
      @Type(() => Object, byKind(Card, Bank)) kept!: Card | Bank;
      @Type(() => Object, byKind(Card, Bank, false)) dropped!: Card | Bank;
    }
    const Row = defineModel('Row', { kept: Object, dropped: Object });

    it('writes a property that the subtype does not declare only if it is to be kept', () => {
      const expected = { kept: { kind: 'card', last4: '9876' }, dropped: { iban: 'NO1' } };
      expect(sent({ kept: stored('card'), dropped: stored('bank') }, Row, Dto)).toEqual(expected);
      const body = { ...expected, dropped: { kind: 'bank', iban: 'NO1' } };
      expect(json(createMapper().parse(body, Dto, { unknownKeys: 'error' }))).toEqual(expected);
    });

    it('refuses an unknown value', () => {
      expect(() => sent({ kept: stored('cash') }, Row, Dto)).toThrow("its 'kind' is none of 'card', 'bank'");
      expect(createMapper().tryParse({ kept: stored('cash') }, Dto).ok).toBe(false);
    });
  });
});
