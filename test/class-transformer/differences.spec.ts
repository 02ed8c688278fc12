import 'reflect-metadata';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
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

  it('keep no value of a client alive', async () => {
    class Body {}
    const sent = Array.from({ length: 100 }, () => {
      const constructor = {};
      ours.plainToInstance(Body, { constructor });
      return new WeakRef(constructor);
    });
    await new Promise((done) => setImmediate(done));
    setFlagsFromString('--expose-gc');
    runInNewContext('gc')();
    expect(sent.filter((value) => value.deref())).toEqual([]);
    expect(ours.plainToInstance(Body, {})).toBeInstanceOf(Body);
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
    toFixed() {
      return this.toString();
    }
    toExponential() {
      return Number(this).toExponential();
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
      '[{},{},{"target":{}},{"token":{}}]',
    );
    expect(ours.instanceToInstance(new Token())).toBeInstanceOf(Token);
  });

  it('is not any class with a toJSON, which may tell what is hidden', () => {
    class User {
      @Exclude() password = 'secret';
    }
    class Entry {
      _key = 'secret';
      user = new User();
      toJSON() {
        return JSON.stringify([this._key, this.user]);
      }
    }
    const entry = new Entry();
    for (const from of [real, ours]) {
      expect(from.serialize({ entry }, { excludePrefixes: ['_'] })).toBe('{"entry":{"user":{}}}');
      expect(from.instanceToInstance({ entry }).entry).not.toBe(entry);
    }
  });

  it('stays itself where it cannot be rebuilt', () => {
    class Cents {
      readonly #amount: number;
      constructor(amount = 0) {
        this.#amount = amount;
      }
      toJSON() {
        return this.#amount;
      }
    }
    class Email {
      readonly address: string;
      constructor(address: string) {
        this.address = address.toLowerCase();
      }
      toJSON() {
        return this.address;
      }
    }
    const [cents, email] = [new Cents(5), new Email('a@b')];
    expect(JSON.stringify(real.instanceToInstance(cents))).toBe('0');
    expect(() => real.instanceToInstance(email)).toThrow(TypeError);
    expect(JSON.stringify(ours.instanceToInstance([cents, email]))).toBe('[5,"a@b"]');
    expect(ours.serialize(email)).toBe(real.serialize(email));
  });
});

it('says what is wrong where class-transformer throws a TypeError of its own', () => {
  class Cat {}
  class Owner {
    @Type(() => Cat, { discriminator: { property: 'kind', subTypes: [{ name: 'cat', value: Cat }] } }) pets!: object[];
    @Type(() => [Cat] as any) litter: unknown;
  }
  const cases: [(from: typeof real) => unknown, string, string][] = [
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

it('keeps a null where a discriminator needs a subtype', () => {
  class Cat {}
  const discriminator = { property: 'kind', subTypes: [{ name: 'cat', value: Cat }] };
  class Owner {
    @Type(() => Cat, { discriminator }) pets = [null];
    @Type(() => Cat, { discriminator }) first = null;
  }
  expect(() => real.plainToInstance(Owner, { pets: [null] })).toThrow(TypeError);
  const owner = ours.plainToInstance(Owner, { pets: [null, null] });
  for (const made of [owner, ours.instanceToInstance(owner), ours.instanceToPlain(owner)])
    expect(made).toEqual({ pets: [null, null], first: null });
});

describe('groups', () => {
  class User {
    name = 'Ada';
    @Expose({ groups: ['admin'] }) email = 'a@b';
  }

  it('follow a @Transform that changes them, with and without generated code', () => {
    class Post {
      constructor(readonly isMine: boolean) {}
      @ours.Transform(({ value, obj, options }) => {
        options.groups = obj.isMine ? ['admin'] : [];
        return value;
      })
      author = new User();
    }
    const posts = Array.from({ length: 200 }, (_, index) => new Post(index < 50 || index % 3 === 0));
    const plain = ours.instanceToPlain(posts, { groups: ['admin'] });
    expect(plain).toStrictEqual(real.instanceToPlain(posts, { groups: ['admin'] }));
    expect([plain[198].author, plain[199].author]).toEqual([{ name: 'Ada', email: 'a@b' }, { name: 'Ada' }]);
  });

  it('are not opened by a Set', () => {
    for (const from of [real, ours])
      expect(from.instanceToPlain(new User(), { groups: new Set(['admin']) as any })).toEqual({ name: 'Ada' });
  });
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
