import { AutoMap } from 'nestjs-profile-mapper/core';
import { describeBothWays, failureOf } from '../support.js';

class User {
  @AutoMap() name: string = 'Ada';
}
class UserDto {
  @AutoMap() name!: string;
}

describeBothWays('a message says what to write', (newMapper) => {
  const messageOf = (rules: (map: any) => unknown, options?: object) => {
    const mapper = newMapper();
    rules(mapper.createMap(User, UserDto));
    return failureOf(() => mapper.map(new User(), User, UserDto, options)).message;
  };
  const named = (fn: (...args: any[]) => unknown) => (map: any) => map.forMember('name', (m: any) => m.mapFrom(fn));

  it('for a forgotten context', () => {
    const advice = 'map(value, Source, Dto, { context })';
    expect(messageOf(named((_user, context) => context.locale))).toContain(advice);
    expect(messageOf(named((_user, { locale }) => locale))).toContain(advice);
    expect(messageOf((map) => map.afterMap((_s: any, _d: any, context: any) => context.locale))).toContain(advice);
  });

  it('but blames no context that is there, or that the rule does not take', () => {
    expect(messageOf(named((user) => user.team.name))).not.toContain('context');
    expect(
      messageOf(
        named((_user, context) => context.user.id),
        { context: {} },
      ),
    ).not.toContain('context');
  });

  it('for a list that is given to map()', () => {
    const mapper = newMapper();
    mapper.createMap(User, UserDto);
    expect(() => mapper.map([new User()] as any, User, UserDto)).toThrow('mapArray(list, User, UserDto)');
    expect(() => mapper.map([new User()] as any, UserDto)).toThrow('mapArray(list, UserDto)');
  });
});
