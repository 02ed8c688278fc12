// An app that exports what the entries' functions return. Compiled with `declaration`, as Nest apps are,
// it must be able to name each of these types without reaching into the package's own files.
import * as nest from 'nestjs-profile-mapper';
import * as auto from 'nestjs-profile-mapper/automapper';
import * as core from 'nestjs-profile-mapper/core';
import * as plain from 'nestjs-profile-mapper/plain';
import * as orm from 'nestjs-profile-mapper/typeorm';
import type { Repository } from 'typeorm';

export enum A {
  X,
  Y,
}
export enum B {
  X = 'x',
  Y = 'y',
}
export class User {
  id!: number;
  name!: string;
  friends!: User[];
}
export class UserDto {
  id!: number;
  name!: string;
}

const words: Record<string, string> = {};
export const table = core.biMap({ a: 1 });
export const tables = [table.forward, table.both, core.biMap(words).reverse] as const;
export const enums = core.enumMap(A, B);
export const converters = [core.enumNames(A), core.each(enums), core.orNull(core.asDate), core.asUrl] as const;
export const ready = [core.asBigInt, core.asBoolean, core.asNumber, core.asString] as const;
export const ownConverter = core.twoWay(String, Number);
export const format = core.formatDate('en', { dateStyle: 'long' });

export const containers = [core.setOf(User), core.mapOf(Date), core.recordOf([Number])] as const;
export const unions = [core.tupleOf(String, User), core.enumOf(B), core.oneOf('a', User)] as const;
export const absent = [core.nullable(String), core.optional(() => User)] as const;
export const Row = core.defineModel('Row', { id: Number, kind: core.enumOf(A), note: core.optional(String) });
export const Typed = core.defineModel<{ id: number }>('Typed', { id: Number });
export const decorators = [core.AutoMap(), core.Hide(), core.Ignore(), core.MapFrom('name')] as const;
export const markers = [core.AUTO, core.IGNORE, core.OMIT] as const;
export const strategies = [core.classes(), orm.typeorm()] as const;
export class Picked extends core.MapperPickType(User, ['id']) {}
export class Omitted extends core.MapperOmitType(User, ['id']) {}
export class Partly extends core.MapperPartialType(User) {}
export class Joined extends core.MapperIntersectionType(Picked, UserDto) {}

export const mapper = core.createMapper();
export const builder = mapper.createMap(User, UserDto);
export const builders = [builder.reverseMap(), builder.withContext<Date>(), mapper.createMap(Row, Typed)] as const;
export const rule = (m: core.MemberBuilder<User, UserDto, unknown, string, string>) =>
  m.mapFrom('name').transform((name) => name.trim());
export const maybe = (user: User) => (user.id > 0 ? user.name : core.OMIT);
export const toDto = mapper.toFunction(User, UserDto);
export const mapAny = <T extends User | null>(user: T) => mapper.map(user, User, UserDto);
export const results = [mapper.tryMap(new User(), UserDto), mapper.mapStream([new User()], UserDto)] as const;
export const parsed = [mapper.parse({}, Row), mapper.tryParse([], [Row])] as const;
export const explanation = mapper.explain(User, UserDto);
export const explained = explanation.members;
export const trace = mapper.trace(new User(), User, UserDto);
export const timings = trace.timings;
export const problems = (error: core.MapperConfigError) => error.problems.map(({ code }) => code);
export const code = (error: core.MappingError) => error.code;
export class UserProfile extends core.MapperProfile {
  configure() {
    return void this.users();
  }

  users() {
    return this.createMap(User, UserDto);
  }
}

export const modules = [nest.MapperModule.forRoot(), nest.MapperModule.forFeature([UserProfile])] as const;
export const injection = [nest.InjectMapper(), nest.getMapperToken()] as const;
export const edges = [nest.MapResponse(User, Row), nest.MapInterceptor(User, Row), nest.MapPipe(Row, User)] as const;
export const validate = nest.classValidator();

export const list = (users: Repository<User>) => orm.projectTo(mapper, users, UserDto);
export const one = (users: Repository<User>) => orm.projectOne(mapper, users, UserDto, { where: { id: 1 } });
export const page = (users: Repository<User>) => orm.projectAndCount(mapper, users, UserDto);
export const findOptions = (users: Repository<User>) => orm.findOptionsFor(mapper, users, UserDto);

export const numbers = [plain.count(), plain.sum('a.b'), plain.average(), plain.stdDev()] as const;
export const conditions = [plain.every('a'), plain.none('a')] as const;
export const columns = [plain.max('a'), plain.min(), plain.distinct('a'), plain.histogram('a')] as const;
export const subsets = [
  plain.where('a'),
  plain.where('a', plain.sum('b')),
  plain.groupBy('a', plain.sum('b')),
] as const;
export const summary = plain.aggregate([{ a: 1 }], { groups: plain.groupBy('a') });
export const fields = plain.fieldMap<{ a: { b: 1 } }>()({ 'a.b': 'c.d' });
export const picked = plain.pick({ a: { b: 1 } }, { a: { b: true } });
export const renamed = plain.renameKeys({ a_b: [{ c_d: 1 }] }, 'camelCase');
export const changed = plain.mapDeep({ a: [{ b: 1 }] }, { number: String });
export const record = plain.mapRecord({ a: 1 }, String);

export const autoStrategies = [auto.classes(), auto.pojos(), new auto.SnakeCaseNamingConvention()] as const;
export const autoMapper = auto.createMapper({ strategyInitializer: auto.classes() });
export const mapping = auto.createMap(autoMapper, User, UserDto);
export const functions = [auto.mapFrom((user: User) => user.id), auto.ignore(), auto.fromValue(1)] as const;
export const fallbacks = [auto.nullSubstitution(''), auto.undefinedSubstitution(0), auto.condition(Boolean)] as const;
export const configurations = [auto.extend(mapping), auto.forMember((dto: UserDto) => dto.id, auto.ignore())] as const;
export const autoEdges = [auto.MapInterceptor(User, UserDto), auto.MapPipe(UserDto, User)] as const;
export const autoModule = auto.AutomapperModule.forRoot({ strategyInitializer: auto.classes() });
