import { AutoMap, createMapper } from 'nestjs-profile-mapper/core';

class User {
  @AutoMap() name: string = 'Ada';
  @AutoMap() secret: string = 'sesame';
}
class UserDto {
  @AutoMap() name: string;
  constructor(user: User) {
    this.name = user.name;
  }
}
class Account {
  readonly #name: string;
  constructor(name: string, _limit?: number) {
    this.#name = name;
  }
  get name() {
    return this.#name;
  }
}

describe('a destination that its constructor fills', () => {
  it.each([
    [UserDto, '.convertUsing((source) => new UserDto(source))', (user: User) => new UserDto(user)],
    [Account, '.convertUsing((source) => new Account(...))', (user: User) => new Account(user.name)],
  ])('%p has a one-line way in, which the problem names', (Destination: any, line, convert) => {
    const mapper = createMapper({ strict: true });
    const map = mapper.createMap(User, Destination);
    expect(() => mapper.validate()).toThrow(line);

    map.convertUsing(convert);
    const result: any = mapper.map(new User(), User, Destination);
    expect([result instanceof Destination, result.name, result.secret]).toEqual([true, 'Ada', undefined]);
  });
});
