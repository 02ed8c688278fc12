import { Exclude } from 'class-transformer';
import { AutoMap, Hide, MapFrom, oneOf, optional, setOf } from 'nestjs-profile-mapper/core';
import { describeBothWays, problemsOf } from '../support';
import { createMap, entities, make, model, oneMember, outcomeOf, UNTYPED, type Loose } from './one-member';

class User {
  @AutoMap() name: string = 'Ada';
  @Hide() token = 'secret';
}
class Named {
  @AutoMap() name!: string;
}
class Titled extends Named {
  @AutoMap() title!: string;
}
class Entity {
  static entity = true;
  name = 'Ada';
}
class Bare {
  name = 'Ada';
}
class Money {
  owner = new Entity();
  toString() {
    return '1 EUR';
  }
}
const ada = { name: 'Ada' };

describeBothWays('a member of unknown type', (newMapper) => {
  class Excluding {
    name = 'Ada';
    @Exclude() token = 'secret';
  }
  class Source {
    name = 'Ada';
  }
  class Heir extends Source {}
  class Declared {
    @AutoMap() name!: string;
  }
  const mapper = newMapper({ strategy: entities });
  mapper.createMap(Source, Named).include(Heir, Titled).check('none');
  const { map } = oneMember(mapper, UNTYPED, UNTYPED);

  it.each([Entity, User, Excluding, Source, Heir, Declared])('refuses an instance of %p, however deep', (type) => {
    for (const value of [new type(), [{ in: make(Bare, { held: new type() }) }]])
      expect(outcomeOf(() => map(value))).toBe('ENTITY_LEAK');
  });

  it.each([Named, Titled, Bare, Money])('passes an instance of %p, which is a DTO or no model', (type) => {
    const value = new type();
    expect(map(value)).toBe(value);
  });

  it('is a new list, where free-form data is the same one', () => {
    const list = [1];
    const same = [
      [UNTYPED, UNTYPED],
      [[Number], UNTYPED],
      [UNTYPED, Object],
      [[Number], Object],
    ].map(([from, to]) => oneMember(newMapper(), from, to).map(list) === list);
    expect(same).toEqual([false, false, true, true]);
  });

  it('trusts what is declared as Object on both sides, and passes a declared value object', () => {
    for (const [from, to, value] of [
      [Object, Object, { user: new User() }],
      [[Object], [Object], [new User()]],
      [Object, [Object], [new User()]],
      [Money, UNTYPED, new Money()],
    ])
      expect(oneMember(newMapper(), from, to).map(value)).toEqual(value);
  });

  it.each<[string, unknown, unknown, unknown]>([
    ['one object', User, new User(), ada],
    ['a list', [User], [new User()], [ada]],
    ['a Set', setOf(User), new Set([new User()]), new Set([make(Named, ada)])],
    ['an untyped object', UNTYPED, new User(), ada],
    ['an untyped list', UNTYPED, [new User()], [ada]],
    ['a free-form list', Object, [{ ...ada, age: 1 }], [ada]],
  ])('takes %s through mapWith()', (_name, from, value, expected) => {
    for (const to of [UNTYPED, Object])
      expect(oneMember(newMapper(), from, to, (m) => m.mapWith(Named)).map(value)).toEqual(expected);
  });
});

describeBothWays('a JSON column', (newMapper) => {
  class Stored {
    static entity = true;
    @AutoMap(() => Object) v: unknown;
  }
  class Vague {
    static entity = true;
    v: unknown;
  }

  it.each<[string, unknown, unknown, unknown]>([
    ['stores a nested DTO, cut to its members', Named, Stored, { v: ada }],
    ['stores no entity', Entity, Stored, 'UNTYPED_MEMBER'],
    ['stores no entity in a union', oneOf(Named, Entity), Stored, 'UNTYPED_MEMBER'],
    ['must be declared as Object', Named, Vague, 'UNTYPED_MEMBER'],
    ['belongs to an entity', Named, model({ v: Object }), 'UNTYPED_MEMBER'],
  ])('%s', (_name, type, destination, expected) => {
    const mapper: Loose = newMapper({ strategy: entities });
    const Form = model({ v: type });
    mapper.createMap(Form, destination);
    expect(outcomeOf(() => mapper.map({ v: { ...ada, admin: true } }, Form, destination))).toEqual(expected);
  });

  it('is read as a DTO, and written back by the reverse map', () => {
    const { builder, map, back } = oneMember(newMapper(), Object, Named);
    builder.reverseMap();
    expect([map, back].map((way) => way({ ...ada, admin: true }))).toEqual([ada, ada]);
  });

  it('is checked at start-up against the DTO that it is read as', () => {
    class Fussy {
      @AutoMap() name: string;
      constructor(from: Named) {
        this.name = from.name;
      }
    }
    const mapper = newMapper();
    oneMember(mapper, Object, Fussy);
    expect(problemsOf(mapper)).toEqual(['NOT_CONSTRUCTIBLE']);
  });
});

describeBothWays('a class without decorators', (newMapper) => {
  class Empty {}
  class Id {
    constructor(readonly hex: string) {}
  }
  class Euros extends Money {}

  it.each<[string, unknown, unknown, unknown]>([
    ['it is on both sides', Bare, Bare, new Bare()],
    ['it has no members', UNTYPED, Empty, new Empty()],
    ['its constructor takes arguments', UNTYPED, Id, new Id('a')],
    ['it prints itself, as its subclass does', Euros, Money, new Euros()],
  ])('passes by reference where %s', (_name, from, to, value) => {
    expect(oneMember(newMapper(), from, to).map(value)).toBe(value);
  });

  it.each([User, UNTYPED])('is built and cut to its fields from %p', (from) => {
    expect(oneMember(newMapper(), from, Bare).map(make(User, { name: 'Mary' }))).toStrictEqual(
      make(Bare, { name: 'Mary' }),
    );
  });

  it('is built by the map that leads into it, though it prints itself', () => {
    const mapper = newMapper();
    mapper.createMap(User, URL).convertUsing((user) => new URL(`user:${user.name}`));
    expect(oneMember(mapper, User, URL).map(new User()).href).toBe('user:Ada');
  });
});

describeBothWays('an object whose map depends on the value', (newMapper) => {
  class Card {
    @MapFrom('login') name!: string;
    @AutoMap(() => optional(Card)) next?: Card;
  }
  const Login = model({ login: String });
  const returned = (m: Loose) => m.mapFrom((source: Loose) => source.v);

  it.each<[string, unknown]>([
    ['a plain object', { name: 'a', login: 'x', next: { name: 'b', login: 'x' } }],
    ['an instance of no model', make(Bare, { name: 'a', login: 'x', next: make(Bare, { name: 'b', login: 'x' }) })],
    ['a finished DTO', make(Card, { name: 'a', login: 'x', next: { name: 'b', login: 'x' } })],
  ])('takes %s from a function by name, at every depth', (_name, value) => {
    expect(oneMember(newMapper(), UNTYPED, Card, returned).map(value)).toEqual({ name: 'a', next: { name: 'b' } });
  });

  it('applies @MapFrom to an object that is read', () => {
    const { map } = oneMember(newMapper(), UNTYPED, Card);
    expect([{ login: 'a' }, make(Bare, { login: 'a' })].map(map)).toEqual([{ name: 'a' }, { name: 'a' }]);
  });

  it.each<[string, boolean, object, unknown]>([
    ['a row that fits a source', true, { login: 'a' }, { name: 'mapped' }],
    ['a row that fits a source and has more', true, { login: 'a', name: 'b' }, { name: 'mapped' }],
    ['a row that fits no source', true, { name: 'b', age: 1 }, { name: 'b' }],
    ['a row that is read, though it lacks a member', false, { name: 'b' }, { name: 'mapped' }],
  ])('maps %s', (_name, computed, value, expected) => {
    const mapper = newMapper();
    createMap(mapper, Login, Named).forMember('name', (m: Loose) => m.fromValue('mapped'));
    expect(oneMember(mapper, UNTYPED, Named, computed ? returned : undefined).map(value)).toEqual(expected);
  });

  it('does not map again what a function gave in the shape of the destination', () => {
    const mapper = newMapper();
    const Dto = model({ name: String, size: Number });
    createMap(mapper, model({ name: String }), Dto).forMember('size', (m: Loose) => m.mapFrom('name.length'));
    const { map } = oneMember(mapper, UNTYPED, oneOf(Login, Dto), returned);
    const sizes = [{ ...ada, size: 9 }, ada, { ...ada, size: 9, age: 1 }].map((value) => map(value).size);
    expect(sizes).toEqual([9, 3, 3]);
    expect(oneMember(mapper, UNTYPED, Dto).map({ ...ada, size: 9 }).size).toBe(3);
  });

  it('does not map again a row within what a function gave', () => {
    class Box {
      @AutoMap(() => Named) inner!: Named;
    }
    const mapper = newMapper();
    createMap(mapper, Login, Named).forMember('name', (m: Loose) => m.fromValue('mapped'));
    const boxes = [{ inner: ada }, make(Box, { inner: ada })];
    expect(boxes.map(oneMember(mapper, UNTYPED, Box, returned).map)).toEqual([{ inner: ada }, { inner: ada }]);
  });

  it('takes the registered map of another class that a converter returns, and its own for a child', () => {
    const mapper = newMapper();
    mapper.createMap(Bare, Named).forMember('name', (m) => m.fromValue('mapped'));
    mapper.createMap(User, Named).convertUsing(() => new Bare());
    expect(mapper.map(new User(), User, Named)).toEqual({ name: 'mapped' });

    const Tree: Loose = model({ name: String, child: optional(() => Tree) });
    createMap(mapper, Bare, Tree).forMember('child', (m: Loose) => m.mapFrom((bare: Loose) => bare.kid));
    const tree = make(Bare, { kid: make(Bare, { kid: new Bare() }) });
    expect(mapper.map(tree, Bare, Tree)).toEqual({ ...ada, child: { ...ada, child: ada } });
  });

  it('refuses to guess between two maps that a row fits', () => {
    const mapper = newMapper();
    for (const shape of [{ name: String }, { name: String, age: Number }]) createMap(mapper, model(shape), Named);
    mapper.createMap(User, Named);
    const { map } = oneMember(mapper, UNTYPED, Named);
    expect([ada, { ...ada, age: 1 }].map((value) => outcomeOf(() => map(value)))).toEqual([ada, 'UNKNOWN_SUBTYPE']);
  });

  it('leaves hidden members behind, even in a member of their own class', () => {
    class Account {
      @AutoMap() name!: string;
      @Hide() token?: string;
    }
    for (const value of [new User(), make(Account, new User())])
      expect(oneMember(newMapper(), UNTYPED, Account, returned).map(value)).toEqual(ada);
  });

  it('keeps the subtype of a finished DTO only if a map includes it', () => {
    const dto = make(Titled, { ...ada, title: 'Dr', extra: 1 });
    const mapper = newMapper();
    expect(oneMember(mapper, UNTYPED, oneOf(Login, Named), returned).map(dto)).toStrictEqual(make(Named, ada));
    mapper.createMap(Bare, Named).include(User, Titled).check('none');
    expect(oneMember(mapper, UNTYPED, oneOf(Login, Named), returned).map(dto)).toStrictEqual(
      make(Titled, { ...ada, title: 'Dr' }),
    );
  });

  it('transforms the values of a plain result, and not again those of a finished DTO', () => {
    const mapper = newMapper();
    mapper.transformValues(String, (text) => `${text}!`);
    expect([ada, make(Named, ada)].map(oneMember(mapper, UNTYPED, Named, returned).map)).toEqual([
      { name: 'Ada!' },
      ada,
    ]);
  });

  it('keeps the instance that a converter built, and cuts the source that it hands back', () => {
    const dto = make(Named, ada);
    const convert = (result: (user: User) => Named) => {
      const mapper = newMapper();
      mapper.createMap(User, Named).convertUsing(result);
      return mapper.map(new User(), User, Named);
    };
    expect(convert(() => dto)).toBe(dto);
    expect(convert((user) => user)).toStrictEqual(dto);
  });

  it('reports the problems of a map that is derived while mapping', () => {
    expect(outcomeOf(() => oneMember(newMapper(), UNTYPED, Titled).map(new User()))).toBe('UNMAPPED_MEMBER');
  });
});

describeBothWays('passThrough', (newMapper) => {
  class Open {
    @AutoMap() id!: number;
    @AutoMap(() => [Named]) friends?: Named[];
    @AutoMap(() => URL) home?: URL;
    @AutoMap({ groups: ['admin'] }) note?: string;
  }
  class Closed extends Open {
    @Hide() token?: string;
  }
  class Stored extends Open {
    static entity = true;
  }

  it.each<[string, object, string[]]>([
    ['no member that holds models', { friends: [ada], home: new URL('a:b') }, ['home']],
    ['no member outside the groups of the call', { note: 'n', more: 1 }, ['more']],
    ['no member that a subclass hides', make(Closed, { token: 't', more: 1 }), ['more']],
    [
      'no bookkeeping of an entity',
      make(Stored, { __has_a__: true, more__: 1, __more: 1, a__b__: 1, __a__b: 1 }),
      ['more__', '__more', 'a__b__', '__a__b'],
    ],
    ['the same key of a row', { __has_a__: true }, ['__has_a__']],
  ])('passes %s', (_name, source, keys) => {
    const mapper = newMapper({ strategy: entities });
    const Dto = model({ id: Number });
    createMap(mapper, Open, Dto).passThrough();
    expect(Object.keys((mapper as Loose).map(source, Open, Dto))).toEqual(keys);
  });
});
