import 'reflect-metadata';
import * as real from 'class-transformer';
import * as ours from 'nestjs-profile-mapper/class-transformer';
import { MappingError } from 'nestjs-profile-mapper/core';

// The table in docs/guides/from-class-transformer.md.

const { Exclude, Expose, Type } = ours;

class Author {
  posts: { author: Author }[] = [{ author: this }];
}

function chain(length: number, make: () => object = () => ({})) {
  let top = make();
  while (--length > 0) top = Object.assign(make(), { next: top });
  return top;
}

it('names the place of a cycle', () => {
  expect(() => real.instanceToPlain(new Author())).toThrow(RangeError);
  for (const call of [ours.instanceToPlain, ours.instanceToInstance]) {
    expect(() => call(new Author())).toThrow(MappingError);
    expect(() => call([new Author()])).toThrow(expect.objectContaining({ code: 'CYCLE', path: '[0].posts[0].author' }));
  }
  expect(() => ours.instanceToPlain(new Author())).toThrow(/^Cannot map Author at posts\[0\].author: .*enableCircular/);
});

it('ends a cycle of promises', async () => {
  const user: any = { id: 1 };
  user.friend = Promise.resolve(user);
  const friend = await ours.instanceToPlain(user).friend;
  expect(friend.id).toBe(1);
  await expect(friend.friend).rejects.toMatchObject({ code: 'CYCLE' });
});

it('copies 512 levels and refuses more', () => {
  class Link {
    @Type(() => Link) next?: Link;
  }
  const tooDeep = expect.objectContaining({ code: 'TOO_DEEP' });
  expect(() => real.plainToInstance(Link, chain(100_000))).toThrow(RangeError);
  // No code is generated for targetMaps, and the way without it takes the most stack.
  for (const options of [{}, { targetMaps: [] }]) {
    expect(JSON.stringify(ours.plainToInstance(Link, chain(512), options))).toBe(JSON.stringify(chain(512)));
    expect(() => ours.plainToInstance(Link, chain(513), options)).toThrow(tooDeep);
    expect(() =>
      ours.instanceToPlain(
        chain(100_000, () => new Link()),
        options,
      ),
    ).toThrow(tooDeep);
  }
  expect(() => ours.instanceToPlain(JSON.parse('['.repeat(2000) + ']'.repeat(2000)))).toThrow(tooDeep);
});

describe('keys that every object has', () => {
  it('never set a prototype', () => {
    class Odd {
      @Expose({ name: '__proto__' }) base = { isAdmin: true };
    }
    expect(real.instanceToPlain(new Odd()).isAdmin).toBe(true);
    expect(ours.instanceToPlain(new Odd()).isAdmin).toBeUndefined();
    const body = JSON.parse('{"__proto__":{"isAdmin":true},"inner":{"__proto__":{"isAdmin":true}}}');
    for (const made of ours.plainToInstance(Odd, Array(40).fill(body)) as any[])
      expect([made.isAdmin, made.inner.isAdmin, made instanceof Odd]).toEqual([undefined, undefined, true]);
  });

  it('never lead into a built-in method', () => {
    expect(ours.classToPlainFromExist({ valueOf: { marked: true } }, {})).toEqual({ valueOf: { marked: true } });
    expect(Reflect.get(Object.prototype, 'valueOf')).not.toHaveProperty('marked');
  });

  it('do not decide the class', () => {
    class Team {
      @Exclude() budget = 5;
      name = 'Red';
    }
    const data = {
      team: Object.assign(new Team(), { constructor: 'Ferrari' }),
      car: { constructor: 'Ferrari', id: 1 },
    };
    expect(() => real.instanceToPlain(data)).toThrow(TypeError);
    expect(ours.instanceToPlain(data)).toStrictEqual({ team: { name: 'Red' }, car: { id: 1 } });
  });

  it('may be missing from an existing object', () => {
    expect(() => real.classToPlainFromExist({ id: 1 }, Object.create(null))).toThrow(TypeError);
    expect(ours.classToPlainFromExist({ id: 1 }, Object.create(null))).toEqual({ id: 1 });
  });
});

describe('a value object', () => {
  class Decimal {
    readonly digits: string[];
    constructor(text: string) {
      this.digits = text.split('.');
    }
    toString() {
      return this.digits.join('.');
    }
    toJSON() {
      return this.toString();
    }
  }
  class Long {
    #id = Math.random();
    get _bsontype() {
      return `Long ${this.#id}`;
    }
  }
  class Product {
    @Expose() price!: Decimal;
    @Type(() => Decimal) cost!: Decimal;
    @Type(() => String) label: unknown;
    @Expose() id: unknown;
  }
  const [price, id] = [new Decimal('19.90'), new Long()];
  const row = { price, cost: price, label: price, id };

  it('stays itself', () => {
    expect(() => real.plainToInstance(Product, row)).toThrow(TypeError);
    expect(real.plainToInstance(Product, { id }).id).not.toBe(id);
    const product = ours.plainToInstance(Product, row, { enableImplicitConversion: true });
    for (const made of [product, ours.instanceToInstance(product), ours.instanceToPlain(product)]) {
      expect([made.price === price, made.cost === price, made.id === id]).toEqual([true, true, true]);
      expect(made.label).toBe('19.90');
    }
    expect(real.serialize({ price })).toBe('{"price":{"digits":["19","90"]}}');
    expect(ours.serialize({ price })).toBe('{"price":"19.90"}');
  });

  it('is none if it has decorators, or its JSON has members', () => {
    class Token {
      @Exclude() secret = 'secret';
      toJSON() {
        return this.secret;
      }
    }
    class Reference {
      constructor(readonly target?: Token) {}
      toJSON() {
        return this.target ?? 7;
      }
    }
    class Entity {
      token = new Token();
      toJSON() {
        return ours.instanceToPlain(this);
      }
    }
    expect(ours.serialize([new Token(), new Reference(), new Reference(new Token()), new Entity()])).toBe(
      '[{},7,{"target":{}},{"token":{}}]',
    );
  });
});

it('says what is wrong where class-transformer throws a TypeError of its own', () => {
  class Cat {}
  class Owner {
    @Type(() => Cat, { discriminator: { property: 'kind', subTypes: [{ name: 'cat', value: Cat }] } }) pets!: object[];
    @Type(() => [Cat] as any) litter: unknown;
  }
  const cases: [(from: typeof real) => unknown, string, string][] = [
    [(from) => from.plainToInstance(Owner, { pets: [null] }), 'UNKNOWN_SUBTYPE', 'pets[0]'],
    [
      (from) => from.instanceToPlain(Object.assign(new Owner(), { pets: [new Cat(), {}] })),
      'UNKNOWN_SUBTYPE',
      'pets[1]',
    ],
    [(from) => from.plainToInstance(Owner, { litter: {} }), 'INVALID_ARGUMENT', 'litter'],
  ];
  for (const [call, code, path] of cases) {
    expect(() => call(real)).toThrow(TypeError);
    expect(() => call(ours)).toThrow(expect.objectContaining({ code, path }));
  }
});

it('reads a getter once', () => {
  let reads = 0;
  class Report {
    @Expose() get total() {
      return ++reads;
    }
  }
  expect(ours.instanceToPlain(new Report())).toEqual({ total: 1 });
  expect(real.instanceToPlain(new Report()).total).toBeGreaterThan(2);
});
