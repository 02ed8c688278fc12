import { AutoMap, defineModel, Hide, MapperProfile, type MappingStrategy } from 'nestjs-profile-mapper/core';
import { reportOf } from '../errors/caught';
import { describeBothWays, failureOf, problemsOf } from '../support';

class User {
  @AutoMap() id: number = 1;
  @AutoMap() name: string = 'ada';
  @Hide() hash = 'h';
}
class UserDto {
  @AutoMap() name!: string;
}
const Team = defineModel('Team', { lead: User, members: [User] });
const TeamDto = defineModel('TeamDto', { lead: UserDto, members: [UserDto] });
const team = { lead: new User(), members: [new User()] };

describeBothWays('constructUsing', (newMapper) => {
  const given: unknown[] = [];
  class Account {
    @AutoMap() name!: string;
    constructor(readonly id: number) {
      given.push(id);
      if (id === undefined) throw new Error('An id is needed.');
    }
  }
  const Accounts = defineModel('Accounts', { lead: Account, members: [Account] });

  it('builds a class whose constructor needs arguments, and never calls it empty', async () => {
    given.length = 0;
    const mapper = newMapper();
    mapper.createMap(Team, Accounts);
    mapper
      .createMap(User, Account)
      .constructUsing((user, context) => new Account(user.id + Number(context)))
      .reverseMap();
    expect(problemsOf(mapper)).toEqual([]);
    const account = { id: 11, name: 'ada' };
    expect(mapper.map(team, Team, Accounts, { context: 10 })).toEqual({ lead: account, members: [account] });
    expect(await mapper.mapAsync(new User(), Account, { context: 10 })).toBeInstanceOf(Account);
    expect(given).toEqual([11, 11, 11]);
  });

  it('is asked for at start-up where the constructor throws', () => {
    const mapper = newMapper();
    mapper.createMap(User, Account);
    expect(problemsOf(mapper)).toEqual(['NOT_CONSTRUCTIBLE']);
  });

  it('may be async, and is not run for the target of mapInto', async () => {
    const factory = jest.fn(async () => new Account(5));
    const mapper = newMapper();
    mapper.createMap(User, Account).constructUsing(factory);
    expect(await mapper.mapAsync(new User(), Account)).toEqual({ id: 5, name: 'ada' });
    expect(mapper.mapInto(new User(), new Account(6), Account)).toEqual({ id: 6, name: 'ada' });
    expect(factory).toHaveBeenCalledTimes(1);
  });

  it.each([(user: User) => user, () => undefined as any])('must give a new object', (factory) => {
    const mapper = newMapper();
    mapper.createMap(User, UserDto).constructUsing(factory);
    expect(failureOf(() => mapper.map(new User(), UserDto)).code).toBe('RULE_FAILED');
  });
});

describeBothWays('convertUsing on a map', (newMapper) => {
  it('replaces the map wherever it is used, and its result is cut', async () => {
    const mapper = newMapper();
    mapper.createMap(Team, TeamDto);
    mapper.createMap(User, UserDto).convertUsing((user, context) => ({ ...user, name: String(context) }));
    const dto = Object.assign(new UserDto(), { name: 'x' });
    expect(mapper.map(team, Team, TeamDto, { context: 'x' })).toStrictEqual({ lead: dto, members: [dto] });
    expect(await mapper.mapAsync(new User(), UserDto, { context: 'x' })).toStrictEqual(dto);
  });

  it('lets no source through whole', () => {
    const mapper = newMapper();
    mapper.createMap(User, UserDto).convertUsing((user) => user);
    expect(mapper.map(new User(), UserDto)).toEqual({ name: 'ada' });
  });

  it('updates the target of mapInto', () => {
    const mapper = newMapper();
    mapper.createMap(User, UserDto).convertUsing(() => ({ name: 'new' }));
    const target = { name: 'old' };
    expect(mapper.mapInto(new User(), target, UserDto)).toBe(target);
    expect(target).toEqual({ name: 'new' });
  });
});

describeBothWays('hooks', (newMapper) => {
  it("run for every object, in order, with the call's own for the top level only", () => {
    const log: string[] = [];
    const note = (text: string) => (_: unknown, d: any) => log.push(`${text}${(d.name ?? d.lead) ? '*' : ''}`);
    const mapper = newMapper();
    mapper
      .createMap(Team, TeamDto)
      .afterMap(note('after 1'))
      .afterMap(note('after 2'))
      .beforeMap(note('before'))
      .transformResult((s, d) => (note('result')(s, d), d));
    mapper.createMap(User, UserDto).beforeMap(note('user')).afterMap(note('user'));
    mapper.mapArray([team, team], Team, TeamDto, { beforeMap: note('call'), afterMap: note('call') });
    const once = ['before', 'call', 'user', 'user*', 'user', 'user*', 'after 1*', 'after 2*', 'call*', 'result*'];
    expect(log).toEqual([...once, ...once]);
  });

  it('replace the result only by transformResult, whose result is cut', () => {
    const mapper = newMapper();
    const map = mapper
      .createMap(User, UserDto)
      .beforeMap(() => ({ name: 'x' }))
      .afterMap(() => ({ name: 'x' }));
    expect(mapper.map(new User(), UserDto)).toEqual({ name: 'ada' });
    map.transformResult((user) => ({ ...user, name: 'replaced' }));
    expect(mapper.map(new User(), UserDto)).toEqual({ name: 'replaced' });
  });

  it('let no source through whole by transformResult, which replaces the result of mapInto too', () => {
    const mapper = newMapper();
    mapper.createMap(User, UserDto).transformResult((user) => Object.assign(new User(), user, { name: 'new' }));
    expect(mapper.map(new User(), UserDto)).toEqual({ name: 'new' });
    const target = { name: 'old' };
    expect([mapper.mapInto(new User(), target, UserDto), target]).toEqual([{ name: 'new' }, { name: 'ada' }]);
  });

  it('fail at the place of their object', () => {
    const mapper = newMapper();
    mapper.createMap(Team, TeamDto);
    mapper.createMap(User, UserDto).afterMap((user) => {
      if (user !== team.lead) throw new Error('No.');
    });
    expect(failureOf(() => mapper.map(team, Team, TeamDto))).toMatchObject({ code: 'RULE_FAILED', path: 'members[0]' });
  });
});

describeBothWays('passThrough and ignoreSource', (newMapper) => {
  class Stored {
    @AutoMap() id: number = 1;
  }
  const strategy: MappingStrategy = {
    describe: (model) => (model === Stored ? { entity: true, members: [] } : undefined),
  };
  const mapperWith = (except?: 'id'[]) => {
    const mapper = newMapper({ strategy });
    mapper.createMap(User, UserDto).passThrough({ except });
    return (extra: object) => mapper.map(Object.assign(new User(), extra), UserDto);
  };

  it('passes the other keys, but for exceptions and hidden members', () => {
    expect(mapperWith()({ extra: [1] })).toEqual({ name: 'ada', id: 1, extra: [1] });
    expect(mapperWith(['id'])({})).toEqual({ name: 'ada' });
  });

  it('passes no entity, however deep it lies', () => {
    const extra = { one: new Stored(), list: [new Stored()], deep: { a: new Stored() } };
    expect(mapperWith()(extra)).toEqual({ name: 'ada', id: 1 });
  });

  it('changes no prototype', () => {
    const mapper = newMapper();
    mapper.createMap(User, UserDto).passThrough();
    const dto = mapper.map(JSON.parse('{"name":"n","__proto__":{"admin":true},"constructor":1}'), User, UserDto);
    expect([Object.getPrototypeOf(dto), dto.constructor]).toEqual([UserDto.prototype, UserDto]);
  });

  it('keeps an ignored source member from convention', () => {
    const mapper = newMapper();
    mapper.createMap(User, UserDto).ignoreSource('name');
    expect(problemsOf(mapper)).toEqual(['UNMAPPED_MEMBER name']);
  });
});

describeBothWays('groups and versions', (newMapper) => {
  class Staff {
    @AutoMap() name: string = 'n';
    @AutoMap({ groups: ['hr'] }) salary = 1;
    @AutoMap() phone: string = 'p';
    @AutoMap() fax: string = 'f';
  }
  class StaffDto {
    @AutoMap() name!: string;
    @AutoMap() salary?: number;
    @AutoMap({ groups: ['hr', 'self'] }) phone?: string;
    @AutoMap({ since: 2, until: 4 }) fax?: string;
  }
  const Firm = defineModel('Firm', { staff: [Staff], boss: Staff });
  const FirmDto = defineModel('FirmDto', { staff: [StaffDto], bossSalary: Number });
  const mapper = newMapper();
  mapper.createMap(Firm, FirmDto);
  mapper.createMap(Staff, StaffDto).reverseMap();
  const firm = { staff: [new Staff()], boss: new Staff() };

  it.each([
    [{}, { fax: 'f' }],
    [{ groups: ['self'] }, { phone: 'p', fax: 'f' }],
    [{ groups: ['other', 'hr'] }, { salary: 1, phone: 'p', fax: 'f' }],
    [{ version: 1 }, {}],
    [{ version: 2 }, { fax: 'f' }],
    [{ version: 4 }, {}],
  ])('%j lets %j in, at any depth and through a path', async (options, more: Record<string, unknown>) => {
    const dto = { staff: [{ name: 'n', ...more }], bossSalary: more.salary };
    expect(mapper.map(firm, Firm, FirmDto, options)).toEqual(dto);
    expect(await mapper.mapAsync(firm, Firm, FirmDto, options)).toEqual(dto);
  });

  it('guards the way back too', () => {
    const patch = { name: 'new', salary: 99, phone: 'new' };
    expect(mapper.mapInto(patch, new Staff(), StaffDto, Staff)).toEqual({ ...new Staff(), name: 'new' });
    expect(mapper.mapInto(patch, new Staff(), StaffDto, Staff, { groups: ['hr'] })).toMatchObject(patch);
  });
});

describeBothWays('profiles', (newMapper) => {
  class UserProfile extends MapperProfile {
    configure() {
      this.transformValues(String, (text) => text.toUpperCase());
      this.createMap(User, UserDto);
    }
  }
  class SuffixProfile extends MapperProfile {
    constructor(private readonly suffix: string) {
      super();
    }
    configure() {
      this.createMap(UserDto, UserDto).forMember('name', (m) => m.transform((name) => name + this.suffix));
    }
  }

  it('are added as classes, instances or the exports of a module, and keep their transforms to themselves', () => {
    const suffix = new SuffixProfile('x');
    for (const mapper of [
      newMapper().addProfile(UserProfile).addProfile(suffix),
      newMapper().addProfiles([UserProfile, suffix]),
      newMapper().addProfiles({ UserProfile, suffix, User, MapperProfile, answer: 42 }),
    ])
      expect(mapper.map(mapper.map(new User(), UserDto), UserDto)).toEqual({ name: 'ADAx' });
  });

  it('transform values after a map, and before the mapper', () => {
    class Marking extends MapperProfile {
      configure() {
        this.transformValues(String, (text) => `${text} profile`);
        this.createMap(User, UserDto).transformValues(String, (text) => `${text} map`);
      }
    }
    const mapper = newMapper()
      .transformValues(String, (text) => `${text} mapper`)
      .addProfile(Marking);
    expect(mapper.map(new User(), UserDto)).toEqual({ name: 'ada map profile mapper' });
  });

  it('are reported when added twice', () =>
    expect(problemsOf(newMapper().addProfiles([UserProfile, UserProfile]))).toEqual(['DUPLICATE_MAP']));

  class Early extends UserProfile {
    readonly map = this.createMap(User, UserDto);
  }
  class Late extends MapperProfile {
    // eslint-disable-next-line @typescript-eslint/no-misused-promises
    async configure() {}
  }
  it.each([User, SuffixProfile, Early, Late])('refuse %p', (profile) =>
    expect(reportOf(() => newMapper().addProfile(profile as any)).problems).toMatchObject([
      { code: 'INVALID_PROFILE' },
    ]),
  );
});
