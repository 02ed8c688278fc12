import * as ours from 'nestjs-profile-mapper/automapper';
import { kitOf, real, same, thrownBy, type Kit } from './both.js';

const later = <T>(value: T) => new Promise<T>((resolve) => setImmediate(() => resolve(value)));

function pair(k: Kit, ...configurations: ours.MappingConfiguration[]) {
  const [A, B] = [k.model('A', { x: Number, y: Number }), k.model('B', { x: Number, y: Number })];
  k.createMap(k.mapper, A, B, ...configurations);
  return [A, B] as const;
}

describe('calls', () => {
  same(
    'null and undefined map to themselves',
    async (k) => {
      const [A, B] = pair(k);
      return [k.mapper.map(null, A, B), await k.mapper.mapAsync(undefined, A, B), k.mapper.mutate(null, {}, A, B)];
    },
    [null, undefined, undefined],
  );

  same(
    "a call's hooks take the place of the mapping's, each by itself",
    (k) => {
      const log: string[] = [];
      const note = (text: string) => () => void log.push(text);
      const [A, B] = pair(
        k,
        k.beforeMap(note('b')),
        k.afterMap(note('a')),
        k.beforeMapArray(note('bb')),
        k.afterMapArray(note('aa')),
      );
      k.mapper.map({}, A, B, { afterMap: note('own a') });
      k.mapper.mapArray([{}], A, B, { beforeMap: note('own bb') });
      return log;
    },
    ['b', 'own a', 'own bb', 'aa'],
  );

  same(
    "a call's destinationConstructor builds the top object",
    (k) => {
      const [A, B] = pair(
        k,
        k.afterMap((_s, d) => void (d.done = true)),
      );
      return k.mapper.map({ x: 1 }, A, B, {
        destinationConstructor: (s, type) => ({ y: 0, from: s.x, isB: type === B }),
      });
    },
    { x: 1, from: 1, isB: true, done: true },
  );

  same(
    'extraArgs reach nested mappings and hooks, and may look at each destination',
    (k) => {
      const [A, B] = pair(
        k,
        k.forMember(
          (d) => d.y,
          k.mapWithArguments((_s, args) => args.of),
        ),
        k.afterMap((_s, d, args) => void (d.hook = args?.of)),
      );
      const [Outer, OuterDto] = [k.model('Outer', { list: [A] }), k.model('OuterDto', { list: [B] })];
      k.createMap(k.mapper, Outer, OuterDto);
      return [() => ({ of: 'call' }), (_mapping: unknown, d: any) => ({ of: d.constructor.name })].map(
        (extraArgs) => k.mapper.map({ list: [{ x: undefined }] }, Outer, OuterDto, { extraArgs }).list,
      );
    },
    [[{ y: 'call', hook: 'call' }], [{ y: 'B', hook: 'B' }]],
  );

  same(
    'async calls await rules and hooks',
    async (k) => {
      const [A, B] = pair(
        k,
        k.forMember(
          (d) => d.y,
          k.mapFrom((s) => later(s.x * 2)),
        ),
        k.beforeMap(async (s) => void (s.x = await later(s.x + 1))),
        k.afterMap(async (_s, d) => void (d.z = await later(d.y))),
        k.beforeMapArray(async (list) => void list.push(await later({ x: 5 }))),
        k.afterMapArray(async (_s, list) => void list.reverse().push(await later('end'))),
      );
      return [await k.mapper.mapAsync({ x: 1 }, A, B), await k.mapper.mapArrayAsync([{ x: 1 }], A, B)];
    },
    [{ x: 2, y: 4, z: 4 }, [{ x: 5, y: 10 }, { x: 1, y: 2 }, 'end']],
  );

  same(
    'a plain call lets an async hook run on',
    (k) => {
      const [A, B] = pair(
        k,
        k.afterMap(async (_s, d) => void (d.y = 2)),
      );
      return k.mapper.map({ x: 1 }, A, B);
    },
    { x: 1, y: 2 },
  );

  same(
    'mutate keeps what is undefined or ignored, updates nested objects, and replaces under mapWith',
    (k) => {
      const [A, B] = pair(k);
      const Outer = k.model('Outer', { a: Number, b: Number, c: Number, inner: A, list: [A] });
      const OuterDto = k.model('OuterDto', { a: Number, b: Number, c: Number, inner: B, list: [B] });
      k.createMap(
        k.mapper,
        Outer,
        OuterDto,
        k.forMember((d) => d.c, k.ignore()),
        k.forMember(
          (d) => d.chosen,
          k.mapWith(B, A, (s) => s.inner),
        ),
      );
      const inner = { x: 0, y: 0 };
      const target = { a: 0, b: 0, c: 0, inner, chosen: { x: 0, y: 0 }, list: [{ x: 0, y: 0 }] };
      k.mapper.mutate({ b: null, c: 1, inner: { x: 1 }, list: [{ x: 1 }] }, target, Outer, OuterDto);
      return [target, target.inner === inner];
    },
    [{ a: 0, b: null, c: 0, inner: { x: 1, y: 0 }, chosen: { x: 1 }, list: [{ x: 1 }] }, true],
  );

  same(
    'mutate can update the source itself',
    (k) => {
      const [A, B] = pair(
        k,
        k.forMember(
          (d) => d.y,
          k.mapFrom((s) => s.x + 1),
        ),
      );
      const both = { x: 1, y: 0 };
      k.mapper.mutate(both, both, A, B);
      return both;
    },
    { x: 1, y: 2 },
  );

  same(
    'mutateArray updates by position, and adds what is missing',
    (k) => {
      const [A, B] = pair(
        k,
        k.afterMapArray((_s, list) => void list.push(list.length)),
      );
      const targets = [{ x: 0, y: 0 }];
      k.mapper.mutateArray([{ x: 1 }, { x: 2 }], targets, A, B);
      return targets;
    },
    [{ x: 1, y: 0 }, { x: 2 }, 2],
  );

  same(
    'mutateAsync and mutateArrayAsync await rules',
    async (k) => {
      const [A, B] = pair(
        k,
        k.forMember(
          (d) => d.y,
          k.mapFrom((s) => later(s.x * 2)),
        ),
      );
      const [one, many] = [{}, [{}]];
      return [
        await k.mapper.mutateAsync({ x: 1 }, one, A, B),
        await k.mapper.mutateArrayAsync([{ x: 2 }], many, A, B),
        one,
        many,
      ];
    },
    [undefined, undefined, { x: 1, y: 2 }, [{ x: 2, y: 4 }]],
  );

  same(
    'dispose forgets the mappings, which can then be made again',
    (k) => {
      const [A, B] = pair(k);
      const { map, dispose } = k.mapper; // eslint-disable-line @typescript-eslint/unbound-method
      map({}, A, B);
      dispose();
      const { name } = thrownBy(() => map({}, A, B));
      k.createMap(k.mapper, A, B);
      return [name, map({ x: 1 }, A, B)];
    },
    ['MappingNotFoundError', { x: 1 }],
  );

  same(
    'a chain of a thousand objects is mapped',
    (k) => {
      const Link: any = k.model('Link', { next: () => Link });
      k.createMap(k.mapper, Link);
      let length = 0;
      const chain = Array.from({ length: 1000 }).reduce((next) => ({ next }), null);
      for (let link: any = k.mapper.map(chain, Link); link; link = link.next) length++;
      return length;
    },
    1000,
  );
});

describe('errors and reports', () => {
  const boom = new RangeError('boom');
  const fail = (): any => {
    throw boom;
  };

  same(
    'a missing mapping is reported and thrown, at the top and beneath',
    (k) => {
      const [P, Q] = [k.model('P', { a: String }), k.model('Q', { a: String })];
      const [A, B] = [k.model('A', { x: P }), k.model('B', { x: Q })];
      k.createMap(k.mapper, A, B);
      const errors = [thrownBy(() => k.mapper.map({}, P, Q)), thrownBy(() => k.mapper.map({ x: {} }, A, B))];
      return [
        ...errors.map((e) => [
          e instanceof k.MappingNotFoundError,
          e instanceof k.AutoMapperError,
          e.sourceName,
          e.destinationName,
        ]),
        k.reports.length,
      ];
    },
    [[true, true, 'P', 'Q'], [true, true, 'P', 'Q'], 2],
  );

  same(
    "a rule's error is wrapped and reported",
    async (k) => {
      const [A, B] = pair(
        k,
        k.forMember(
          (d) => d.y,
          k.mapFrom((s) => (s.x ? Promise.reject(boom) : fail())),
        ),
      );
      const errors = [
        thrownBy(() => k.mapper.mapArray([{}], A, B)),
        await k.mapper.mapAsync({ x: 1 }, A, B).catch((e) => e),
      ];
      return [
        ...errors.map((e) => [
          e instanceof k.MapMemberError,
          e.memberPath,
          e.destinationName,
          e.originalError === boom,
          /boom/.test(e.message),
        ]),
        k.reports.length,
      ];
    },
    [[true, 'y', 'B', true, true], [true, 'y', 'B', true, true], 2],
  );

  same(
    'what a hook, a constructor or a type converter throws is not wrapped',
    (k) =>
      [k.beforeMap(fail), k.afterMap(fail), k.constructUsing(fail), k.typeConverter(Number, Number, fail)].map(
        (configuration) => {
          const [A, B] = pair(k, configuration);
          return thrownBy(() => k.mapper.map({}, A, B)) === boom;
        },
      ),
    [true, true, true, true],
  );

  same(
    'a plain call refuses an async rule',
    (k) => {
      const [A, B] = pair(
        k,
        k.forMember(
          (d) => d.y,
          k.mapFrom(() => later(1)),
        ),
      );
      return thrownBy(() => k.mapper.map({}, A, B)).name;
    },
    'MapMemberError',
  );

  same(
    'an unmapped member is reported unless the result has the key',
    (k) => {
      const [A, B] = [k.model('A', {}), k.model('B', { lost: String, preset: String }, { preset: undefined })];
      k.createMap(k.mapper, A, B);
      const before = k.reports.length;
      k.mapper.map({}, A, B);
      return [before, k.reports.map((report) => [/lost/.test(report as string), /preset/.test(report as string)])];
    },
    [0, [[true, false]]],
  );

  same(
    'a second createMap of a pair is reported, and the first stays',
    (k) => {
      const [A, B] = pair(k);
      k.createMap(
        k.mapper,
        A,
        B,
        k.forMember((d) => d.x, k.ignore()),
      );
      return [k.mapper.map({ x: 1 }, A, B), k.reports.length];
    },
    [{ x: 1 }, 1],
  );

  same(
    'the logger takes the reports of a mapper without a handler, until it is restored',
    (k) => {
      const spy = jest.spyOn(console, 'error').mockImplementation(() => undefined);
      const { mapper } = kitOf(k, { errorHandler: undefined });
      const logged: unknown[] = [];
      const restore = k.AutoMapperLogger.configure({ error: (message) => logged.push(message) });
      thrownBy(() => mapper.map({}, 'A', 'B'));
      restore();
      k.AutoMapperLogger.fatal('text', 1);
      const printed = spy.mock.calls.map((call) => call.slice(1));
      spy.mockRestore();
      return [logged.length, printed, k.AutoMapperLogger.trace];
    },
    [1, [['text', 1]], undefined],
  );

  it('says what is wrong with a configuration', () => {
    const k = kitOf(ours);
    const messageOf = (configuration: () => any) => thrownBy(() => pair(k, configuration())).message;
    expect(messageOf(() => k.forMember((d: any) => d.x + 1, k.ignore()))).toMatch(/A -> B.*only names a member/s);
    expect(
      messageOf(() =>
        k.forMember(
          (d: any) => d.x,
          real.mapFrom(() => 1),
        ),
      ),
    ).toMatch(/'x'.*imported from/);
    expect(
      messageOf(() =>
        k.forMember(
          (d: any) => d.x,
          k.preCondition(() => true),
        ),
      ),
    ).toMatch(/one member function/);
    expect(messageOf(() => k.mapFrom('x' as never))).toMatch(/mapFrom\(\).*resolve\(\), not a string/s);
    expect(() => k.createMap(kitOf(real).mapper, 'A', 'B')).toThrow(/takes a mapper from/);
    expect(() => k.createMap(k.mapper, undefined as never, 'B')).toThrow(/source is undefined/);
    expect(() => k.createMapper({} as never)).toThrow(/strategyInitializer/);
  });

  it('chains forMember, also after the mapping has been used', () => {
    const k = kitOf(ours);
    const [A, B] = [k.model('A', { x: Number }), k.model('B', { x: Number, y: Number })];
    const mapping = k.createMap(k.mapper, A, B).forMember(
      (d) => d.y,
      k.mapFrom((s) => s.x + 1),
    );
    expect(k.mapper.map({ x: 1 }, A, B)).toEqual({ x: 1, y: 2 });
    mapping.forMember(
      (d) => d.x,
      k.preCondition(() => false, 0),
      k.ignore(),
    );
    expect(k.mapper.map({ x: 1 }, A, B)).toEqual({ x: 0, y: 2 });
    expect(k.reports).toEqual([]);
  });

  it('reads classes that still have the real AutoMap, and takes the real classes()', () => {
    const A = kitOf(real).model('A', { x: Number });
    for (const api of [ours, real]) {
      const { mapper } = kitOf(ours, { strategyInitializer: api.classes() });
      ours.createMap(mapper, A);
      expect(mapper.map({ x: 1, y: 2 }, A)).toEqual({ x: 1 });
    }
  });
});
