import {
  AutoMap,
  defineModel,
  enumOf,
  mapOf,
  nullable,
  oneOf,
  optional,
  recordOf,
  setOf,
  tupleOf,
  type MappingStrategy,
} from 'nestjs-profile-mapper/core';
import { describeBothWays, failureOf, problemsOf } from '../support';

class Tag {
  @AutoMap() name = 'n';
  @AutoMap() secret = 's';
}
class TagDto {
  @AutoMap() name!: string;
}
class Stored {
  @AutoMap() secret = 's';
}
const strategy: MappingStrategy = {
  describe: (model) => (model === Stored ? { entity: true, members: [] } : undefined),
};
class Decimal {
  static made = 0;
  readonly #text: string;
  constructor(text: string) {
    Decimal.made++;
    this.#text = text;
  }
  toString() {
    return this.#text;
  }
}
const tagDto = Object.assign(new TagDto(), { name: 'n' });

describeBothWays('values', (newMapper) => {
  /** Maps one member called `value`, by convention or by a rule. */
  function through(from: any, to: any, rule?: (m: any) => any) {
    const [From, To] = [defineModel('From', { value: from }), defineModel('To', { value: to })];
    const mapper = newMapper({ strategy });
    const map = mapper.createMap(From, To);
    if (rule) map.forMember('value', rule);
    return (value: unknown): any => mapper.map({ value } as any, From, To).value;
  }
  const computed = (to: any) => through(Object, to, (m) => m.mapFrom((source: any) => source.value));

  describe('null and undefined', () => {
    class Dto {
      @AutoMap(() => nullable(String)) text: string | null = 'default';
      @AutoMap() count: number = 5;
      @AutoMap() flag: boolean = true;
      @AutoMap(() => nullable(String)) tagName: string | null = 'none';
    }
    const Source = defineModel('Source', {
      text: optional(nullable(String)),
      count: optional(Number),
      flag: optional(Boolean),
      tag: optional(nullable(Tag)),
    });
    const mapper = newMapper();
    mapper.createMap(Source, Dto);

    it('writes null, also where a path meets it', () =>
      expect(mapper.map({ text: null, tag: null }, Source, Dto)).toMatchObject({ text: null, tagName: null }));

    it('leaves the default where the value, or a step of its path, is undefined', () =>
      expect(mapper.map({ text: undefined }, Source, Dto)).toStrictEqual(new Dto()));

    it("takes 0, '' and false for values", () =>
      expect(mapper.map({ text: '', count: 0, flag: false }, Source, Dto)).toMatchObject({
        text: '',
        count: 0,
        flag: false,
      }));

    it('maps an absent source or element to itself', () => {
      expect([mapper.map(null, Source, Dto), mapper.map(undefined, Source, Dto)]).toEqual([null, undefined]);
      expect(mapper.mapArray([null, undefined], Source, Dto)).toEqual([null, undefined]);
      expect(through([Tag], [TagDto])([null, new Tag(), undefined])).toStrictEqual([null, tagDto, undefined]);
      expect(through([String], [Number])([null, '1', undefined])).toStrictEqual([null, 1, undefined]);
    });
  });

  describe('a member that is declared as a DTO', () => {
    class RichDto extends TagDto {
      secret = 's';
    }

    it.each([
      ['a source instance', new Tag()],
      ['a plain object', { name: 'n', secret: 's' }],
      ['an instance with more keys', Object.assign(new TagDto(), { name: 'n', secret: 's' })],
      ['an instance of a subclass', Object.assign(new RichDto(), { name: 'n' })],
    ])('is cut to that DTO when a rule returns %s', (_, value) => {
      expect(computed(TagDto)(value)).toStrictEqual(tagDto);
      expect(computed([TagDto])([value])).toStrictEqual([tagDto]);
      expect(computed(recordOf([TagDto]))({ k: [value] })).toStrictEqual({ k: [tagDto] });
      expect(through(Object, TagDto, (m) => m.fromValue(value))(1)).toStrictEqual(tagDto);
      expect(through(Tag, TagDto, (m) => m.transform(() => value))(new Tag())).toStrictEqual(tagDto);
      expect(through(Tag, TagDto, (m) => m.nullSubstitution(value))(null)).toStrictEqual(tagDto);
    });

    it('takes the registered map of a model that a plain object fits', () => {
      const [Row, Dto] = [defineModel('Row', { label: String }), defineModel('Dto', { tags: [TagDto] })];
      const mapper = newMapper();
      mapper.createMap(Row, TagDto).forMember('name', (m) => m.mapFrom('label'));
      mapper.createMap(Row, Dto).forMember('tags', (m) => m.mapFrom((row) => [row, { name: 'made' }]));
      expect(mapper.map({ label: 'row' }, Row, Dto)).toEqual({ tags: [{ name: 'row' }, { name: 'made' }] });
    });

    it('takes the registered map of what a rule returns', () => {
      const [Id, Dto] = [defineModel('Id', { id: Number }), defineModel('Dto', { tag: TagDto })];
      const mapper = newMapper();
      mapper.createMap(Id, Dto).forMember('tag', (m) => m.mapFrom(() => new Tag()));
      mapper.createMap(Tag, TagDto).forMember('name', (m) => m.fromValue('registered'));
      expect(mapper.map({ id: 1 }, Id, Dto)).toEqual({ tag: { name: 'registered' } });
    });

    it.each([['text'], [7], [[new Tag()]]])('refuses %p', (value) => {
      for (const map of [computed(TagDto), through(Tag, TagDto)])
        expect(failureOf(() => map(value))).toMatchObject({ code: 'CONVERSION_FAILED', path: 'value' });
    });
  });

  describe('a member of unknown type', () => {
    it.each([
      ['itself', new Stored(), 'value'],
      ['in a list', [new Stored()], 'value[0]'],
      ['deep in plain data', { a: [{ b: new Stored() }] }, 'value.a[0].b'],
      ['in a Map', new Map([['k', new Stored()]]), expect.stringMatching(/^value/)],
      ['in a Set', new Set([new Stored()]), expect.stringMatching(/^value/)],
    ])('refuses an entity, %s', (_, value, path) => {
      class Box {
        @AutoMap() value: unknown;
      }
      const mapper = newMapper({ strategy });
      mapper.createMap(Box, Box);
      for (const map of [computed(Object), (given: unknown) => mapper.map({ value: given }, Box, Box)])
        expect(failureOf(() => map(value))).toMatchObject({ code: 'ENTITY_LEAK', path });
    });
  });

  describe('containers', () => {
    it.each([
      ['an array', [String], ['a']],
      ['a Set', setOf(String), new Set(['a'])],
      ['a Map', mapOf(String), new Map([['k', 'a']])],
      ['a record', recordOf(String), { k: 'a' }],
      ['a tuple', tupleOf(String, Number), ['a', 1]],
    ])('makes %s anew', (_, type, value) => {
      const result = through(type, type)(value);
      expect(result).toStrictEqual(value);
      expect(result).not.toBe(value);
    });

    it('maps their elements, from one kind to another', () => {
      expect(through(setOf(Tag), [TagDto])(new Set([new Tag()]))).toStrictEqual([tagDto]);
      expect(through([String], setOf(Number))(['1', '1'])).toEqual(new Set([1]));
      expect(through(mapOf(Tag), recordOf(TagDto))(new Map([['k', new Tag()]]))).toStrictEqual({ k: tagDto });
      expect(through(recordOf(Tag), mapOf(TagDto))({ k: new Tag() })).toEqual(new Map([['k', tagDto]]));
      expect(through([[String]], [[Number]])([['1'], []])).toEqual([[1], []]);
      expect(through(tupleOf(String, Tag), tupleOf(Number, TagDto))(['1', new Tag()])).toStrictEqual([1, tagDto]);
    });

    it('refuses what is no such container', () => {
      expect(failureOf(() => through([String], [String])('abc')).code).toBe('CONVERSION_FAILED');
      expect(failureOf(() => through([Number], tupleOf(Number, Number))([1])).code).toBe('CONVERSION_FAILED');
      const twins = new Map<unknown, string>([
        [1, 'a'],
        ['1', 'b'],
      ]);
      expect(failureOf(() => through(mapOf(String), recordOf(String))(twins)).code).toBe('KEY_COLLISION');
    });

    it('keeps a key called __proto__ from any prototype', () => {
      const data = JSON.parse('{"__proto__": {"name": "n"}, "constructor": {"name": "n"}}');
      for (const result of [
        through(recordOf(Tag), recordOf(TagDto))(data),
        through(mapOf(Tag), recordOf(TagDto))(new Map(Object.entries(data))),
        through(Object, Object, (m) => m.clone())(data),
      ]) {
        expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
        expect(Object.keys(result)).toEqual(['__proto__', 'constructor']);
      }
    });
  });

  describe('by reference', () => {
    it.each([
      ['a Date', Date, new Date(0)],
      ['a Buffer', Buffer, Buffer.from('a')],
      ['free-form JSON', Object, { a: [{ b: 1 }] }],
    ])('passes %s, unless it is cloned', (_, type, value) => {
      expect(through(type, type)(value)).toBe(value);
      const copy = through(type, type, (m) => m.clone())(value);
      expect(copy).toStrictEqual(value);
      expect(copy).not.toBe(value);
    });

    it('clones at every depth', () => {
      const value = { list: [{ at: new Date(0) }], map: new Map([['k', { n: 1 }]]) };
      const copy = through(Object, Object, (m) => m.clone())(value);
      expect(copy).toStrictEqual(value);
      expect(copy.list[0].at).not.toBe(value.list[0]!.at);
      expect(copy.map.get('k')).not.toBe(value.map.get('k'));
    });

    it('passes a value object, and never constructs one', () => {
      const price = new Decimal('1.50');
      const made = Decimal.made;
      expect(through(Decimal, Decimal)(price)).toBe(price);
      expect(through([Decimal], [String])([price])).toEqual(['1.50']);
      expect(Decimal.made).toBe(made);
    });
  });

  describe('conversion', () => {
    it.each([
      [String, Number, '19.90', 19.9, '12px'],
      [BigInt, Number, 7n, 7, 2n ** 60n],
      [Number, BigInt, 7, 7n, 7.25],
      [Date, String, new Date(0), '1970-01-01T00:00:00.000Z', { a: 1 }],
      [String, Boolean, 'TRUE', true, 'perhaps'],
      [String, Date, '2025-03-04 10:00:00', new Date('2025-03-04T10:00:00Z'), '03/04/2025'],
      [String, enumOf(['a', 'b']), 'a', 'a', 'zebra'],
      [Number, Number, '7', 7, 'seven'],
    ])('goes from %p to %p in a member, an element and a result of a rule', (from, to, given, wanted, refused) => {
      expect([through(from, to)(given), through([from], [to])([given])[0], computed(to)(given)]).toEqual([
        wanted,
        wanted,
        wanted,
      ]);
      const error = failureOf(() => through([from], [to])([given, refused]));
      expect(error).toMatchObject({ code: 'CONVERSION_FAILED', path: 'value[1]' });
      if (typeof refused !== 'object') expect(error.message).not.toContain(String(refused));
    });

    it('lists the values that an enum allows', () =>
      expect(failureOf(() => through(String, enumOf(['a', 'b']))('c')).message).toMatch(/["']a["'], ["']b["']/));

    it('leaves a value that a union allows as it is', () => {
      const map = through(Object, oneOf(Number, String));
      expect([map('1'), map(1)]).toEqual(['1', 1]);
    });
  });

  describe('accessors', () => {
    class Person {
      @AutoMap() first = 'ada';
      get loud() {
        return this.first.toUpperCase();
      }
    }
    class Card {
      #loud = '';
      get first() {
        return 'fixed';
      }
      get loud() {
        return this.#loud;
      }
      set loud(value: string) {
        this.#loud = `${value}!`;
      }
    }

    it('reads a getter, calls a setter and skips a member that has only a getter', () => {
      const mapper = newMapper();
      mapper.createMap(Person, Card);
      const card = mapper.map(Object.freeze(new Person()), Person, Card);
      expect([card.first, card.loud]).toEqual(['fixed', 'ADA!']);
    });

    it('reports a rule for a member that cannot be written', () => {
      const mapper = newMapper();
      mapper.createMap(Person, Card).forMember('first', (m) => m.fromValue('x'));
      expect(problemsOf(mapper)).toEqual(['INVALID_RULE first']);
    });
  });

  describe('a failure', () => {
    it("keeps a rule's own error, which may quote the data, in the cause alone", () => {
      const cause = new RangeError('4111-1111 is expired');
      const error = failureOf(() =>
        through(String, String, (m) =>
          m.transform(() => {
            throw cause;
          }),
        )('4111-1111'),
      );
      expect(error).toMatchObject({ name: 'MappingError', code: 'RULE_FAILED', path: 'value', cause });
      expect(error.stack).not.toContain('4111');
    });

    it('logs nothing', () => {
      const spies = (['log', 'warn', 'error'] as const).map((level) => jest.spyOn(console, level));
      failureOf(() => through(String, Number)('x'));
      expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([]);
      jest.restoreAllMocks();
    });
  });

  it('takes any text for the name of a member', () => {
    const names = ['a"b', "a'b", 'a\\', '${x}', '`', 'a\nb', '*/', 'a b', '0', 'class', 'constructor', 'toString'];
    const shape = Object.fromEntries(names.map((name) => [name, String]));
    const [From, To] = [defineModel('*/ "From', shape), defineModel('To\n', shape)];
    const mapper = newMapper();
    mapper.createMap(From, To);
    const data = Object.fromEntries(names.map((name) => [name, name]));
    expect(Object.entries(mapper.map(data, From, To))).toEqual(Object.entries(data));
    expect(Object.keys(mapper.map({}, From, To))).toEqual([]);
  });
});

describeBothWays('type converters and transformValues', (newMapper) => {
  const Inner = defineModel('Inner', { at: Date });
  const Event = defineModel('Event', { at: nullable(Date), all: [Date], inner: Inner });
  const Dto = defineModel('Dto', {
    at: nullable(String),
    all: [String],
    inner: defineModel('InnerDto', { at: String }),
  });
  const at = new Date(0);
  const event = { at, all: [at], inner: { at } };
  const everywhere = (text: string) => ({ at: text, all: [text], inner: { at: text } });

  it('goes before the built-in conversion, for members, elements and nested maps, but not for null', () => {
    const mapper = newMapper();
    mapper.createMap(Event, Dto);
    mapper.createMap(Date, String).convertUsing((date, context) => `${date.getTime()}${String(context)}`);
    expect(mapper.map(event, Event, Dto, { context: 'ms' })).toEqual(everywhere('0ms'));
    expect(mapper.map({ ...event, at: null }, Event, Dto).at).toBeNull();
  });

  it("lets a map's own converter win, in that map alone", () => {
    const Other = defineModel('Other', { at: String });
    const mapper = newMapper();
    mapper.createMap(Date, String).convertUsing(() => 'mapper');
    mapper.createMap(Event, Dto).typeConverter(Date, String, () => 'map');
    mapper.createMap(Event, Other);
    expect(mapper.map(event, Event, Dto)).toEqual(everywhere('map'));
    expect(mapper.map(event, Event, Other)).toEqual({ at: 'mapper' });
  });

  it('builds a value object', () => {
    const [Row, Priced] = [defineModel('Row', { price: String }), defineModel('Priced', { price: Decimal })];
    const mapper = newMapper();
    mapper.createMap(Row, Priced);
    expect(problemsOf(mapper)).toEqual(['NO_CONVERSION price']);
    mapper.createMap(String, Decimal).convertUsing((text) => new Decimal(text));
    expect(mapper.map({ price: '1.5' }, Row, Priced).price).toBeInstanceOf(Decimal);
  });

  it('may be async', async () => {
    const mapper = newMapper();
    mapper.createMap(Event, Dto).typeConverter(Date, String, async () => 'later');
    expect(await mapper.mapAsync(event, Event, Dto)).toEqual(everywhere('later'));
  });

  it('changes every value of a type once, after conversion, the map first and the mapper last', () => {
    const mapper = newMapper().transformValues(String, (text) => `${text}+mapper`);
    mapper.createMap(Event, Dto).transformValues(String, (text) => `${text.slice(0, 4)}+map`);
    expect(mapper.map(event, Event, Dto)).toEqual(everywhere('1970+map+mapper'));
    expect(mapper.map({ ...event, at: null }, Event, Dto).at).toBeNull();
  });
});
