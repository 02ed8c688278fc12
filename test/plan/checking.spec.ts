import {
  AutoMap,
  defineModel,
  enumOf,
  MapNotFoundError,
  MapperProfile,
  recordOf,
  setOf,
  type MapBuilder,
  type MappingStrategy,
} from 'nestjs-profile-mapper/core';
import { reportOf } from '../errors/caught';
import { describeBothWays, problemsOf } from '../support';

const Address = defineModel('Address', { city: String });
const User = defineModel('User', { id: Number, email: String, address: Address });
const Typo = defineModel('Typo', { id: Number, emial: String });
const user = { id: 1, email: 'e', address: { city: 'c' } };

describeBothWays('the report', (newMapper) => {
  class UserProfile extends MapperProfile {
    configure() {
      this.createMap(User, Typo);
      this.createMap(User, defineModel('Town', { town: String })).forMember('town', (m) =>
        m.mapFrom('address.ciyt' as 'address.city'),
      );
      this.createMap(User, Address).forMember('city', (m) => m.mapFrom('address.city'));
    }
  }

  it('holds every problem, each with its profile, a guess and the fix', () => {
    const error = reportOf(() => newMapper().addProfile(UserProfile).validate());
    expect(error.problems).toEqual([
      { code: 'UNMAPPED_MEMBER', map: 'User -> Typo', member: 'emial', message: expect.stringMatching(/'email'/) },
      { code: 'UNKNOWN_SOURCE_PATH', map: 'User -> Town', member: 'town', message: expect.stringMatching(/city'/) },
    ]);
    for (const { message } of error.problems) {
      expect(message).toContain('UserProfile');
      expect(message).toContain('Did you mean');
      expect(error.message).toContain(message);
    }
    expect(error.message).toContain("forMember('emial'");
  });

  it('comes at every use of a wrong map, and leaves the other maps working', async () => {
    const mapper = newMapper().addProfile(UserProfile);
    for (const call of [
      () => mapper.map(user, User, Typo),
      () => mapper.map(null, User, Typo),
      () => mapper.mapArray([], User, Typo),
      () => mapper.tryMap(user, User, Typo),
      () => mapper.toFunction(User, Typo),
    ])
      expect(reportOf(call).problems.map(({ member }) => member)).toEqual(['emial']);
    await expect(mapper.mapAsync(user, User, Typo)).rejects.toMatchObject({ code: 'INVALID_CONFIG' });
    expect(mapper.map(user, User, Address)).toEqual({ city: 'c' });
  });

  it('names the nearest pairs when there is no map', () => {
    const mapper = newMapper();
    mapper.createMap(Typo, Typo);
    mapper.createMap(Address, Address);
    const call = () => mapper.map(user, User, Address);
    expect(call).toThrow(MapNotFoundError);
    expect(call).toThrow(/createMap\(User, Address\).*Nearest registered: Address -> Address/);
  });
});

describeBothWays('the checked side', (newMapper) => {
  const [unmapped, unused] = [
    ['UNMAPPED_MEMBER emial'],
    ['UNUSED_SOURCE_MEMBER email', 'UNUSED_SOURCE_MEMBER address'],
  ];

  it.each([
    [undefined, unmapped],
    ['destination', unmapped],
    ['source', unused],
    ['both', [...unmapped, ...unused]],
    ['none', []],
  ] as const)('check(%s)', (side, problems) => {
    const mapper = newMapper();
    const map = mapper.createMap(User, Typo);
    if (side) map.check(side);
    expect(problemsOf(mapper)).toEqual(problems);
  });

  it('is the source where the destination is an entity', () => {
    const strategy: MappingStrategy = {
      describe: (model) => (model === Stored ? { entity: true, members: [] } : undefined),
    };
    class Stored {
      @AutoMap() id!: number;
      @AutoMap() createdAt!: Date;
    }
    const mapper = newMapper({ strategy });
    const map = mapper.createMap(Typo, Stored);
    expect(problemsOf(mapper)).toEqual(['UNUSED_SOURCE_MEMBER emial']);
    map.ignoreSource('emial');
    expect(problemsOf(mapper)).toEqual([]);
  });

  it('is neither on a reverse map, unless asked for', () => {
    const mapper = newMapper();
    const back = mapper.createMap(User, defineModel('Id', { id: Number })).reverseMap();
    expect(problemsOf(mapper)).toEqual([]);
    back.check('destination');
    expect(problemsOf(mapper)).toEqual(['UNMAPPED_MEMBER email', 'UNMAPPED_MEMBER address']);
  });

  it('counts paths, declared reads and flattening as uses of the source', () => {
    const mapper = newMapper();
    mapper
      .createMap(User, defineModel('Dto', { key: Number, loud: String, addressCity: String }))
      .forMember('key', (m) => m.mapFrom('id'))
      .forMember('loud', (m) => m.mapFrom(['email'], (email) => email.toUpperCase()))
      .check('both');
    expect(problemsOf(mapper)).toEqual([]);
  });

  it("warns once under onUnmapped: 'warn', and is silent under 'ignore'", () => {
    for (const [onUnmapped, warnings] of [
      ['warn', [[expect.stringContaining("'emial'")]]],
      ['ignore', []],
    ] as const) {
      const warn = jest.fn();
      const mapper = newMapper({ onUnmapped, logger: { warn } });
      mapper.createMap(User, Typo);
      mapper.validate();
      expect(mapper.map(user, User, Typo)).toStrictEqual({ id: 1 });
      mapper.validate();
      expect(warn.mock.calls).toEqual(warnings);
    }
  });

  it('lets onUnmapped excuse nothing else', () => {
    const mapper = newMapper({ onUnmapped: 'ignore' });
    mapper.createMap(User, Typo).forMember('id', (m) => m.mapFrom('di' as 'id'));
    expect(problemsOf(mapper)).toEqual(['UNKNOWN_SOURCE_PATH id']);
  });
});

describeBothWays('other problems', (newMapper) => {
  const between = (from: any, to: any) => {
    const mapper = newMapper();
    mapper.createMap(defineModel('From', { value: from }), defineModel('To', { value: to }));
    return problemsOf(mapper);
  };

  it.each([
    ['a model to a string', Address, String],
    ['a string to a model', String, Address],
    ['a list to a number', [Number], Number],
    ['a number to a list', Number, [Number]],
    ['a list to one model', [Address], Address],
    ['a Date to a boolean', Date, Boolean],
    ['a boolean to a Date', Boolean, Date],
    ['elements that do not convert', [Address], setOf(Number)],
    ['enums with no value in common', enumOf(['a']), enumOf(['b'])],
  ])('finds no conversion from %s', (_, from, to) => expect(between(from, to)).toEqual(['NO_CONVERSION value']));

  it.each([
    ['a model', Address, Object],
    ['a list of models', [Address], Object],
    ['a list of models into a list of anything', [Address], [Object]],
    ['a record of models', recordOf(Address), recordOf(Object)],
  ])('lets %s leak through no untyped member', (_, from, to) =>
    expect(between(from, to)).toEqual(['UNTYPED_MEMBER value']),
  );

  it('reports a type that is not one, as after a circular import', () => {
    expect(between(String, () => undefined)).toEqual(['INVALID_TYPE value']);
    expect(reportOf(() => newMapper().createMap(User, undefined as any)).message).toMatch(/INVALID_TYPE.*circular/);
  });

  it('reports a model without members', () => {
    class Empty {
      declare id: number;
    }
    const [into, from] = [newMapper(), newMapper()];
    into.createMap(User, Empty);
    from.createMap(Empty, Address);
    expect([problemsOf(into), problemsOf(from)]).toEqual([['NO_MEMBERS'], ['NO_MEMBERS']]);
  });

  it('reports a pair that is registered twice, by reverseMap() too', () => {
    const Id = defineModel('Id', { id: Number });
    const mapper = newMapper();
    mapper.createMap(Id, User).check('none');
    mapper.createMap(User, Id).reverseMap();
    expect(problemsOf(mapper)).toEqual(['DUPLICATE_MAP']);
  });

  const Dto = defineModel('Dto', { id: Number, address: Address });
  const mistakes: [string, (map: MapBuilder<any, any> & Record<string, any>) => unknown, string][] = [
    ['an unknown member', (map) => map.forMember('di', (m) => m.fromValue(1)), 'UNKNOWN_MEMBER di'],
    ['an unknown nested member', (map) => map.forPath('address.x', (m) => m.fromValue(1)), 'UNKNOWN_MEMBER address.x'],
    ['a path into a number', (map) => map.forMember('id', (m) => m.mapFrom('id.x')), 'UNKNOWN_SOURCE_PATH id'],
    ['an empty path', (map) => map.forMember('id', (m) => m.mapFrom('')), 'UNKNOWN_SOURCE_PATH id'],
    ['an unregistered base', (map) => map.includeBase(Address, Address), 'UNKNOWN_BASE'],
    ['two origins', (map) => map.forMember('id', (m) => m.mapFrom('id').fromValue(1)), 'INVALID_RULE id'],
    ['a late origin', (map) => map.forMember('id', (m) => m.transform(Number).mapFrom('id')), 'INVALID_RULE id'],
    [
      'a selector that computes',
      (map) =>
        map.forMember(
          (d: any) => d.id + 1,
          (m) => m.ignore(),
        ),
      'INVALID_RULE',
    ],
    [
      'a deep forMember',
      (map) =>
        map.forMember(
          (d: any) => d.address.city,
          (m) => m.ignore(),
        ),
      'INVALID_RULE address.city',
    ],
    [
      'an ignore under a mapped parent',
      (map) => map.forPath('address.city', (m) => m.ignore()),
      'INVALID_RULE address.city',
    ],
    ['mergeBy on a number', (map) => map.forMember('id', (m) => m.mergeBy('id')), 'INVALID_RULE id'],
    ['a hook that is no function', (map) => map.afterMap(1 as any), 'INVALID_RULE'],
    ['a depth of 0', (map) => map.maxDepth(0), 'INVALID_RULE'],
    ['an unknown side', (map) => map.check('all' as any), 'INVALID_RULE'],
    [
      'rules beside convertUsing',
      (map) => map.convertUsing(() => user).forMember('id', (m) => m.ignore()),
      'INVALID_RULE',
    ],
  ];
  it.each(mistakes)('reports %s', (_, configure, problem) => {
    const mapper = newMapper();
    configure(mapper.createMap(User, Dto) as any);
    expect(problemsOf(mapper)).toEqual([problem]);
  });
});
