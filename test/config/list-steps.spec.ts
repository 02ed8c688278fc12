import { defineModel, nullable, optional } from 'nestjs-profile-mapper/core';
import { count } from 'nestjs-profile-mapper/plain';
import { typeorm } from 'nestjs-profile-mapper/typeorm';
import { describeBothWays, failureOf, problemsOf } from '../support';
import { Album, Track } from '../typeorm/projection/catalogue';

const Login = defineModel('Login', { at: Date, place: optional(nullable(String)), secret: String });
const User = defineModel('User', { name: String, logins: optional(nullable([Login])) });
const Place = defineModel('Place', { place: optional(nullable(String)) });
const logins = [
  { at: new Date(2), place: 'Oslo', secret: 's' },
  { at: new Date(3), secret: 's' },
  { at: new Date(1), place: 'ÖREBRO', secret: 's' },
];

describeBothWays('list steps', (newMapper) => {
  function mapperWith(rule: (m: any) => any, type: any = optional(nullable([Place])), source: any = User) {
    const Dto = defineModel('Dto', { value: type });
    const mapper = newMapper({ strategy: typeorm() });
    (mapper.createMap(source, Dto) as any).forMember('value', rule);
    const map = (given: any = { name: 'Ada', logins }) => (mapper.map(given, source, Dto) as any).value;
    return { mapper, Dto, map };
  }

  it('filter, sort and cut a list, and leave the source as it was', () => {
    const before = [...logins];
    const { map, mapper, Dto } = mapperWith((m) =>
      m
        .mapFrom('logins')
        .where({ place: { contains: 'ö' } })
        .orderBy({ at: 'ASC' })
        .take(1),
    );
    expect(map()).toEqual([{ place: 'ÖREBRO' }]);
    expect(mapperWith((m) => m.mapFrom('logins').orderBy({ place: 'DESC' })).map()).toEqual([
      { place: 'ÖREBRO' },
      { place: 'Oslo' },
      {},
    ]);
    expect(logins).toEqual(before);
    expect(mapper.explain(User, Dto).members[0]?.steps.slice(0, 3)).toEqual(['where', 'orderBy', 'take']);
  });

  it('cut the first element to its DTO, and give null for an empty list', () => {
    const { map } = mapperWith(
      (m) =>
        m
          .mapFrom('logins')
          .where({ place: { not: null } })
          .orderBy({ at: 'DESC' })
          .first(),
      nullable(Place),
    );
    expect([map(), map({ logins: [] })]).toStrictEqual([{ place: 'Oslo' }, null]);
  });

  it('let null and undefined pass, and take a Set or the result of a function', () => {
    const { map } = mapperWith((m) => m.mapFrom('logins').skip(2));
    expect([map({ logins: null }), map({}), map({ logins: new Set(logins) })]).toEqual([
      null,
      undefined,
      [{ place: 'ÖREBRO' }],
    ]);
    expect(
      mapperWith(
        (m) =>
          m
            .mapFrom(() => logins)
            .where({ place: null })
            .convertUsing(count()),
        Number,
      ).map(),
    ).toBe(1);
    expect(failureOf(() => map({ logins: 'many' }))).toMatchObject({ code: 'CONVERSION_FAILED', path: 'value' });
  });

  it('do not take a column that was not loaded for null', () => {
    const { map } = mapperWith((m) => m.mapFrom('tracks').where({ plays: null }).convertUsing(count()), Number, Album);
    expect(failureOf(() => map(Object.assign(new Album(), { tracks: [new Track()] })))).toMatchObject({
      code: 'NOT_LOADED',
      message: expect.stringContaining("reads 'plays'"),
    });
  });

  it('sort decimals that a driver gives as text by their value', () => {
    const Shelf = defineModel('Shelf', { albums: [Album] });
    const { map } = mapperWith(
      (m) => m.mapFrom('albums').orderBy({ price: 'ASC' }),
      [defineModel('Price', { price: String })],
      Shelf,
    );
    const prices = ['9.50', '10.00', '100.00'].map((price) => ({ price }));
    expect(map({ albums: [...prices].reverse() })).toEqual(prices);
  });

  it.each<[(m: any) => any, string]>([
    [(m) => m.mapFrom('logins').where({ plce: 'Oslo' }), "Did you mean 'place'?"],
    [(m) => m.mapFrom('logins').orderBy({ when: 'ASC' }), "no known member 'when'"],
    [(m) => m.mapFrom('logins').orderBy({ at: 'up' }), "must be 'ASC' or 'DESC'"],
    [(m) => m.mapFrom('logins').where({ place: undefined }), 'is undefined'],
    [(m) => m.mapFrom('logins').where({ place: { like: 'O%' } }), "'like', which is no operator"],
    [(m) => m.mapFrom('logins').where('place = 1'), 'Conditions are an object'],
    [(m) => m.mapFrom('logins').take(-1), 'take() takes a whole number from 0 up, not -1'],
    [(m) => m.mapFrom('name').take(1), 'take() needs a list'],
    [(m) => m.mapFrom('logins').first().skip(1), 'skip() needs a list'],
  ])('are checked at start-up: %s', (rule, message) => {
    const { mapper } = mapperWith(rule);
    expect(problemsOf(mapper)).toEqual(['INVALID_RULE value']);
    expect(() => mapper.validate()).toThrow(message);
  });
});
