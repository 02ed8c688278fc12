import { Exclude, Expose } from 'class-transformer';
import {
  AutoMap,
  createMapper,
  Ignore,
  mapOf,
  nullable,
  oneOf,
  optional,
  recordOf,
  setOf,
  tupleOf,
} from 'nestjs-profile-mapper/core';
import { describeBothWays, problemsOf } from '../support';
import { createMap, model, oneMember, outcomeOf, UNTYPED, type Loose } from './one-member';

const Point = model({ x: Number }, 'Point');

describe('a pair of declared types', () => {
  class Bare {}

  it.each<[unknown, unknown, string, string]>([
    [oneOf('a', 1), [Date], "'a' | 1", 'Date[]'],
    [oneOf('a', 'b'), oneOf('c', 'd'), "'a' | 'b'", "'c' | 'd'"],
    [oneOf(true), Date, 'true', 'Date'],
    [Boolean, oneOf('a', 'b'), 'boolean', "'a' | 'b'"],
    [[Object], oneOf('a'), 'Object[]', "'a'"],
    [URL, Number, 'URL', 'number'],
    [Bare, String, 'Bare', 'string'],
    [Point, String, 'Point', 'string'],
    [Point, URL, 'Point', 'URL'],
    [Array, Number, 'unknown[]', 'number'],
    [String, setOf(String), 'string', 'setOf(string)'],
    [String, tupleOf(String, Number), 'string', '[string, number]'],
    [[String], mapOf(String), 'string[]', 'mapOf(string)'],
    [Point, recordOf(Number), 'Point', 'recordOf(number)'],
    [Point, oneOf(String, Number), 'Point', 'string | number'],
  ])('is refused at start-up, by name, if no value converts (%#)', (from, to, source, target) => {
    const mapper = createMapper();
    oneMember(mapper, from, to);
    expect(problemsOf(mapper)).toEqual(['NO_CONVERSION v']);
    expect(() => mapper.validate()).toThrow(`is ${source}, which does not convert to ${target}.`);
  });

  it.each<[unknown, unknown, unknown, unknown]>([
    [oneOf(Point, String), Number, '1', 1],
    [oneOf(true, 0), Date, 0, new Date(0)],
    [oneOf('a', 'b'), oneOf('b', 'c'), 'b', 'b'],
    [String, oneOf('a', 1), 'a', 'a'],
    [String, oneOf(Point, String), 'a', 'a'],
    [recordOf(Number), Point, { x: 1, y: 2 }, { x: 1 }],
  ])('is accepted if some values convert (%#)', (from, to, value, expected) => {
    expect(oneMember(createMapper(), from, to).map(value)).toEqual(expected);
  });

  it.each<[Loose, unknown, unknown]>([
    [[Number], [null], 'CONVERSION_FAILED'],
    [[Number], [undefined], 'MISSING_MEMBER'],
    [[nullable(Number)], [null], [null]],
    [[optional(Number)], [undefined], [undefined]],
    [[Object], [null], [null]],
    [model({ v: Object }), { v: null }, { v: null }],
    [optional(Number), undefined, undefined],
  ])('lets parse take null or nothing only where the type says so (%#)', (type, data, expected) => {
    expect(outcomeOf(() => createMapper().parse(data, type))).toEqual(expected);
  });
});

describeBothWays('type converters and value transforms', (newMapper) => {
  class Cents {
    constructor(readonly amount: number) {}
  }
  class Tip extends Cents {}

  it.each<[string, unknown, unknown, unknown, unknown, unknown]>([
    ['its class', Cents, Cents, Number, new Cents(1), 7],
    ['a subclass', Cents, Tip, Number, new Tip(1), 7],
    ['an untyped instance', Cents, UNTYPED, Number, new Cents(1), 7],
    ['its model', Point, Point, Number, { x: 1 }, 7],
    ['an enum of its type', String, oneOf('a', 1), Point, 'a', { x: 7 }],
    ['no other class', Tip, Cents, Number, new Cents(1), 'NO_CONVERSION'],
    ['no other model', Point, model({ x: Number }), Number, { x: 1 }, 'NO_CONVERSION'],
    ['no other scalar', String, Number, Point, 1, 'NO_CONVERSION'],
    ['no other enum', String, oneOf(1, 2), Point, 1, 'NO_CONVERSION'],
    ['no object for a scalar', String, Point, Number, { x: 1 }, 'NO_CONVERSION'],
    ['no list', Cents, [Cents], Number, [], 'NO_CONVERSION'],
  ])('a converter takes %s', (_name, source, from, to, value, expected) => {
    const { builder, map } = oneMember(newMapper(), from, to);
    builder
      .typeConverter(source, to, () => (to === Number ? 7 : { x: 7 }))
      .typeConverter(source, Boolean, () => true)
      .typeConverter(BigInt, to, () => null);
    expect(outcomeOf(() => map(value))).toEqual(expected);
  });

  it('a converter keeps the instance that it built', () => {
    class Tag {
      @AutoMap() name!: string;
    }
    const tag = new Tag();
    const { builder, map } = oneMember(newMapper(), String, Tag);
    builder.typeConverter(String, Tag, () => tag);
    expect(map('a')).toBe(tag);
  });

  it('a converter applies to parse only under coerce', () => {
    const mapper = newMapper();
    mapper.createMap(String, Number).convertUsing((text) => text.length);
    expect([true, false].map((coerce) => outcomeOf(() => mapper.parse({ x: 'abc' }, Point, { coerce })))).toEqual([
      { x: 3 },
      'CONVERSION_FAILED',
    ]);
  });

  it.each<[string, unknown, unknown, unknown, unknown]>([
    ['a member of unknown type', String, UNTYPED, 'a', 'a!'],
    ['each element of an untyped list, once', [String], UNTYPED, ['a'], ['a!']],
    ['a union', String, oneOf(String, Number), 'a', 'a!'],
    ['no enum', String, oneOf('a', 'b'), 'a', 'a'],
    ['no free-form data', String, Object, 'a', 'a'],
    ['its own model', Point, Point, { x: 1 }, { x: 2 }],
    ['no other model', Point, model({ x: Number }), { x: 1 }, { x: 1 }],
  ])('a transform changes %s', (_name, from, to, value, expected) => {
    const { builder, map } = oneMember(newMapper(), from, to);
    builder.transformValues(String, (text: string) => `${text}!`).transformValues(Point, () => ({ x: 2 }));
    expect(map(value)).toEqual(expected);
  });
});

describeBothWays('a source path', (newMapper) => {
  const LOST = 'UNKNOWN_SOURCE_PATH';
  it.each<[string, unknown, unknown, unknown]>([
    ['length', String, 'abc', 3],
    ['length', tupleOf(String), ['a'], 1],
    ['length', Number, 1, LOST],
    ['length', setOf(Number), new Set(), LOST],
    ['size', setOf(Number), new Set([5]), 1],
    ['size', mapOf(Number), new Map(), 0],
    ['a', mapOf(Number), new Map(), LOST],
    ['a', oneOf('a', 'b'), 'a', LOST],
    ['10', [Number], Array(11).fill(7), 7],
    ['1a', [Number], [], LOST],
    ['a1', [Number], [], LOST],
    ['1.x', tupleOf(String, Point), ['a', { x: 2 }], 2],
    ['2', tupleOf(String, Point), [], LOST],
    ['any.x', recordOf(Point), { any: { x: 2 } }, 2],
    ['any.y', recordOf(Point), {}, LOST],
    ['a.b', Object, { a: { b: 2 } }, 2],
    ['port', URL, new URL('a://b:8'), 8],
  ])('is followed to %s as far as the type allows (%#)', (path, type, value, expected) => {
    expect(outcomeOf(() => oneMember(newMapper(), type, Number, (m) => m.mapFrom(`v.${path}`)).map(value))).toBe(
      expected,
    );
  });

  it('is the shortest that spells the name, and may end in an alias', () => {
    class Source {
      @AutoMap(() => model({ b: model({ c: Number }), bC: Number })) a = { b: { c: 1 }, bC: 2 };
      @Expose({ name: 'login' }) user: string = 'ada';
    }
    const mapper: Loose = newMapper();
    const Dto = model({ aBC: Number, login: String });
    mapper.createMap(Source, Dto).naming({
      destination: {
        split: (name: string) => name.split(/(?=[A-Z])/).map((word) => word.toLowerCase()),
        join: String,
      },
    });
    expect(mapper.map(new Source(), Source, Dto)).toEqual({ aBC: 2, login: 'ada' });
  });

  it('is spelled by the naming convention, or the alias, in data of unknown shape', () => {
    class Dto {
      @AutoMap() firstName!: string;
      @Expose({ name: 'login' }) user!: string;
    }
    const { map } = oneMember(newMapper({ naming: { source: 'snake_case' } }), Object, Dto);
    expect(map({ first_name: 'Ada', login: 'ada' })).toEqual({ firstName: 'Ada', user: 'ada' });
  });
});

describeBothWays('forPath', (newMapper) => {
  class Fussy {
    @AutoMap() x: number;
    constructor(from: { x: number }) {
      this.x = from.x;
    }
  }
  class Partly {
    @AutoMap() x!: number;
    @AutoMap() @Ignore() y!: number;
    @Exclude() z!: number;
    get sum() {
      return this.x + this.y;
    }
  }
  const filled = (type: unknown, ...paths: string[]) => {
    const mapper: Loose = newMapper();
    const Dto = model({ to: type, other: Number });
    const map = mapper.createMap(model({ x: Number, other: Number }), Dto);
    for (const path of paths)
      map.forPath(`to.${path}`, (m: Loose) => (path.endsWith('skipped') ? m.ignore() : m.mapFrom('x')));
    return problemsOf(mapper);
  };

  it.each<[string, unknown, string[], string[]]>([
    ['a getter', Partly, ['x', 'sum'], ['INVALID_RULE to.sum']],
    ['a value object', URL, ['port'], ['INVALID_RULE to.port', 'UNMAPPED_MEMBER to']],
    ['a class that needs arguments', Fussy, ['x'], ['INVALID_RULE to.x', 'UNMAPPED_MEMBER to']],
    ['a member that no path fills', model({ x: Number, y: Number }), ['x'], ['UNMAPPED_MEMBER to.y']],
    ['no member that is ignored, excluded or a getter', Partly, ['x'], []],
    ['no member that a path ignores', model({ x: Number, skipped: Number }), ['x', 'skipped'], []],
  ])('reports %s', (_name, type, paths, problems) => {
    expect(filled(type, ...paths)).toEqual(problems);
  });

  it.each([[['v.p', 'v.p.x', 'v.q']], [['v.p.x', 'v.p', 'v.q']]])(
    'runs in the order written, but a parent before its members: %j',
    (paths) => {
      const Pin = model({ x: Number, y: Number });
      const { builder, map } = oneMember(newMapper(), Pin, Object, (m) => m.ignore());
      for (const path of paths)
        builder.forPath(path, (m: Loose) => m.fromValue(path === 'v.p' ? Object.freeze({ x: 0, y: 0 }) : 1));
      expect(JSON.stringify(map({}))).toBe('{"p":{"x":1,"y":0},"q":1}');
    },
  );

  it.each([Object, recordOf(Object), UNTYPED])('writes into a copy of free-form data (%#)', (type) => {
    const { builder, map } = oneMember(newMapper(), type, type);
    builder.forPath('v.a.x', (m: Loose) => m.fromValue(1)).forPath('v.b.x', (m: Loose) => m.fromValue(2));
    const data = Object.freeze({ a: Object.freeze({ y: 0 }) });
    expect(map(data)).toEqual({ a: { x: 1, y: 0 }, b: { x: 2 } });
  });
});

describeBothWays('the callbacks of a member', (newMapper) => {
  it.each<[string, (m: Loose) => unknown]>([
    ['preCondition', (m) => m.preCondition((_s: unknown, _c: unknown, to: Loose) => to.a === 1)],
    ['condition', (m) => m.condition((_s: unknown, _c: unknown, to: Loose) => to.a === 1)],
    ['transform', (m) => m.transform((_v: unknown, _c: unknown, to: Loose) => to.a + 1)],
  ])('%s sees an earlier member that was awaited', async (_name, rule) => {
    const mapper: Loose = newMapper();
    const Pair = model({ a: Number, b: Number });
    mapper
      .createMap(Pair, Pair)
      .forMember('a', (m: Loose) => m.mapFrom(() => Promise.resolve(1)))
      .forMember('b', rule);
    expect(await mapper.mapAsync({ a: 0, b: 2 }, Pair, Pair)).toEqual({ a: 1, b: 2 });
  });
});

describe('a map as a whole', () => {
  class Blank {}
  class Guarded {
    @AutoMap() @Exclude() x!: number;
  }

  it.each<[string, Loose, Loose, (map: Loose) => unknown, string[]]>([
    ['a scalar side without a converter', String, Point, () => {}, ['INVALID_RULE']],
    [
      'the reverse of a one-way converter',
      Point,
      model({ x: Number }),
      (map) => map.convertUsing((p: unknown) => p).reverseMap(),
      ['INVALID_RULE'],
    ],
    [
      'no such reverse that has rules',
      Point,
      model({ x: Number }),
      (map) =>
        map
          .convertUsing((p: unknown) => p)
          .reverseMap()
          .forMember('x', (m: Loose) => m.mapFrom('x')),
      [],
    ],
    [
      'an empty source that leaves a member unfilled',
      Blank,
      model({ x: Number, y: Number, z: Number }),
      (map) => map.forMember('x', (m: Loose) => m.fromValue(1)).forMember('z', (m: Loose) => m.ignore()),
      ['NO_MEMBERS'],
    ],
    [
      'no empty source under rules for every member',
      Blank,
      model({ x: Number, z: Number }),
      (map) => map.forMember('x', (m: Loose) => m.fromValue(1)).forMember('z', (m: Loose) => m.ignore()),
      [],
    ],
    ['a source member that an exclusion drops', Point, Guarded, (map) => map.check('both'), ['UNUSED_SOURCE_MEMBER x']],
    [
      'no source member that a rule drops',
      Point,
      Guarded,
      (map) => map.check('both').forMember('x', (m: Loose) => m.ignore()),
      [],
    ],
    [
      'no mergeBy() on a Set',
      model({ v: [Point] }),
      model({ v: setOf(Point) }),
      (map) => map.forMember('v', (m: Loose) => m.mergeBy('x')),
      [],
    ],
  ])('reports %s', (_name, source, destination, configure, problems) => {
    const mapper = createMapper();
    configure(createMap(mapper, source, destination));
    expect(problemsOf(mapper)).toEqual(problems);
  });

  it('names the member that needed a derived map, and the createMap that would mend it', () => {
    const mapper = createMapper();
    oneMember(mapper, Point, model({ y: Number }, 'Pin'));
    expect(() => mapper.validate()).toThrow(/in createMap\(Point, Pin\).*\(derived for To\.v\)/);
  });
});
