import {
  AutoMap,
  createMapper,
  Hide,
  mapOf,
  nullable,
  oneOf,
  optional,
  recordOf,
  setOf,
  tupleOf,
} from 'nestjs-profile-mapper/core';
import { describeBothWays, failureOf } from '../support';
import { createMap, make, model, oneMember, outcomeOf, UNTYPED, type Loose } from './one-member';

const Point = model({ x: Number });

describe('the model of a union that fits best', () => {
  // Only the chosen model keeps its own mark.
  const chosen = (first: object, second: object, data: object) => {
    const union = oneOf(model({ ...first, first: optional(Number) }), model({ ...second, second: optional(Number) }));
    return Object.keys(createMapper().parse({ ...data, first: 1, second: 1 }, union) as object).at(-1);
  };

  it.each<[string, unknown, unknown, unknown]>([
    ['a number from text', String, Number, 1],
    ['a date from a number', Number, Date, '2025-01-01'],
    ['a boolean from a date', Date, Boolean, true],
    ['text from a number', Number, String, 'a'],
    ['one enum from another', oneOf('a', 'b'), oneOf('c', 'd'), 'd'],
    ['text from a list', [String], String, 'a'],
    ['text from a tuple', tupleOf(String), String, 'a'],
    ['text from a Set', setOf(String), String, 'a'],
    ['text from a Map', mapOf(String), String, 'a'],
    ['text from a record', recordOf(String), String, 'a'],
    ['text from an object', Point, String, 'a'],
    ['a list from an object', Point, [Number], [1]],
    ['a Set from a record', recordOf(Number), setOf(Number), [1]],
    ['a tuple from text', String, tupleOf(Number), [1]],
    ['an object from a list', [Number], Point, { x: 1 }],
    ['a Map from a list', [Number], mapOf(Number), { x: 1 }],
    ['one list from another', [String], [Number], [1]],
    ['an empty list from text', String, [Number], []],
    ['free-form data from a number', Number, Object, 'a'],
    ['a boolean from a union without it', oneOf(String, Number), Boolean, true],
    ['a union from a boolean', Boolean, oneOf(String, Number), 1],
    ['a nullable member from one that is not', String, nullable(String), null],
    ['an optional member from a required one', String, optional(String), undefined],
    ['an absent literal from a required member', String, optional(oneOf('a')), undefined],
  ])('tells %s, in either order', (_name, wrong, right, v) => {
    expect(chosen({ v: wrong }, { v: right }, { v })).toBe('second');
    expect(chosen({ v: right }, { v: wrong }, { v })).toBe('first');
  });

  it('is the one that keeps most of the data', () => {
    const [few, many] = [
      { a: Number, c: optional(Number), d: optional(Number) },
      { a: Number, b: Number },
    ];
    expect([chosen(few, many, { a: 1, b: 2 }), chosen(many, few, { a: 1, b: 2 })]).toEqual(['second', 'first']);
  });

  it('is none for an object that shares no member, unless it is empty and may be', () => {
    const union = oneOf(model({ a: Number }, 'A'), model({ b: optional(Number) }, 'B'));
    expect(failureOf(() => createMapper().parse({ c: 1 }, union)).message).toContain('none of A or B');
    expect(createMapper().parse({}, union)).toEqual({});
  });
});

describeBothWays('a member whose type is a union', (newMapper) => {
  class User {
    @AutoMap() name!: string;
    @Hide() token?: string;
  }
  class UserDto {
    @AutoMap() name!: string;
    @AutoMap() token?: string;
  }
  class Row {}
  const Cat = model({ kind: oneOf('cat'), name: String });
  const Dog = model({ kind: oneOf('dog'), name: String });
  const [cat, dog] = [
    { kind: 'cat', name: 'Tom' },
    { kind: 'dog', name: 'Rex' },
  ];
  const user = { name: 'Ada', token: 'secret' };

  it.each([
    ['declared', oneOf(Cat, Dog)],
    ['unknown', UNTYPED],
  ])('gives each row of a %s type the map that its literal names', (_name, from) => {
    const mapper = newMapper();
    const Pet = model({ says: String });
    createMap(mapper, Cat, Pet).forMember('says', (m: Loose) => m.fromValue('miaow'));
    createMap(mapper, Dog, Pet).forMember('says', (m: Loose) => m.fromValue('woof'));
    expect([cat, dog].map(oneMember(mapper, from, Pet).map)).toEqual([{ says: 'miaow' }, { says: 'woof' }]);
  });

  const [Card, Bank] = [model({ id: Number, pan: String }), model({ id: Number, iban: String })];
  it.each([
    ['declared', oneOf(Card, Bank)],
    ['unknown', UNTYPED],
  ])('keeps a row of a %s type out of the map of another model', (_name, from) => {
    const mapper = newMapper();
    const CardDto = model({ id: Number, last: String });
    createMap(mapper, Card, CardDto).forMember('last', (m: Loose) => m.mapFrom('pan'));
    const { map } = oneMember(mapper, from, oneOf(CardDto, model({ id: Number, iban: String })));
    expect([{ id: 1, pan: '4' }, { id: 2, iban: 'DE' }, { id: 3 }].map(map)).toEqual([
      { id: 1, last: '4' },
      { id: 2, iban: 'DE' },
      { id: 3 },
    ]);
  });

  it.each<[string, unknown, unknown, unknown, unknown]>([
    ['into a union', User, oneOf(Point, UserDto), user, { name: 'Ada' }],
    ['into a union, from an object of another class', User, oneOf(Point, UserDto), make(Row, user), { name: 'Ada' }],
    ['out of a union', oneOf(Point, User), UserDto, user, { name: 'Ada' }],
    ['out of a union with text', oneOf(String, User), oneOf(String, UserDto), user, { name: 'Ada' }],
    ['out of a list in a union', oneOf(String, [User]), oneOf(String, [UserDto]), [user], [{ name: 'Ada' }]],
    ['into a list in a union', [User], oneOf(String, [UserDto]), [user], [{ name: 'Ada' }]],
    ['from a tuple into a list', tupleOf(User, User), [UserDto], [user, user], [{ name: 'Ada' }, { name: 'Ada' }]],
    ['from a tuple into a tuple', tupleOf(Number, User), tupleOf(String, UserDto), [1, user], ['1', { name: 'Ada' }]],
  ])('leaves the hidden member of a row behind %s', (_name, from, to, value, expected) => {
    expect(oneMember(newMapper(), from, to).map(value)).toEqual(expected);
  });

  it.each<[string, unknown, unknown, unknown, unknown]>([
    ['a record where a list may stand too', recordOf(Number), oneOf([Number], recordOf(Number)), { a: 1 }, { a: 1 }],
    ['a list of text where a list of objects may stand too', [String], oneOf([String], [Point]), ['a'], ['a']],
    ['no list whose elements fit no part', [String], oneOf(Number, [Point]), [], 'NO_CONVERSION'],
    ['a model before a record', UNTYPED, oneOf(recordOf(Number), Point), { x: 1, y: 2 }, { x: 1 }],
    ['a model before free-form data', Point, oneOf(String, Object, Point), { x: 1, y: 2 }, { x: 1 }],
    ['no model as free-form data', Point, oneOf(String, Object), { x: 1 }, 'UNTYPED_MEMBER'],
    ['a value object beside a model', UNTYPED, oneOf(Point, URL), new URL('a:b'), new URL('a:b')],
  ])('takes %s', (_name, from, to, value, expected) => {
    expect(outcomeOf(() => oneMember(newMapper(), from, to).map(value))).toEqual(expected);
  });

  it('takes the registered map of its declared source, for a row or an instance', () => {
    const mapper = newMapper();
    const Label = model({ label: String });
    createMap(mapper, Cat, Label).forMember('label', (m: Loose) => m.mapFrom('name'));
    const { map } = oneMember(mapper, Cat, oneOf(Point, Label));
    expect([cat, make(Row, cat)].map(map)).toEqual([{ label: 'Tom' }, { label: 'Tom' }]);
  });

  it('prefers the map of its declared source to one derived for the class of the instance', () => {
    const mapper = newMapper();
    const Label = model({ label: String });
    createMap(mapper, Cat, Label).forMember('label', (m: Loose) => m.mapFrom('name'));
    expect(oneMember(mapper, Cat, oneOf(Point, Label)).map(make(User, cat))).toEqual({ label: 'Tom' });
  });

  it.each<[string, unknown, unknown]>([
    ['a tuple', tupleOf(Point, User), [UserDto]],
    ['a tuple with a union', tupleOf(Point, oneOf(Cat, User)), [UserDto]],
    ['either of two lists', oneOf([Point], [User]), [UserDto]],
    ['a tuple, by position', tupleOf(User, Point), tupleOf(UserDto, Point)],
  ])('knows what the elements of %s hide', (_name, from, to) => {
    expect(oneMember(newMapper(), from, to).map([user, user])[0]).toEqual({ name: 'Ada' });
  });

  it.each([String, oneOf('a', 'b'), Point])('is checked by the elements of its list alone (%#)', (other) => {
    expect(outcomeOf(() => oneMember(newMapper(), oneOf(other, [Boolean]), [Date]).map([]))).toBe('NO_CONVERSION');
  });

  it('chooses anew for each instance of a class that has no map', () => {
    const rows = [make(Row, { x: 1 }), make(Row, cat)];
    expect(rows.map(oneMember(newMapper(), UNTYPED, oneOf(Point, Cat)).map)).toEqual([{ x: 1 }, cat]);
    const both = oneMember(newMapper(), oneOf(model({ name: String, token: String, x: Number }), User), UserDto);
    expect([make(Row, { ...user, x: 1 }), make(Row, user)].map(both.map)).toEqual([user, { name: 'Ada' }]);
  });

  it('fills one destination from each of its models', () => {
    const { map } = oneMember(newMapper(), oneOf(Card, Bank), model({ pan: optional(String), iban: optional(String) }));
    expect(
      [
        { id: 1, pan: '4' },
        { id: 2, iban: 'DE' },
      ].map(map),
    ).toEqual([{ pan: '4' }, { iban: 'DE' }]);
  });

  it('refuses a path to a member that one of its models hides', () => {
    const read = (path: string) =>
      outcomeOf(() => oneMember(newMapper(), oneOf(Point, User), String, (m) => m.mapFrom(path)).map(user));
    expect([read('v.name'), read('v.token')]).toEqual(['Ada', 'HIDDEN_SOURCE']);
  });
});
