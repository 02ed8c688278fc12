import {
  AutoMap,
  defineModel,
  enumOf,
  Ignore,
  mapOf,
  nullable,
  oneOf,
  optional,
  recordOf,
  setOf,
  tupleOf,
  type TypeRef,
} from 'nestjs-profile-mapper/core';
import { z } from 'zod';
import { errorsOf, reportOf } from '../errors/caught';
import { describeBothWays, failureOf } from '../support';

enum Level {
  Low,
  High,
}
class Named {
  @AutoMap({ required: true }) name!: string;
}
class Pet extends Named {
  @AutoMap() born?: Date;
}
class Owner extends Named {
  @AutoMap() age: number = 18;
  @AutoMap(() => [Pet]) pets: Pet[] = [];
}
const Card = defineModel('Card', { kind: oneOf('card'), last4: String });
const Bank = defineModel('Bank', { kind: oneOf('bank'), iban: String, since: optional(Date) });
const EPOCH = '1970-01-01T00:00:00.000Z';

describeBothWays('parse', (newMapper) => {
  const mapper = newMapper();
  const errors = (data: unknown, type: TypeRef, options = {}) => errorsOf(mapper.tryParse(data, type, options));

  it('makes real instances, nested and inherited, with no createMap', () => {
    const owner = mapper.parse({ name: 'a', pets: [{ name: 'b', born: EPOCH }] }, Owner);
    const pet = Object.assign(new Pet(), { name: 'b', born: new Date(0) });
    expect(owner).toStrictEqual(Object.assign(new Owner(), { name: 'a', age: 18, pets: [pet] }));
  });

  it.each<[string, TypeRef, unknown, unknown, unknown[]]>([
    ['a string', String, '', '', [1, true, {}, [], null]],
    ['a number', Number, 0, 0, ['1', NaN, 1n, true]],
    ['a boolean', Boolean, false, false, ['true', 0]],
    ['a bigint', BigInt, 1n, 1n, ['x', 1.5]],
    ['a date', Date, EPOCH, new Date(0), [0, '03/04/2025', '2025-02-30', new Date(NaN)]],
    ['an enum', enumOf(Level), 1, Level.High, ['1', 'High', 2]],
    ['a literal', oneOf('a', 1, true), true, true, ['1', false, 'b']],
    ['a union', oneOf(Number, [String]), ['a'], ['a'], ['a', {}]],
    ['a union with a date', oneOf(Date, Number), EPOCH, new Date(0), ['soon']],
    ['a nullable', nullable(Number), null, null, ['null']],
    ['a list', [Number], [1], [1], [1, '1', { length: 1, 0: 1 }]],
    ['a tuple', tupleOf(String, Date), ['a', EPOCH], ['a', new Date(0)], [['a'], ['a', EPOCH, 1]]],
    ['a record', recordOf(Date), { k: EPOCH }, { k: new Date(0) }, [[], 'a']],
    ['a Set', setOf(Number), [1, 1], new Set([1]), [{}]],
    ['a Map', mapOf(Number), { k: 1 }, new Map([['k', 1]]), [[['k', 1]]]],
    ['a model', Card, { kind: 'card', last4: '1' }, { kind: 'card', last4: '1' }, [[], 'a', null, new Date(0)]],
  ])('checks %s, alone and as a member', (_, type, given, wanted, wrong) => {
    const Box = defineModel('Box', { value: type });
    expect(mapper.parse(given, type)).toStrictEqual(wanted);
    expect(mapper.parse({ value: given }, Box)).toStrictEqual({ value: wanted });
    for (const value of wrong) {
      expect(errors(value, type)).toEqual(['CONVERSION_FAILED']);
      expect(failureOf(() => mapper.parse({ value }, Box))).toMatchObject({ code: 'CONVERSION_FAILED', path: 'value' });
    }
    expect(errors({}, Box)).toEqual(['MISSING_MEMBER value']);
    expect(errors(undefined, type)).toEqual(['MISSING_MEMBER']);
  });

  it('throws the first error, of which tryParse gives all, and quotes no value', () => {
    const data = { age: 'secret', pets: [{ name: 'b' }, { born: 'secret' }, null] };
    expect(errors(data, Owner)).toEqual([
      'MISSING_MEMBER name',
      'CONVERSION_FAILED age',
      'MISSING_MEMBER pets[1].name',
      'CONVERSION_FAILED pets[1].born',
      'CONVERSION_FAILED pets[2]',
    ]);
    expect(failureOf(() => mapper.parse(data, Owner))).toMatchObject({ code: 'MISSING_MEMBER', path: 'name' });
    const result = mapper.tryParse(data, Owner);
    expect(result.ok || result.errors.join()).not.toContain('secret');
  });

  it('allows null in a class member unless it is required, and in a model only where it says so', () => {
    expect(mapper.parse({ name: 'a', born: null }, Pet).born).toBeNull();
    expect(errors({ name: null }, Pet)).toEqual(['CONVERSION_FAILED name']);
    expect(errors({ kind: 'bank', iban: 'x', since: null }, Bank)).toEqual(['CONVERSION_FAILED since']);
  });

  it('strips unknown keys, or names each of them', () => {
    const data = { name: 'a', admin: true, pets: [{ name: 'b', toString: 1 }] };
    expect(mapper.parse(data, Owner)).toEqual({ name: 'a', age: 18, pets: [{ name: 'b' }] });
    expect(errors(data, Owner, { unknownKeys: 'error' }).sort()).toEqual([
      'UNKNOWN_KEY admin',
      'UNKNOWN_KEY pets[0].toString',
    ]);
  });

  it('converts as a map does under coerce', () => {
    const Query = defineModel('Query', { page: Number, all: Boolean, level: enumOf(Level), ids: [BigInt], at: Date });
    const query = { page: '2', all: 'true', level: '1', ids: ['3'], at: 0 };
    expect(mapper.parse(query, Query, { coerce: true })).toEqual({
      page: 2,
      all: true,
      level: 1,
      ids: [3n],
      at: new Date(0),
    });
    expect(errors({ ...query, page: '' }, Query, { coerce: true })).toEqual(['CONVERSION_FAILED page']);
    expect(errors(query, Query)).toHaveLength(5);
  });

  it('uses type converters under coerce alone', () => {
    const other = newMapper();
    other.createMap(String, Boolean).convertUsing((text) => text === 'on');
    expect(other.parse(['on'], [Boolean], { coerce: true })).toEqual([true]);
    expect(errorsOf(other.tryParse(['on'], [Boolean]))).toEqual(['CONVERSION_FAILED [0]']);
  });

  it('tells the models of a union by their literals', () => {
    const type = [oneOf(Card, Bank)] as const;
    expect(mapper.parse([{ kind: 'bank', iban: 'x', last4: '1' }], type)).toEqual([{ kind: 'bank', iban: 'x' }]);
    expect(errors([{ kind: 'card', iban: 'x' }, { kind: 'cash' }], type)).toEqual([
      'MISSING_MEMBER [0].last4',
      'UNKNOWN_SUBTYPE [1]',
    ]);
  });

  it('takes the model of a union that accepts the data, where no literal tells them apart', () => {
    const type = oneOf(defineModel('ById', { key: Number }), defineModel('ByName', { key: String }));
    expect([mapper.parse({ key: 1 }, type), mapper.parse({ key: 'a' }, type)]).toEqual([{ key: 1 }, { key: 'a' }]);
  });

  it('fills no ignored or read-only member, and none outside its groups', () => {
    class Account {
      @AutoMap() name = '';
      @Ignore() id: number = 0;
      @AutoMap({ groups: ['admin'] }) role: string = 'user';
      get label() {
        return this.name;
      }
    }
    const data = { name: 'a', id: 9, role: 'admin', label: 'x' };
    expect(mapper.parse(data, Account)).toEqual({ ...new Account(), name: 'a' });
    expect(mapper.parse(data, Account, { groups: ['admin'] }).role).toBe('admin');
  });

  it('is not swayed by registered maps or by the naming of the mapper', () => {
    const other = newMapper({ naming: { source: 'snake_case' } });
    const Row = defineModel('Row', { userId: optional(Number) });
    other.createMap(Row, Row).forMember('userId', (m) => m.fromValue(0));
    expect(other.parse({ userId: 1, user_id: 2 }, Row)).toEqual({ userId: 1 });
  });

  it('refuses a member of unknown type, and passes free-form data', () => {
    class Loose {
      @AutoMap() value!: string | number;
    }
    expect(reportOf(() => mapper.tryParse({}, Loose)).problems).toMatchObject([
      { code: 'UNTYPED_MEMBER', member: 'value' },
    ]);
    expect(mapper.parse({ any: [1, { a: null }] }, defineModel('Free', { any: Object }))).toEqual({
      any: [1, { a: null }],
    });
  });

  it("takes no member from the data's prototype chain of built-ins", () => {
    const Odd = defineModel('Odd', { constructor: optional(String), valueOf: String });
    expect(errors({}, Odd)).toEqual(['MISSING_MEMBER valueOf']);
  });

  it('reads a schema, and leaves value rules to validate', () => {
    const schema = z.object({ email: z.email(), tags: z.array(z.enum(['a'])).optional() });
    const Signup = defineModel('Signup', schema);
    expect(mapper.parse({ email: 'x', more: 1 }, Signup)).toEqual({ email: 'x' });
    expect(errors({ tags: ['b'] }, Signup)).toEqual(['MISSING_MEMBER email', 'CONVERSION_FAILED tags[0]']);
    expect(errors({ email: 'x' }, Signup, { validate: schema })).toEqual(['VALIDATION_FAILED email']);
  });

  it('refuses a wrong option or type', () => {
    expect(failureOf(() => mapper.parse({}, Pet, { unknownKeys: 'keep' as any })).code).toBe('INVALID_ARGUMENT');
    expect(reportOf(() => mapper.parse({}, undefined as any)).problems).toMatchObject([{ code: 'INVALID_TYPE' }]);
  });
});
