import { AutoMap, defineModel, nullable, oneOf, type Mapper } from 'nestjs-profile-mapper/core';
import { describeBothWays, failureOf, problemsOf } from '../support';

class Payment {
  @AutoMap() cents: number = 100;
  @AutoMap() kind: string = '';
}
class Card extends Payment {
  @AutoMap() number: string = '41111234';
}
class GoldCard extends Card {
  @AutoMap() points: number = 5;
}
class Bank extends Payment {
  @AutoMap() iban: string = 'DE1';
}
class Cash extends Payment {}
class PaymentDto {
  @AutoMap() amount!: number;
}
class CardDto extends PaymentDto {
  @AutoMap() last4!: string;
}
class GoldCardDto extends CardDto {
  @AutoMap() points!: number;
}
class BankDto extends PaymentDto {
  @AutoMap() iban!: string;
}
const Order = defineModel('Order', { payments: [nullable(Payment)] });
const OrderDto = defineModel('OrderDto', { payments: [nullable(PaymentDto)] });

const cardDto = Object.assign(new CardDto(), { amount: 100, last4: '1234' });
const goldDto = Object.assign(new GoldCardDto(), { amount: 100, last4: '1234', points: 5 });
const bankDto = Object.assign(new BankDto(), { amount: 100, iban: 'DE1' });

const base = (mapper: Mapper) => mapper.createMap(Payment, PaymentDto).forMember('amount', (m) => m.mapFrom('cents'));
const card = (mapper: Mapper) =>
  mapper.createMap(Card, CardDto).forMember('last4', (m) => m.mapFrom((c) => c.number.slice(-4)));

describeBothWays('includeBase', (newMapper) => {
  const steps = [
    base,
    (mapper: Mapper) => card(mapper).includeBase(Payment, PaymentDto),
    (mapper: Mapper) => mapper.createMap(GoldCard, GoldCardDto).includeBase(Card, CardDto),
  ];

  it.each(['012', '021', '102', '120', '201', '210'])(
    'inherits through two levels, registered in the order %s',
    (order) => {
      const mapper = newMapper();
      for (const at of order) steps[Number(at)]!(mapper);
      expect(problemsOf(mapper)).toEqual([]);
      expect(mapper.map(new GoldCard(), GoldCard, GoldCardDto)).toStrictEqual(goldDto);
    },
  );

  it("runs the base's hooks first, once each, and builds the heir's own class", () => {
    const log: string[] = [];
    const mapper = newMapper();
    card(mapper)
      .includeBase(Payment, PaymentDto)
      .afterMap(() => log.push('card'));
    base(mapper)
      .include(Card, CardDto)
      .constructUsing(() => new PaymentDto())
      .afterMap(() => log.push('base'));
    expect(mapper.map(new Card(), Payment, PaymentDto)).toStrictEqual(cardDto);
    expect(log).toEqual(['base', 'card']);
  });

  it('is inverted with the rules that it inherits', () => {
    const mapper = newMapper();
    base(mapper);
    mapper.createMap(Bank, BankDto).includeBase(Payment, PaymentDto).reverseMap();
    expect(mapper.map({ amount: 5, iban: 'X' }, BankDto, Bank)).toMatchObject({ cents: 5, iban: 'X' });
  });

  it('ends where two maps name each other', () => {
    const mapper = newMapper();
    base(mapper).includeBase(Bank, BankDto);
    mapper.createMap(Bank, BankDto).includeBase(Payment, PaymentDto);
    expect(mapper.map(new Bank(), Bank, BankDto)).toEqual(bankDto);
  });
});

describeBothWays('include', (newMapper) => {
  function byClass() {
    const mapper = newMapper();
    mapper.createMap(Order, OrderDto).reverseMap();
    base(mapper).include(Card, CardDto).include(GoldCard, GoldCardDto).include(Bank, BankDto).reverseMap();
    card(mapper);
    mapper.createMap(GoldCard, GoldCardDto).includeBase(Card, CardDto);
    expect(problemsOf(mapper)).toEqual([]);
    return mapper;
  }
  function byKind() {
    const mapper = newMapper();
    mapper.createMap(Order, OrderDto);
    base(mapper)
      .include(Card, CardDto, (payment) => payment.kind === 'card')
      .include(Bank, BankDto, (payment, context) => payment.kind === context)
      .reverseMap();
    card(mapper);
    return mapper;
  }

  it('gives each payment its own DTO, the most derived class first, and keeps null', async () => {
    const [payments, dtos] = [
      [new Card(), new Bank(), null, new GoldCard()],
      [cardDto, bankDto, null, goldDto],
    ];
    expect(byClass().mapArray(payments, Payment, PaymentDto)).toStrictEqual(dtos);
    expect(byClass().mapArray(payments, PaymentDto)).toStrictEqual(dtos);
    expect(byClass().map({ payments }, Order, OrderDto)).toStrictEqual({ payments: dtos });
    expect(await byClass().mapAsync({ payments }, Order, OrderDto)).toStrictEqual({ payments: dtos });
  });

  it('tells plain rows by a predicate', () => {
    const payments = [
      { ...new Card(), kind: 'card' },
      { ...new Bank(), kind: 'sepa' },
    ];
    expect(byKind().map({ payments }, Order, OrderDto, { context: 'sepa' }).payments).toStrictEqual([cardDto, bankDto]);
  });

  it('refuses an unknown kind, and takes the base class itself', () => {
    const unknown = { code: 'UNKNOWN_SUBTYPE', path: 'payments[0]' };
    expect(failureOf(() => byClass().map({ payments: [new Cash()] }, Order, OrderDto))).toMatchObject(unknown);
    expect(failureOf(() => byKind().map({ payments: [{ cents: 1, kind: 'cash' }] }, Order, OrderDto))).toMatchObject(
      unknown,
    );
    expect(byClass().map(new Payment(), PaymentDto)).toEqual({ amount: 100 });
  });

  it("gives chosen sources the base's own DTO", () => {
    const [one, rest] = [newMapper(), newMapper()];
    base(one).include(Bank, BankDto).include(Cash, PaymentDto);
    base(rest)
      .include(Bank, BankDto, ({ kind }) => kind === 'bank')
      .include(Payment, PaymentDto, () => true);
    for (const mapper of [one, rest]) expect(mapper.map(new Cash(), Payment, PaymentDto)).toEqual({ amount: 100 });
  });

  it("follows a subtype's own subtypes", () => {
    const mapper = newMapper();
    base(mapper).include(Card, CardDto);
    card(mapper).include(GoldCard, GoldCardDto);
    expect(mapper.map(new GoldCard(), Payment, PaymentDto)).toStrictEqual(goldDto);
  });

  it('goes back by class', () => {
    for (const mapper of [byClass(), byKind()])
      expect(mapper.map(bankDto, PaymentDto, Payment)).toStrictEqual(new Bank());
    expect(byClass().map({ payments: [bankDto] }, OrderDto, Order).payments).toStrictEqual([new Bank()]);
  });

  it('updates a target of the right subtype, and refuses another', () => {
    expect(byClass().mapInto(new Card(), new CardDto(), Payment, PaymentDto)).toStrictEqual(cardDto);
    expect(failureOf(() => byClass().mapInto(new Card(), new BankDto(), Payment, PaymentDto)).code).toBe(
      'UNKNOWN_SUBTYPE',
    );
  });

  it('replaces a nested object of another subtype under mapInto', () => {
    const [One, OneDto] = [defineModel('One', { paid: Payment }), defineModel('OneDto', { paid: PaymentDto })];
    const mapper = byClass();
    mapper.createMap(One, OneDto);
    expect(mapper.mapInto({ paid: new Card() }, { paid: new BankDto() }, One, OneDto).paid).toStrictEqual(cardDto);
  });

  it("checks a subtype's derived map", () => {
    const mapper = newMapper();
    base(mapper).include(Card, CardDto);
    expect(problemsOf(mapper)).toEqual(['UNMAPPED_MEMBER last4']);
  });

  it('picks from a union by the registered maps', () => {
    const Either = defineModel('Either', { paid: oneOf(Card, Bank) });
    const EitherDto = defineModel('EitherDto', { paid: oneOf(CardDto, BankDto) });
    const mapper = newMapper();
    base(mapper);
    card(mapper).includeBase(Payment, PaymentDto);
    mapper.createMap(Bank, BankDto).includeBase(Payment, PaymentDto);
    mapper.createMap(Either, EitherDto);
    const dtos = mapper.mapArray([{ paid: new Bank() }, { paid: new Card() }], Either, EitherDto);
    expect(dtos).toStrictEqual([{ paid: bankDto }, { paid: cardDto }]);
  });
});
