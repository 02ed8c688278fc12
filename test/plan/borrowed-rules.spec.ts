import { Exclude } from 'class-transformer';
import {
  AutoMap,
  createMapper,
  Hide,
  Ignore,
  MapFrom,
  optional,
  recordOf,
  twoWay,
  type Mapper,
} from 'nestjs-profile-mapper/core';
import { describeBothWays, problemsOf } from '../support';
import { createMap, make, model, oneMember, outcomeOf, UNTYPED, type Loose } from './one-member';

const ignore = (m: Loose) => m.ignore();
const from = (path: string) => (m: Loose) => m.mapFrom(path);
const reasons = (mapper: Mapper, source: Loose, destination: Loose) =>
  mapper.explain(source, destination).members.map(({ member, reason }) => `${member}: ${reason}`);

describeBothWays('the map of an included member', (newMapper) => {
  class Person {
    @AutoMap() name!: string;
    @AutoMap() email!: string;
    @AutoMap({ groups: ['admin'] }) phone!: string;
  }
  const Dto = model({ email: String });
  const person = { name: 'Ada', email: 'a@x', phone: '1' };
  const [Base, Shop] = [model({ name: String, email: String }), model({ email: String })];

  it.each<[string, (map: Loose, mapper: Mapper) => unknown, unknown, string]>([
    ['a path', (map) => map.forMember('email', from('name')), 'Ada', 'included member'],
    [
      'a chain',
      (map) => map.forMember('email', (m: Loose) => m.transform((v: string) => `<${v}>`)),
      '<a@x>',
      'included member',
    ],
    ['the groups of what it reads', (map) => map.forMember('email', from('phone')), undefined, 'included member'],
    ['ignore()', (map) => map.forMember('email', ignore), undefined, 'ignored'],
    ['forOtherMembers()', (map) => map.forOtherMembers(ignore), undefined, 'ignored'],
    [
      'an inherited rule',
      (map, mapper) => [map.includeBase(Base, Dto), createMap(mapper, Base, Dto).forMember('email', from('name'))],
      'Ada',
      'included member',
    ],
  ])('lends %s', (_name, configure, email, reason) => {
    const mapper: Loose = newMapper();
    const Order = model({ person: Person });
    configure(mapper.createMap(Person, Dto), mapper);
    mapper.createMap(Order, Dto).includeMembers('person');
    expect(mapper.map({ person }, Order, Dto)).toEqual({ email });
    expect(reasons(mapper, Order, Dto)).toEqual([`email: ${reason}`]);
  });

  class Secretive {
    @AutoMap(() => Person) @Hide() person!: Person;
  }
  it.each<[string, Loose, string[], (m: Loose) => unknown, unknown]>([
    ['yields to a member of the source', model({ person: Person, email: String }), [], from('name'), { email: 'own' }],
    [
      'leaves what it ignores to another included member',
      model({ person: Person, shop: Shop }),
      ['shop'],
      ignore,
      { email: 's@x' },
    ],
    [
      'is ambiguous beside another with a rule',
      model({ person: Person, other: Person }),
      ['other'],
      from('name'),
      'AMBIGUOUS_MATCH',
    ],
    ['lends nothing through a hidden member', Secretive, [], from('name'), {}],
    ['has its paths checked', model({ person: Person }), [], from('nome'), 'UNKNOWN_SOURCE_PATH'],
  ])('%s', (_name, Order, more, rule, expected) => {
    const mapper: Loose = newMapper();
    mapper.createMap(Person, Dto).forMember('email', rule);
    mapper.createMap(Order, Dto).includeMembers('person', ...more);
    expect(outcomeOf(() => mapper.map({ person, email: 'own', shop: { email: 's@x' } }, Order, Dto))).toEqual(expected);
  });

  it('beats a flattened path, and counts as a use of the member', () => {
    const mapper: Loose = newMapper();
    const [Order, Flat] = [model({ person: Person }), model({ personEmail: String })];
    mapper.createMap(Person, Flat).forMember('personEmail', from('name'));
    mapper.createMap(Order, Flat).includeMembers('person').check('both');
    expect(mapper.map({ person }, Order, Flat)).toEqual({ personEmail: 'Ada' });
  });

  it('lends the chain of forOtherMembers() only to the members that it could fill', () => {
    const mapper: Loose = newMapper();
    const [Order, Wide] = [
      model({ person: Person, shop: model({ city: String }) }),
      model({ name: String, city: String }),
    ];
    mapper.createMap(Person, Wide).forOtherMembers((m: Loose) => m.transform((v: string) => `<${v}>`));
    mapper.createMap(Order, Wide).includeMembers('person', 'shop');
    expect(mapper.map({ person, shop: { city: 'c' } }, Order, Wide)).toEqual({ name: '<Ada>', city: 'c' });
  });

  it('does not account for a member that it ignores and could not have filled', () => {
    const mapper = newMapper();
    const Wide = model({ total: Number });
    createMap(mapper, Person, Wide).forOtherMembers(ignore);
    createMap(mapper, model({ person: Person }), Wide).includeMembers('person');
    expect(problemsOf(mapper)).toEqual(['UNMAPPED_MEMBER total']);
  });
});

describeBothWays('a map with a base', (newMapper) => {
  const Inner = model({ city: String });
  const shape = { a: String, b: String, first_name: String, home: Inner };
  const row = { a: 'a', b: 'b', first_name: 'f', home: { city: 'c' } };
  const pair = (
    members: object,
    base: (map: Loose) => unknown,
    own?: (map: Loose) => unknown,
    ownMembers = members,
  ) => {
    const mapper: Loose = newMapper();
    const [Base, BaseDto, Sub, SubDto] = [shape, members, shape, ownMembers].map((side) => model(side));
    const sub = mapper.createMap(Sub, SubDto).includeBase(Base, BaseDto);
    own?.(sub);
    base(mapper.createMap(Base, BaseDto));
    return { map: () => mapper.map(row, Sub, SubDto), reasons: () => reasons(mapper, Sub, SubDto) };
  };

  it.each<[string, object, (map: Loose) => unknown, unknown]>([
    [
      'naming',
      { aB: optional(String), FIRST_NAME: String },
      (map) => map.naming({ source: 'snake_case', destination: 'CONSTANT_CASE' }).check('none'),
      { FIRST_NAME: 'f' },
    ],
    ['flatten', { homeCity: String }, (map) => map.flatten(false), 'UNMAPPED_MEMBER'],
    ['check', { a: String }, (map) => map.check('source'), 'UNUSED_SOURCE_MEMBER'],
    ['ignoreSource', { a: String }, (map) => map.ignoreSource('a'), 'UNMAPPED_MEMBER'],
    ['includeMembers', { city: String }, (map) => map.includeMembers('home'), { city: 'c' }],
    ['passThrough', { a: String }, (map) => map.passThrough({ except: ['first_name'] }), { a: 'a', b: 'b' }],
    ['maxDepth', { a: String, home: Inner }, (map) => map.maxDepth(1), { a: 'a' }],
  ])('inherits %s', (_name, members, base, expected) => {
    expect(outcomeOf(pair(members, base).map)).toEqual(expected);
  });

  it('inherits a naming convention of its own making', () => {
    const source = { split: (name: string) => name.split('_').reverse(), join: (words: string[]) => words.join('_') };
    expect(pair({ nameFirst: String }, (map) => map.naming({ source })).map()).toEqual({ nameFirst: 'f' });
  });

  it.each<[string, (map: Loose) => unknown, unknown]>([
    ['not beneath a path that it ignores', (map) => map.forPath('to.at', ignore), { b: 'b' }],
    [
      'not beneath a path that it reads elsewhere',
      (map) => map.forPath('to.at', from('home')),
      { at: { city: 'c' }, b: 'b' },
    ],
  ])('inherits forPath %s', (_name, own, to) => {
    const base = (map: Loose) => map.forPath('to.at.city', from('a')).forPath('to.b', from('b'));
    expect(pair({ to: model({ at: Inner, b: String }) }, base, own).map()).toEqual({ to });
  });

  it('inherits preserveReferences', () => {
    const twice = (map: Loose) => map.preserveReferences().forMember('away', from('home'));
    const { home, away } = pair({ home: Inner, away: Inner }, twice).map();
    expect(home).toBe(away);
  });

  const place = { to: Inner };
  const byPath = (map: Loose) => map.forPath('to.city', from('a'));
  it.each<[string, (map: Loose) => unknown, unknown, string]>([
    ['where it has no rule', () => {}, { city: 'a' }, 'to.city: inherited rule'],
    ['not where it has its own', (map) => map.forPath('to.city', from('b')), { city: 'b' }, 'to.city: rule'],
    ['not under a parent that it ignores', (map) => map.forMember('to', ignore), undefined, 'to: ignored'],
    [
      'not under a parent that it reads elsewhere',
      (map) => map.forMember('to', from('home')),
      { city: 'c' },
      'to: rule',
    ],
  ])('inherits forPath %s', (_name, own, to, reason) => {
    const sub = pair(place, byPath, own);
    expect([sub.map(), sub.reasons()]).toEqual([{ to }, [reason]]);
  });

  it('gains no member from the rules of a base that it does not extend', () => {
    const rules = (map: Loose) => byPath(map).forMember('x', from('b'));
    expect(pair({ ...place, x: String }, rules, undefined, { a: String }).map()).toEqual({ a: 'a' });
  });

  it('gains the members that only the rules of its base class name', () => {
    class BaseDto {
      declare x: string;
    }
    class SubDto extends BaseDto {
      @AutoMap() a!: string;
    }
    class Other {
      @AutoMap() a!: string;
    }
    const mapper: Loose = newMapper();
    const Row = model(shape);
    mapper.createMap(Row, BaseDto).forMember('x', from('b'));
    for (const type of [SubDto, Other]) mapper.createMap(Row, type).includeBase(Row, BaseDto);
    expect([SubDto, Other].map((type) => mapper.map(row, Row, type))).toEqual([{ a: 'a', x: 'b' }, { a: 'a' }]);
    expect(reasons(mapper, Row, SubDto)).toEqual(['a: same name', 'x: inherited rule']);
  });

  it.each([
    ['the reverse of its base', (forward: Loose) => forward.reverseMap(), {}],
    ['no map that is merely opposite', (_: Loose, opposite: () => unknown) => opposite(), { a: 'a' }],
  ])('inherits on the way back from %s', (_name, back, expected) => {
    const mapper: Loose = newMapper();
    const [Base, BaseDto, Sub, SubDto] = [1, 2, 3, 4].map(() => model({ a: String }));
    back(mapper.createMap(Base, BaseDto), () => mapper.createMap(BaseDto, Base)).forMember('a', ignore);
    mapper.createMap(Sub, SubDto).includeBase(Base, BaseDto).reverseMap();
    expect(mapper.map(row, SubDto, Sub)).toEqual(expected);
  });

  it('needs a predicate to include a model, and may give the rest to itself', () => {
    const [Base, BaseDto, Sub, SubDto] = [shape, { a: String }, shape, { b: String }].map((side) => model(side));
    const [wrong, right]: Loose[] = [newMapper(), newMapper()];
    wrong.createMap(Base, BaseDto).include(Sub, SubDto);
    expect(problemsOf(wrong)).toEqual(['INVALID_RULE']);
    right
      .createMap(Base, BaseDto)
      .include(Base, SubDto, ({ a }: Loose) => a === 'sub')
      .include(Base, BaseDto, () => true);
    expect(right.mapArray([row, { ...row, a: 'sub' }], Base, BaseDto)).toEqual([{ a: 'a' }, { b: 'b' }]);
  });
});

describeBothWays('the way back', (newMapper) => {
  class Geo {
    @AutoMap() lat!: number;
  }
  class Home {
    @AutoMap() city!: string;
    @AutoMap() @Ignore() zip!: string;
    @AutoMap(() => Geo) geo!: Geo;
    @AutoMap(() => Geo) @Ignore() fixed!: Geo;
  }
  class User {
    @AutoMap() name!: string;
    @AutoMap() @Exclude({ toClassOnly: true }) role!: string;
    @AutoMap(() => Home) home!: Home;
    @AutoMap(() => Home) @Exclude({ toClassOnly: true }) office!: Home;
  }
  const double = twoWay(
    (text: string) => text + text,
    (text: string) => text.slice(text.length / 2),
  );
  const none = () => {};

  it.each<[string, object, (map: Loose) => unknown, (map: Loose) => unknown, unknown]>([
    [
      'writes no member that is excluded as a destination',
      { name: 'n', role: 'admin', officeCity: 'c' },
      none,
      none,
      { name: 'n' },
    ],
    [
      'writes an excluded member that a forward rule names',
      { r: 'admin' },
      (map) => map.forMember('r', from('role')),
      none,
      { role: 'admin' },
    ],
    [
      'writes an excluded member that its own rule names',
      { role: 'admin' },
      none,
      (map) => map.forMember('role', (m: Loose) => m.clone()),
      { role: 'admin' },
    ],
    [
      'writes no nested member with @Ignore(), nor beneath one',
      { homeCity: 'c', homeZip: 'z', homeFixedLat: '1' },
      none,
      none,
      { home: { city: 'c' } },
    ],
    [
      'writes nothing beneath a path that it ignores',
      { homeCity: 'c', homeGeoLat: '1' },
      none,
      (map) => map.forPath('home.geo', ignore),
      { home: { city: 'c' } },
    ],
    [
      'prefers its own rule for a path',
      { homeCity: 'c' },
      none,
      (map) => map.forPath('home.city', (m: Loose) => m.fromValue('own')),
      { home: { city: 'own' } },
    ],
    [
      'unflattens under a condition for all members',
      { homeCity: 'c', homeGeoLat: '' },
      none,
      (map) => map.forOtherMembers((m: Loose) => m.condition((...args: unknown[]) => args[3] !== '')),
      { home: { city: 'c' } },
    ],
    [
      'unflattens nothing where the other members are ignored',
      { homeCity: 'c' },
      none,
      (map) => map.forOtherMembers(ignore),
      {},
    ],
    [
      'prefers, of two members with one source, that of its name',
      { alias: 'a', name: 'n' },
      (map) => map.forMember('alias', from('name')),
      none,
      { name: 'n' },
    ],
    [
      'writes a cloned member',
      { name: 'n' },
      (map) => map.forMember('name', (m: Loose) => m.clone()),
      none,
      { name: 'n' },
    ],
    [
      'writes a computed member that its own rule asks for',
      { n: 'n' },
      (map) => map.forMember('n', (m: Loose) => m.mapFrom('name').transform(String)),
      (map) => map.forMember('name', (m: Loose) => m.clone()),
      { name: 'n' },
    ],
    [
      'reverts a converter before its own chain',
      { name: 'nn' },
      (map) => map.forMember('name', (m: Loose) => m.convertUsing(double)),
      (map) => map.forMember('name', (m: Loose) => m.defaultValue('d')),
      { name: 'n' },
    ],
    [
      'reverts no converter where its own chain changes the value',
      { name: 'nn' },
      (map) => map.forMember('name', (m: Loose) => m.convertUsing(double)),
      (map) => map.forMember('name', (m: Loose) => m.defaultValue('d').transform(String)),
      { name: 'nn' },
    ],
  ])('%s', (_name, form, forward, back, expected) => {
    const mapper: Loose = newMapper();
    const Form = model(Object.fromEntries(Object.keys(form).map((key) => [key, String])));
    const map = mapper.createMap(User, Form);
    forward(map);
    back(map.reverseMap());
    expect(mapper.map(form, Form, User)).toEqual(expected);
  });

  it('unflattens nothing into a parent that has a rule', () => {
    const mapper = newMapper();
    const Form = model({ homeCity: String });
    createMap(mapper, User, Form)
      .reverseMap()
      .forMember('home', (m: Loose) => m.fromValue({ city: 'own' }));
    expect(mapper.map({ homeCity: 'c' }, Form, User)).toEqual({ home: { city: 'own' } });
  });

  it('inverts mapWith() into a place whose type only the forward path knew', () => {
    const mapper = newMapper();
    const Pin = model({ y: Number });
    createMap(mapper, Geo, Pin).forMember('y', from('lat')).reverseMap();
    const { builder, back } = oneMember(mapper, recordOf([Geo]), UNTYPED, (m) => m.mapFrom('v.main').mapWith(Pin));
    builder.reverseMap();
    expect(back([{ y: 1 }])).toEqual({ main: [{ lat: 1 }] });
  });

  it('reads no member that the DTO hides, nor beneath one', () => {
    class Form {
      @AutoMap() @Hide() name!: string;
      @AutoMap(() => Geo) @Hide() at!: Geo;
    }
    const mapper = newMapper();
    createMap(mapper, User, Form).forPath('at.lat', from('home.geo.lat')).reverseMap();
    expect(mapper.map({ name: 'n', at: { lat: 1 } }, Form, User)).toEqual({});
    expect(reasons(mapper, Form, User)).toContain('name: hidden');
  });

  it.each([
    ['an object', Geo, (v: object) => v],
    ['a list', [Geo], (v: object) => [v]],
  ])('inverts mapWith() for %s', (_name, type, wrap) => {
    const mapper = newMapper();
    const Pin = model({ y: Number });
    createMap(mapper, Geo, Pin).forMember('y', from('lat')).reverseMap();
    const { builder, back } = oneMember(mapper, type, UNTYPED, (m) => m.mapWith(Pin));
    builder.reverseMap().forMember('v', (m: Loose) => m.preCondition(() => true));
    expect(back(wrap({ y: 1 }))).toStrictEqual(wrap(make(Geo, { lat: 1 })));
  });

  it('inverts the naming of a nested map that has no reverse of its own', () => {
    const mapper = newMapper();
    const [Row, Dto] = [model({ tax: Number, tax_rate: Number, at: Date }), model({ taxRate: Number, at: Number })];
    createMap(mapper, Row, Dto)
      .naming({ source: 'snake_case' })
      .typeConverter(
        Date,
        Number,
        twoWay(
          (at: Date) => +at / 1000,
          (s: number) => new Date(s * 1000),
        ),
      );
    const { builder, back } = oneMember(mapper, Row, Dto);
    builder.reverseMap();
    expect(back({ taxRate: 1, at: 2 })).toEqual({ tax_rate: 1, at: new Date(2000) });
  });

  it('writes a member that only the forward path shows', () => {
    class Opaque {
      declare inner: { a: string };
    }
    const mapper: Loose = newMapper();
    const Form = model({ a: String });
    mapper.createMap(Opaque, Form).forMember('a', from('inner.a')).reverseMap();
    expect(mapper.map({ a: 'a' }, Form, Opaque)).toEqual({ inner: { a: 'a' } });
    expect(reasons(mapper, Form, Opaque)).toEqual(['inner.a: reversed']);
  });
});

describe('the decorators of a destination member', () => {
  const [A, B, C] = [1, 2, 3].map(() => model({ a: String, b: String }));
  class Dto {
    @MapFrom('a', { default: 'none' }) x!: string;
    @AutoMap() @Ignore(() => A) @Ignore(() => B) b!: string;
  }

  it.each([
    [A, undefined, { x: 'none' }],
    [B, null, { x: null }],
    [C, 'a', { x: 'a', b: 'b' }],
  ])('give a default for undefined alone, and ignore each source that they name (%#)', (Source, a, expected) => {
    const mapper: Loose = createMapper();
    mapper.createMap(Source, Dto);
    expect(mapper.map({ a, b: 'b' }, Source, Dto)).toEqual(expected);
    expect(reasons(mapper, Source, Dto)).toContain('x: decorator');
  });
});
