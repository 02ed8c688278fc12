import { AutoMap, createMapper, defineModel, MapperProfile } from 'nestjs-profile-mapper/core';
import { problemsOf } from '../support.js';

// SWC, Vitest and plain JavaScript let through what tsc would refuse.
const User = defineModel('User', { name: String, email: String });

it.each([
  ['a selector of the source', (user: any) => user.email],
  ['a computation', (user: any) => `${user.email}!`],
  ['a method that is not called', (m: any) => m.ignore],
])('refuses %s in place of a rule', (_name, rule) => {
  const mapper = createMapper();
  mapper.createMap(User, User).forMember('name', rule);
  expect(problemsOf(mapper)).toEqual(['INVALID_RULE name']);
});

it('refuses rules as further arguments of createMap', () => {
  class Old extends MapperProfile {
    configure() {
      (this as any).createMap(User, User, () => undefined);
    }
  }
  const direct = createMapper();
  (direct as any).createMap(User, User, () => undefined);
  expect([problemsOf(direct), problemsOf(createMapper().addProfile(Old))]).toEqual([
    ['INVALID_RULE'],
    ['INVALID_RULE'],
  ]);
});

it.each([[[String]], [{ typeFn: () => String }], [class Bare {}.prototype], [null]])(
  'refuses @AutoMap(%j)',
  (given) => {
    expect(() => AutoMap(given as never)).toThrow(/INVALID_OPTION.*@AutoMap\(\(\) => \[Line\]\)/);
  },
);
