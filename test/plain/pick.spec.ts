import { pick } from 'nestjs-profile-mapper/plain';
import { failureOf } from '../convert/failure-of.js';

describe('pick', () => {
  it('keeps the listed members at every depth, through lists', () => {
    const users = [{ name: 'Ada', hash: 'x', roles: [[{ title: 'admin', key: 1 }], []] }];
    expect(pick(users, { name: true, hash: false, roles: { title: true } })).toStrictEqual([
      { name: 'Ada', roles: [[{ title: 'admin' }], []] },
    ]);
  });

  it('keeps null and falsy values, and writes nothing for what is absent', () => {
    const value: any = { a: null, b: 0, c: undefined, list: [null, undefined] };
    const picked = pick(value, { a: { x: true }, b: true, c: true, d: { x: true }, list: { x: true } });
    expect(picked).toStrictEqual({ a: null, b: 0, list: [null, undefined] });
    expect([pick(null as any, { a: true }), pick(undefined as any, { a: true })]).toEqual([null, undefined]);
  });

  it('reads the getters of an instance, but nothing that every object inherits', () => {
    class User {
      first = 'Ada';
      get initial() {
        return this.first[0];
      }
    }
    expect(pick(new User() as any, { initial: true, constructor: true, toString: true })).toStrictEqual({
      initial: 'A',
    });
  });

  it('picks from the items of a Set and the values of a Map', () => {
    const item = { a: 1, b: 2 };
    expect(pick({ set: new Set([item]), map: new Map([['k', item]]) }, { set: { a: true }, map: { b: true } })).toEqual(
      {
        set: new Set([{ a: 1 }]),
        map: new Map([['k', { b: 2 }]]),
      },
    );
  });

  it('copies the plain data under true, and hands on instances', () => {
    const value = { meta: { tags: ['a'], at: new Date() } };
    const { meta } = pick(value, { meta: true });
    expect(meta).toEqual(value.meta);
    expect(meta.tags).not.toBe(value.meta.tags);
    expect(meta.at).toBe(value.meta.at);
  });

  it('refuses a scalar or a promise where members are listed', () => {
    const error = failureOf(() => pick({ roles: [{}, 'secret'] } as any, { roles: { title: true } }));
    expect(error).toMatchObject({ code: 'CONVERSION_FAILED', path: 'roles[1]' });
    expect(error.message).not.toContain('secret');
    const lazy = { boss: Promise.resolve({}) } as any;
    expect(failureOf(() => pick(lazy, { boss: { name: true } }))).toMatchObject({
      code: 'UNEXPECTED_PROMISE',
      path: 'boss',
    });
  });

  it('follows a back reference as far as the list goes', () => {
    const order: any = { id: 1 };
    order.lines = [{ order }];
    expect(pick(order, { lines: { order: { id: true } } })).toEqual({ lines: [{ order: { id: 1 } }] });
  });

  it('picks from a tree with a list that refers to itself', () => {
    const allowed: any = { id: true };
    allowed.children = allowed;
    const tree: any = { id: 1, x: 0, children: [{ id: 2, x: 0, children: [] }] };
    expect(pick(tree, allowed)).toEqual({ id: 1, children: [{ id: 2, children: [] }] });
    tree.children[0].children.push(tree);
    expect(failureOf(() => pick(tree, allowed))).toMatchObject({ code: 'CYCLE', path: 'children[0].children[0]' });
  });

  it.each([[['a']], [true], [undefined], [{ a: 1 }], [{ a: { b: null } }]])('refuses the allow-list %j', (allowed) => {
    expect(failureOf(() => pick({} as any, allowed as any)).code).toBe('INVALID_ARGUMENT');
  });
});
