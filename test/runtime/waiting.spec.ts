import { Exclude, Expose } from 'class-transformer';
import { AutoMap, defineModel, OMIT, optional } from 'nestjs-profile-mapper/core';
import { describeBothWays, failureOf } from '../support.js';

const Flat = defineModel('Flat', { a: optional(Object), b: optional(Object) });
const Inner = defineModel('Inner', { x: optional(Number), y: optional(Number) });
const Outer = defineModel('Outer', { first: optional(Number), inner: optional(Inner) });

class Link {
  @AutoMap(() => Link) next?: Link;
  @AutoMap(() => Number) n?: number;
}

describeBothWays('waiting and failing', (newMapper) => {
  function nested(x: (m: any) => any, y: (m: any) => any) {
    const mapper = newMapper();
    mapper.createMap(Flat, Outer).check('none').forPath('inner.x', x).forPath('inner.y', y);
    return mapper;
  }

  it('a failure of forPath names its own member, now or later', async () => {
    const mapper = nested(
      (m) => m.mapFrom('a'),
      (m) => m.mapFrom('b'),
    );
    expect(failureOf(() => mapper.map({ a: 1, b: 'x' }, Flat, Outer)).path).toBe('inner.y');
    await expect(mapper.mapAsync({ a: 1, b: Promise.resolve('x') }, Flat, Outer)).rejects.toMatchObject({
      path: 'inner.y',
    });
    const tried = mapper.tryMap({ a: 'x', b: 'x' }, Flat, Outer);
    expect(tried.ok || tried.errors.map(({ path }) => path)).toEqual(['inner.x', 'inner.y']);
  });

  it('forPath loads, awaits a step before the last, and puts a null beside a value that comes later', async () => {
    const doubled = (keys: number[]) => new Map(keys.map((key) => [key, key * 2]));
    const mapper = nested(
      (m) => m.mapFrom('a').load(doubled),
      (m) => m.mapFrom(async (s: any) => s.b).transform((n: number) => n + 1),
    );
    expect(await mapper.mapAsync({ a: 2, b: 2 }, Flat, Outer)).toEqual({ inner: { x: 4, y: 3 } });
    expect(await mapper.mapAsync({ a: null, b: 2 }, Flat, Outer)).toEqual({ inner: { x: null, y: 3 } });
  });

  it('a declared path goes on beyond a promise, and stops at null', async () => {
    const mapper = newMapper();
    const map: any = mapper.createMap(Flat, Inner).check('none');
    map.forMember('x', (m: any) => m.mapFrom(['a.b.c'], (c: number | null) => c ?? -1));
    const later = (value: unknown) => Promise.resolve(value);
    const sources = [{ a: later({ b: later({ c: 3 }) }) }, { a: later({ b: null }) }, { a: { b: null } }];
    expect(await mapper.mapArrayAsync(sources, Flat, Inner)).toEqual([{ x: 3 }, { x: -1 }, { x: -1 }]);
  });

  it('load asks for no absent key of a list', () => {
    const List = defineModel('List', { ids: [Number] });
    const loader = jest.fn((keys: number[]) => new Map(keys.map((key) => [key, key])));
    const mapper = newMapper();
    mapper.createMap(List, List).forMember('ids', (m) => m.load(loader));
    expect(mapper.map({ ids: [null, 1, undefined] as number[] }, List, List)).toEqual({ ids: [1] });
    expect(loader.mock.calls.map(([keys]) => keys)).toEqual([[1]]);
  });

  it('no step runs once the call has failed', async () => {
    let release!: (value: number) => void;
    const step = jest.fn((n: number) => n);
    const mapper = newMapper();
    mapper
      .createMap(Flat, Inner)
      .forMember('x', (m) => m.mapFrom(() => new Promise<number>((resolve) => (release = resolve))).transform(step))
      .forMember('y', (m) => m.mapFrom((): Promise<number> => Promise.reject(new Error('down'))));
    await expect(mapper.mapAsync({}, Flat, Inner)).rejects.toMatchObject({ path: 'y' });
    release(1);
    await new Promise(setImmediate);
    expect(step).not.toHaveBeenCalled();
  });

  it('a plain call refuses a query builder without starting it', () => {
    const then = jest.fn();
    const mapper = newMapper();
    mapper.createMap(Inner, Inner);
    expect(failureOf(() => mapper.map({ x: { then } as never }, Inner, Inner)).code).toBe('UNEXPECTED_PROMISE');
    expect(then).not.toHaveBeenCalled();
  });

  it('the predicate of include() must answer at once', async () => {
    const mapper = newMapper();
    mapper.createMap(Inner, Inner).include(Inner, Inner, (async () => true) as never);
    await expect(mapper.mapAsync({}, Inner, Inner)).rejects.toMatchObject({ code: 'UNEXPECTED_PROMISE' });
  });

  it('an object that is needed to construct itself is an error, not a call that never ends', async () => {
    const mapper = newMapper();
    mapper
      .createMap(Link, Link)
      .preserveReferences()
      .convertUsing((link) => link.next as Link);
    const Box = defineModel('Box', { link: Link });
    mapper.createMap(Box, Box);
    const loop = new Link();
    loop.next = loop;
    // The converter gives an instance of the destination, which stays as it is.
    expect((await mapper.mapAsync({ link: loop }, Box, Box)).link).toBe(loop);

    const Node: any = defineModel('Node', { next: optional(() => Node) });
    mapper
      .createMap(Link, Node)
      .preserveReferences()
      .convertUsing((link) => ({ next: link.next }));
    expect(failureOf(() => mapper.map(loop, Link, Node)).code).toBe('CYCLE');
    await expect(mapper.mapAsync(loop, Link, Node)).rejects.toMatchObject({ code: 'CYCLE' });
  });

  it('a long loop is shown by its ends', () => {
    const mapper = newMapper();
    mapper.createMap(Link, Link);
    const links = Array.from({ length: 20 }, () => new Link());
    links.forEach((link, at) => (link.next = links[(at + 1) % 20]));
    const shown = '(Link -> Link -> Link -> Link -> ... -> Link -> Link -> Link)';
    expect(failureOf(() => mapper.map(links[0], Link, Link)).message).toContain(shown);
  });

  it('tryMap reports an object that fails at each place where references are preserved', () => {
    const Pair = defineModel('Pair', { a: Link, b: Link });
    const mapper = newMapper();
    mapper.createMap(Pair, Pair).preserveReferences();
    const wrong = { n: 'x' as never };
    const tried = mapper.tryMap({ a: wrong, b: wrong }, Pair, Pair);
    expect(tried.ok || tried.errors.map(({ path }) => path)).toEqual(['a.n', 'b.n']);
  });

  it('a converter that gives null skips the hooks, and a transform of values may give OMIT', () => {
    const hook = jest.fn();
    const mapper = newMapper();
    mapper
      .createMap(Flat, Inner)
      .convertUsing(() => null as never)
      .afterMap(hook);
    mapper.createMap(Inner, Inner).transformValues(Number, (n) => (n < 0 ? (OMIT as never) : n));
    expect(mapper.map({}, Flat, Inner)).toBeNull();
    expect(hook).not.toHaveBeenCalled();
    expect(mapper.map({ x: -1, y: 1 }, Inner, Inner)).toStrictEqual({ y: 1 });
  });

  it('passThrough leaves behind what an excluded class does not expose', () => {
    @Exclude()
    class User {
      @Expose() x = 1;
      @Expose() name = 'Ada';
      password = 'secret';
    }
    const mapper = newMapper();
    mapper.createMap(User, Inner).check('none').passThrough();
    expect(mapper.map(new User(), User, Inner)).toStrictEqual({ x: 1, name: 'Ada' });
  });

  it('passThrough leaves functions behind, copies lists, and refuses a loop', () => {
    const mapper = newMapper();
    mapper.createMap(Inner, Inner).passThrough();
    const source = { x: 1, list: [1], method: () => 1 };
    const dto: any = mapper.map(source, Inner, Inner);
    expect(dto).toStrictEqual({ x: 1, list: [1] });
    expect(dto.list).not.toBe(source.list);
    source.list.push(source.list as never);
    expect(failureOf(() => mapper.map(source, Inner, Inner))).toMatchObject({ code: 'CYCLE', path: 'list[1]' });
  });
});
