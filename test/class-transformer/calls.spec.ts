import 'reflect-metadata';
import * as real from 'class-transformer';
import * as ours from 'nestjs-profile-mapper/class-transformer';

// What the generated cases do not reach. Each test also runs on class-transformer, to show that it expects the same.

it('exports what class-transformer does', () => {
  const methods = (from: typeof real) => Object.getOwnPropertyNames(from.ClassTransformer.prototype).sort();
  expect(Object.keys(ours).sort()).toEqual(Object.keys(real).sort());
  expect(methods(ours)).toEqual(methods(real));
  expect(ours.TransformationType).toEqual(real.TransformationType);
});

describe.each<[string, typeof real]>([
  ['class-transformer', real],
  ['/class-transformer', ours],
])('%s', (_name, from) => {
  const { Exclude, Expose, Transform, Type, instanceToPlain, plainToInstance } = from;

  class User {
    id = 1;
    @Exclude({ toPlainOnly: true }) password = 'secret';
    @Expose({ groups: ['admin'] }) role = 'owner';
    greet() {
      return 'hello';
    }
  }
  const admin = { groups: ['admin'] };
  const user = (values: Partial<User>) => Object.assign(new User(), values);

  it.each([
    ['functions', from],
    ['methods', new from.ClassTransformer() as unknown as typeof real],
  ])('has %s for JSON and for existing objects', (_kind, calls) => {
    const json = '{"id":2,"role":"guest"}';
    const guest = user({ id: 2, role: 'guest' });
    expect(calls.serialize(guest, admin)).toBe(json);
    expect(calls.deserialize(User, json, admin)).toStrictEqual(guest);
    expect(calls.deserializeArray(User, `[${json}]`, admin)).toStrictEqual([guest]);
    expect(calls.instanceToInstance(guest, admin)).toStrictEqual(guest);
    expect(calls.classToPlainFromExist(guest, { more: 1 }, admin)).toEqual({ more: 1, id: 2, role: 'guest' });
    expect(calls.plainToClassFromExist(user({ id: 2 }), { role: 'guest' }, admin)).toStrictEqual(guest);
    const existing = new User();
    expect(calls.classToClassFromExist(guest, existing, admin)).toBe(existing);
    expect(existing).toStrictEqual(guest);
  });

  it('has the earlier names', () => {
    expect(from.classToPlain(new User(), admin)).toStrictEqual({ id: 1, role: 'owner' });
    expect(from.plainToClass(User, [{ role: 'guest' }], admin)).toStrictEqual([user({ role: 'guest' })]);
  });

  it('converts what a method returns or resolves to', async () => {
    class Service {
      stored = user({ id: 2, role: 'guest' });
      @from.TransformInstanceToPlain(admin) plain() {
        return this.stored;
      }
      @from.TransformInstanceToInstance() async copy() {
        return this.stored;
      }
      @from.TransformPlainToInstance(User) instance(id?: number) {
        return id && { id };
      }
    }
    const service = new Service();
    expect(service.plain()).toStrictEqual({ id: 2, role: 'guest' });
    expect(await service.copy()).toStrictEqual(user({ id: 2 }));
    expect([service.instance(3), service.instance()]).toStrictEqual([user({ id: 3 }), undefined]);
  });

  it('converts what a promise resolves to, and passes its rejection on', async () => {
    class Post {
      @Type(() => User) author!: Promise<User>;
    }
    const author = Promise.resolve({ id: 2, role: 'guest' });
    expect(await plainToInstance(Post, { author }, admin).author).toStrictEqual(user({ id: 2, role: 'guest' }));
    const thenable = { then: (fulfil: (value: unknown) => void) => fulfil([new User()]) };
    expect(await instanceToPlain({ thenable }).thenable).toStrictEqual([{ id: 1 }]);
    await expect(instanceToPlain({ lost: Promise.reject(new Error('lost')) }).lost).rejects.toThrow('lost');
  });

  it('lets no key replace a method', () => {
    const plain = JSON.parse('{"greet":1,"toString":2,"more":{"valueOf":3,"kept":4}}');
    for (const made of plainToInstance(User, Array(40).fill(plain)))
      expect(made).toStrictEqual(Object.assign(new User(), { more: { kept: 4 } }));
  });

  it('copies a member that is a symbol', () => {
    const tag = Symbol('tag');
    class Tagged {
      @Expose() [tag] = 'new';
    }
    expect(instanceToPlain(Array(40).fill(new Tagged()))).toEqual(Array(40).fill({ [tag]: 'new' }));
  });

  it('fills whatever a constructor returns', () => {
    class Lookup {
      constructor() {
        return new Map();
      }
    }
    expect(plainToInstance(Lookup, Array(40).fill({ a: 1 }))).toEqual(Array(40).fill(new Map([['a', 1]])));
  });

  it('hands further options to a transform, and its error to the caller', () => {
    const refusal = new Error('no');
    class Price {
      @Transform(({ value, options }) => {
        if (value < 0) throw refusal;
        return `${value} ${(options as any).currency}`;
      })
      amount!: string;
    }
    for (const currency of ['EUR', 'CHF'])
      expect(plainToInstance(Price, { amount: 5 }, { currency } as object).amount).toBe(`5 ${currency}`);
    expect(() => plainToInstance(Price, { amount: -1 })).toThrow(refusal);
  });

  it('heeds options that were changed between calls, however many there are', () => {
    const groups: string[] = [];
    for (let index = 0; index < 200; index++) {
      groups.splice(0, 2, `team${index}`, index % 2 ? 'admin' : 'guest');
      expect(instanceToPlain(new User(), { groups })).toEqual(index % 2 ? { id: 1, role: 'owner' } : { id: 1 });
    }
  });

  it('tells the classes and keys of a mixed list apart', () => {
    const rows = Array.from({ length: 30_000 }, (_, index) => {
      const values = { ...new User(), [`key${index % 1009}`]: index };
      return index % 3 ? values : user(values);
    });
    const expected = rows.map((row) => (row instanceof User ? omit(row, 'password', 'role') : row));
    expect(JSON.stringify(instanceToPlain(rows))).toBe(JSON.stringify(expected));
  });

  it('copies data that leads back to itself but ends', () => {
    class Summary {
      @Exclude() manager: unknown;
    }
    class Employee {
      name = 'Ada';
      @Type(() => Summary) manager = this;
    }
    expect(instanceToPlain(new Employee())).toEqual({ name: 'Ada', manager: { name: 'Ada' } });
  });
});

function omit(object: object, ...keys: string[]) {
  return Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));
}
