import { AutoMap, defineModel, Hide, Ignore, MapFrom, MapperProfile, nullable } from 'nestjs-profile-mapper/core';
import { describeBothWays, problemsOf } from '../support';

const Customer = defineModel('Customer', { email: String, name: String });
const Email = defineModel('Email', { customerEmail: String });

describeBothWays('the order of precedence', (newMapper) => {
  const Extra = defineModel('Extra', { customerEmail: String });
  const data = {
    own: 'own',
    base: 'inherited',
    decorated: 'decorator',
    customerEmail: 'same name',
    CustomerEmail: 'convention',
    extra: { customerEmail: 'included' },
    customer: { email: 'flattened', name: '' },
  };
  const ladder = ['own', 'inherited', 'decorator', 'same name', 'convention', 'included', 'flattened'];

  it.each(ladder)('takes "%s" when nothing before it is there', (winner) => {
    const has = (rung: string) => ladder.indexOf(rung) >= ladder.indexOf(winner);
    const Source: any = defineModel('Source', {
      own: String,
      base: String,
      decorated: String,
      extra: Extra,
      ...(has('same name') && { customerEmail: String }),
      ...(has('convention') && { CustomerEmail: String }),
      customer: Customer,
    } as any);
    class Dto {
      @AutoMap() customerEmail!: string;
    }
    if (has('decorator')) MapFrom('decorated')(Dto.prototype, 'customerEmail');
    const Base = defineModel('Base', { base: String });

    const mapper = newMapper();
    const map = mapper.createMap<any, any>(Source, Dto) as any;
    if (has('own')) map.forMember('customerEmail', (m: any) => m.mapFrom('own'));
    if (has('included')) map.includeMembers('extra');
    if (has('inherited')) map.includeBase(Base, Email);
    mapper.createMap(Base, Email).forMember('customerEmail', (m) => m.mapFrom('base'));

    expect(problemsOf(mapper)).toEqual([]);
    expect(mapper.map(data, Source, Dto)).toEqual({ customerEmail: winner });
  });
});

describeBothWays('naming conventions', (newMapper) => {
  const spellings = {
    camelCase: ['userId', 'addressLine1'],
    PascalCase: ['UserID', 'AddressLine1'],
    snake_case: ['user_id', 'address_line1'],
    CONSTANT_CASE: ['USER_ID', 'ADDRESS_LINE_1'],
    'kebab-case': ['user-id', 'address-line-1'],
  } as const;
  const names = Object.keys(spellings) as (keyof typeof spellings)[];
  const modelIn = (name: keyof typeof spellings) =>
    defineModel(name, { [spellings[name][0]]: Number, [spellings[name][1]]: Number });
  const valueIn = (name: keyof typeof spellings) => ({ [spellings[name][0]]: 1, [spellings[name][1]]: 2 });

  it.each(names.flatMap((from) => names.map((to) => [from, to])))('matches %s with %s, and back', (from, to) => {
    const mapper = newMapper({ naming: { source: from, destination: to } });
    const [From, To] = [modelIn(from), modelIn(to)];
    mapper.createMap(From, To).reverseMap();
    expect(mapper.map(valueIn(from), From, To)).toStrictEqual(valueIn(to));
    expect(mapper.map(valueIn(to), To, From)).toStrictEqual(valueIn(from));
  });

  it('keeps tax beside taxRate, and ship_mode beside ship_mode_id', () => {
    const Row = defineModel('Row', { tax: Number, tax_rate: Number, ship_mode: String, ship_mode_id: Number });
    const Dto = defineModel('Dto', { taxRate: Number, tax: Number, shipModeId: Number, shipMode: String });
    const mapper = newMapper({ naming: { source: 'snake_case' } });
    mapper.createMap(Row, Dto).reverseMap();
    const [row, dto] = [
      { tax: 4, tax_rate: 0.2, ship_mode: 'air', ship_mode_id: 9 },
      { tax: 4, taxRate: 0.2, shipMode: 'air', shipModeId: 9 },
    ];
    expect(mapper.map(row, Row, Dto)).toStrictEqual(dto);
    expect(mapper.map(dto, Dto, Row)).toStrictEqual(row);
  });

  it('fills homeUrlHost from homeURL.host', () => {
    const Site = defineModel('Site', { homeURL: defineModel('Url', { host: String }) });
    const Dto = defineModel('Dto', { homeUrlHost: String });
    const mapper = newMapper();
    mapper.createMap(Site, Dto);
    expect(mapper.map({ homeURL: { host: 'a.test' } }, Site, Dto)).toEqual({ homeUrlHost: 'a.test' });
  });

  it("takes one's own convention", () => {
    const prefixed = {
      split: (name: string) => name.replace(/^m_/, '').split('_'),
      join: (words: readonly string[]) => `m_${words.join('_')}`,
    };
    const Legacy = defineModel('Legacy', { m_customer_email: String });
    const mapper = newMapper({ naming: { source: prefixed } });
    mapper.createMap(Legacy, Email);
    expect(mapper.map({ m_customer_email: 'e' }, Legacy, Email)).toEqual({ customerEmail: 'e' });
  });

  it("lets a map's naming beat its profile's, and a profile's beat the mapper's, down to derived maps", () => {
    const Snake = defineModel('Snake', { the_mail: defineModel('SnakeMail', { customer_email: String }) });
    const Kebab = defineModel('Kebab', { 'the-mail': defineModel('KebabMail', { 'customer-email': String }) });
    const Dto = defineModel('Dto', { theMail: Email });
    class Profile extends MapperProfile {
      override readonly naming = { source: 'snake_case' } as const;
      configure() {
        this.createMap(Snake, Dto);
        this.createMap(Kebab, Dto).naming({ source: 'kebab-case' });
      }
    }
    const mapper = newMapper({ naming: { source: 'PascalCase' } }).addProfile(Profile);
    const dto = { theMail: { customerEmail: 'e' } };
    expect(mapper.map({ the_mail: { customer_email: 'e' } }, Snake, Dto)).toEqual(dto);
    expect(mapper.map({ 'the-mail': { 'customer-email': 'e' } }, Kebab, Dto)).toEqual(dto);
  });
});

describeBothWays('flattening', (newMapper) => {
  const Order = defineModel('Order', { customer: nullable(Customer) });

  it('follows a path of any length', () => {
    const Line = defineModel('Line', { salesOrder: Order });
    const Dto = defineModel('Dto', { salesOrderCustomerEmail: String });
    const mapper = newMapper();
    mapper.createMap(Line, Dto);
    const line = { salesOrder: { customer: { email: 'e', name: 'n' } } };
    expect(mapper.map(line, Line, Dto)).toEqual({ salesOrderCustomerEmail: 'e' });
  });

  it('is turned off on the mapper, a profile or a map, and on again on a map', () => {
    class Profile extends MapperProfile {
      override readonly flatten = false;
      configure() {
        this.createMap(Order, Email);
      }
    }
    const [whole, one, again] = [newMapper({ flatten: false }), newMapper(), newMapper({ flatten: false })];
    whole.createMap(Order, Email);
    one.createMap(Order, Email).flatten(false);
    again.createMap(Order, Email).flatten(true);
    for (const mapper of [whole, one, newMapper().addProfile(Profile)])
      expect(problemsOf(mapper)).toEqual(['UNMAPPED_MEMBER customerEmail']);
    expect(problemsOf(again)).toEqual([]);
  });

  it('prefers the shorter of two paths', () => {
    const Line = defineModel('Line', { order: Order, orderCustomer: Customer });
    const Dto = defineModel('Dto', { orderCustomerName: String });
    const mapper = newMapper();
    mapper.createMap(Line, Dto);
    const line = { order: { customer: { email: '', name: 'long' } }, orderCustomer: { email: '', name: 'short' } };
    expect(mapper.map(line, Line, Dto)).toEqual({ orderCustomerName: 'short' });
  });

  it('does not guess between two paths', () => {
    const Source = defineModel('Source', {
      order: defineModel('A', { itemName: String }),
      orderItem: defineModel('B', { name: String }),
    });
    const mapper = newMapper();
    mapper.createMap(Source, defineModel('Dto', { orderItemName: String }));
    expect(problemsOf(mapper)).toEqual(['AMBIGUOUS_MATCH orderItemName']);
    expect(() => mapper.validate()).toThrow(/order\.itemName.*orderItem\.name/);
  });

  it('does not guess between two spellings', () => {
    const mapper = newMapper();
    mapper.createMap(defineModel('S', { userID: Number, UserId: Number }), defineModel('D', { userId: Number }));
    expect(problemsOf(mapper)).toEqual(['AMBIGUOUS_MATCH userId']);
  });
});

describeBothWays('includeMembers', (newMapper) => {
  const Stats = defineModel('Stats', { orders: String });
  const Both = defineModel('Both', { customer: nullable(Customer), stats: Stats });
  const Dto = defineModel('Dto', { name: nullable(String), orders: Number });
  const both = { customer: { email: 'e', name: 'n' }, stats: { orders: '3' } };

  it('joins several sources, and splits them on the way back', () => {
    const mapper = newMapper();
    mapper.createMap(Both, Dto).includeMembers('customer', 'stats').reverseMap();
    expect(mapper.map(both, Both, Dto)).toEqual({ name: 'n', orders: 3 });
    expect(mapper.map({ ...both, customer: null }, Both, Dto)).toEqual({ name: null, orders: 3 });
    expect(mapper.map({ name: 'n', orders: 3 }, Dto, Both)).toEqual({ customer: { name: 'n' }, stats: both.stats });
  });

  it("uses the rules of an included member's own map", () => {
    const mapper = newMapper();
    mapper.createMap(Both, Dto).includeMembers('customer', 'stats');
    mapper
      .createMap(Customer, Dto)
      .forMember('name', (m) => m.mapFrom((customer) => customer.email.toUpperCase()))
      .check('none');
    expect(mapper.map(both, Both, Dto)).toEqual({ name: 'E', orders: 3 });
  });

  it('does not guess between two included members', () => {
    const mapper = newMapper();
    mapper
      .createMap(defineModel('Two', { buyer: Customer, seller: Customer }), defineModel('Name', { name: String }))
      .includeMembers('buyer', 'seller');
    expect(problemsOf(mapper)).toEqual(['AMBIGUOUS_MATCH name']);
  });

  it('refuses a member that the source lacks', () => {
    const mapper = newMapper();
    mapper.createMap(Both, Dto).includeMembers('customer', 'stats', 'stat' as 'stats');
    expect(problemsOf(mapper)).toEqual(['UNKNOWN_SOURCE_PATH']);
  });
});

describeBothWays('nested pairs', (newMapper) => {
  const Order = defineModel('Order', { customer: Customer, others: [Customer] });
  const Name = defineModel('Name', { name: String });
  const Dto = defineModel('Dto', { customer: Name, others: [Name] });
  const customer = { email: 'e', name: 'n' };
  const order = { customer, others: [customer] };

  it('are derived, and still need a createMap at the top level', () => {
    const mapper = newMapper();
    mapper.createMap(Order, Dto);
    expect(mapper.map(order, Order, Dto)).toStrictEqual({ customer: { name: 'n' }, others: [{ name: 'n' }] });
    expect(() => mapper.map(customer, Customer, Name)).toThrow('There is no map Customer -> Name');
  });

  it('use a registered map, even one that comes after the first call', () => {
    const mapper = newMapper();
    mapper.createMap(Order, Dto);
    const held = mapper.toFunction(Order, Dto);
    mapper.map(order, Order, Dto);
    mapper.createMap(Customer, Name).forMember('name', (m) => m.mapFrom('email'));
    const dto = { customer: { name: 'e' }, others: [{ name: 'e' }] };
    expect([mapper.map(order, Order, Dto), held(order)]).toEqual([dto, dto]);
  });

  it('are checked like any other, once', () => {
    const Wrong = defineModel('Wrong', { phone: String });
    const mapper = newMapper();
    mapper.createMap(Order, defineModel('Dto', { customer: Wrong, others: [Wrong] }));
    expect(problemsOf(mapper)).toEqual(['UNMAPPED_MEMBER phone']);
    expect(() => mapper.validate()).toThrow('Customer -> Wrong');
  });

  it('keep two classes of one name apart', () => {
    const make = (n: number) =>
      class a {
        n = n;
      };
    const [First, Second] = [make(1), make(2)];
    const mapper = newMapper();
    mapper.createMap(First, Name).forMember('name', (m) => m.fromValue('first'));
    mapper.createMap(Second, Name).forMember('name', (m) => m.fromValue('second'));
    expect(problemsOf(mapper)).toEqual([]);
    expect(mapper.mapArray([new First(), new Second()], Name)).toEqual([{ name: 'first' }, { name: 'second' }]);
    expect(() => mapper.map(new (make(3))(), Name)).toThrow('other classes of the same names');
  });
});

describeBothWays('decorators on members', (newMapper) => {
  class PublicDto {
    @AutoMap() name!: string;
    @AutoMap() email?: string;
    @AutoMap() hash?: string;
  }
  class AdminDto {
    @AutoMap() email!: string;
  }
  class User {
    @AutoMap() name = 'n';
    @Hide(() => PublicDto) email = 'e';
    @Hide() hash = 'h';
  }
  class Post {
    @AutoMap(() => User) author = new User();
  }

  it('hides a member from every destination, or from one', () => {
    const mapper = newMapper();
    mapper.createMap(User, PublicDto);
    mapper.createMap(User, AdminDto);
    expect(problemsOf(mapper)).toEqual([]);
    expect(mapper.map(new User(), PublicDto)).toEqual({ name: 'n' });
    expect(mapper.map(new User(), AdminDto)).toEqual({ email: 'e' });
  });

  it('hides it from flattening, included members and nested maps', () => {
    const Dto = defineModel('Dto', { authorHash: String, hash: String, author: PublicDto });
    const mapper = newMapper();
    mapper.createMap(Post, Dto).includeMembers('author');
    expect(mapper.map(new Post(), Dto)).toEqual({ author: { name: 'n' } });
  });

  it('refuses a path that names a hidden member', () => {
    const mapper = newMapper();
    mapper
      .createMap(Post, defineModel('Dto', { a: String, b: String, c: Number }))
      .forMember('a', (m) => m.mapFrom('author.hash'))
      .forMember('b', (m) => m.mapFrom(['author.name', 'author.hash'], (name, hash) => name + hash))
      .forMember('c', (m) => m.mapFrom('author.hash.length'));
    expect(problemsOf(mapper)).toEqual(['HIDDEN_SOURCE a', 'HIDDEN_SOURCE b', 'HIDDEN_SOURCE c']);
  });

  it('ignores a member for one source only', () => {
    class Dto {
      @Ignore(() => User) name?: string;
    }
    const mapper = newMapper();
    mapper.createMap(User, Dto);
    mapper.createMap(Customer, Dto);
    expect(mapper.map(new User(), Dto)).toEqual({});
    expect(mapper.map({ name: 'n', email: 'e' }, Customer, Dto)).toEqual({ name: 'n' });
  });

  it("lets @MapFrom beat @Ignore, and a profile's rule beat both", () => {
    class Dto {
      @Ignore() @MapFrom('name') a?: string;
      @Ignore() @MapFrom('name') b?: string;
      @Ignore() c?: string;
    }
    const mapper = newMapper();
    mapper
      .createMap(User, Dto)
      .forMember('b', (m) => m.fromValue('rule'))
      .forMember('c', (m) => m.fromValue('rule'));
    expect(mapper.map(new User(), Dto)).toEqual({ a: 'n', b: 'rule', c: 'rule' });
  });

  it("applies @MapFrom's source, when, transform and default", () => {
    class Dto {
      @MapFrom('email', { source: () => Customer })
      @MapFrom((user: User, context: string) => user.name + context)
      label!: string;
      @MapFrom('name', { when: (_, context) => context === '!', transform: (name: string) => name.toUpperCase() })
      loud?: string;
      @MapFrom('name', { default: 'nobody' }) who!: string;
    }
    const mapper = newMapper();
    mapper.createMap(User, Dto);
    mapper.createMap(Customer, Dto);
    expect(mapper.map(new User(), Dto, { context: '!' })).toEqual({ label: 'n!', loud: 'N', who: 'n' });
    expect(mapper.map(new User(), Dto, { context: '?' })).toEqual({ label: 'n?', who: 'n' });
    expect(mapper.map({ email: 'e' } as any, Customer, Dto)).toEqual({ label: 'e', who: 'nobody' });
  });
});
