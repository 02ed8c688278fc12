import { PartialType } from '@nestjs/swagger';
import { Exclude, Expose, plainToInstance } from 'class-transformer';
import { IsInt, IsOptional, IsString } from 'class-validator';
import { AutoMap, type Mapper } from 'nestjs-profile-mapper/core';
import { Column, Entity, ManyToOne, PrimaryGeneratedColumn, RelationId, VirtualColumn } from 'typeorm';
import { asEs2021 } from '../model/support.js';
import { expectHazard, expectSafe, mapping, updating } from './support.js';

@Entity()
class Team {
  @PrimaryGeneratedColumn() id!: number;
}
@Entity()
class User {
  @PrimaryGeneratedColumn() id!: number;
  @Column() name!: string;
  @Column() @Expose({ groups: ['me'] }) email!: string;
  @Column() password!: string;
  @Column({ update: false }) login!: string;
  @Column({ insert: false, default: 0 }) visits!: number;
  @VirtualColumn({ query: () => 'SELECT 1' }) rank!: number;
  @ManyToOne(() => Team) team!: Team;
  @RelationId('team') teamId!: number;
}

describe('a member of a request that is not written', () => {
  const unwritten = (member: string, when: 'start-up' | 'call', result = {}) =>
    ({ code: 'UNWRITTEN_MEMBER', member, when, result }) as const;

  it("is a hazard if the entity's groups hold it back, in a call that names none", async () => {
    class SignUp {
      @IsOptional() @IsString() email?: string;
    }
    const body = { email: 'a@example.com' };
    const program = mapping(body, SignUp, User);
    await expectHazard(program, unwritten('email', 'call'));
    await expectSafe(mapping({}, SignUp, User), {});
    await expectSafe({ ...program, call: (mapper) => mapper.map(body, SignUp, User, { groups: ['me'] }) }, body);
    await expectSafe({ ...program, call: (mapper) => mapper.map(body, SignUp, User, { groups: ['guest'] }) }, {});
  });

  it('is a hazard if it is excluded, until a rule writes it or it is ignored', async () => {
    class SignUp {
      @IsString() @Exclude({ toPlainOnly: true }) password!: string;
    }
    const body = { password: 'sesame' };
    const rule = (map: any) => map.forMember('password', (m: any) => m.mapFrom('password'));
    await expectHazard(mapping(body, SignUp, User), unwritten('password', 'start-up'));
    await expectSafe(mapping(body, SignUp, User, rule), body);
    await expectSafe(
      mapping(body, SignUp, User, (map) => map.ignoreSource('password')),
      {},
    );
  });

  it('is a hazard if its field has no decorator', async () => {
    class SignUp {
      @IsString() name!: string;
      password!: string;
    }
    const body = { name: 'Ada', password: 'sesame' };
    await expectHazard(mapping(body, SignUp, User), unwritten('password', 'start-up', { name: 'Ada' }));

    const Old = asEs2021('export class Old { @IsString() name: string; password: string }', { IsString }).Old;
    await expectHazard(mapping(plainToInstance(Old, body), Old, User), unwritten('password', 'call', { name: 'Ada' }));
  });

  it('is none for a key that the client made up, where the class shows all its fields', async () => {
    class SignUp {
      @IsString() name!: string;
    }
    class Patch extends PartialType(SignUp) {}
    await expectSafe(mapping(plainToInstance(Patch, { name: 'Ada', password: 'x' }), Patch, User), { name: 'Ada' });
  });

  it('is a hazard if reverseMap() cannot invert its function', async () => {
    class UserDto {
      @AutoMap() name!: string;
    }
    const maps = (mapper: Mapper) =>
      mapper
        .createMap(User, UserDto)
        .forMember('name', (m) => m.mapFrom((user) => user.name.toUpperCase()))
        .reverseMap();
    const call = (mapper: Mapper) => mapper.map({ name: 'ADA' }, UserDto, User);
    await expectHazard({ maps, call }, unwritten('name', 'start-up'));
    await expectSafe({ maps: (mapper) => maps(mapper).ignoreSource('name'), call }, {});
  });
});

describe('a target that the ORM does not store', () => {
  const requestWith = (member: string, type: (() => PropertyDecorator) & object) => {
    class Request {}
    type()(Request.prototype, member);
    return Request;
  };
  const unstored = (member: string, when: 'start-up' | 'call', result: object) =>
    ({ code: 'UNSTORED_MEMBER', member, when, result }) as const;

  it.each(['teamId', 'rank'])('is a hazard at start-up for %s', async (member) => {
    const body = { [member]: 4 };
    await expectHazard(mapping(body, requestWith(member, IsInt), User), unstored(member, 'start-up', body));
  });

  it('is none for a @RelationId whose key is linked too', async () => {
    const link = (map: any) => map.forMember('team', (m: any) => m.mapFrom('teamId').link());
    await expectSafe(mapping({ teamId: 4 }, requestWith('teamId', IsInt), User, link), { team: { id: 4 }, teamId: 4 });
  });

  it('is a hazard under insert: false only in a new row', async () => {
    const Request = requestWith('visits', IsInt);
    await expectHazard(mapping({ visits: 4 }, Request, User), unstored('visits', 'call', { visits: 4 }));
    await expectSafe(updating({ visits: 4 }, { id: 1, visits: 0 }, Request, User), { id: 1, visits: 4 });
    await expectSafe(mapping({ visits: 4 }, PartialType(Request), User), { visits: 4 });
  });

  it('is a hazard under update: false only where a stored value would change', async () => {
    const Request = requestWith('login', IsString);
    const stored = { id: 1, login: 'ada' };
    await expectHazard(
      updating({ login: 'eve' }, stored, Request, User),
      unstored('login', 'call', { id: 1, login: 'eve' }),
    );
    await expectHazard(
      mapping({ login: 'eve' }, PartialType(Request), User),
      unstored('login', 'call', { login: 'eve' }),
    );
    await expectSafe(updating({ login: 'ada' }, stored, Request, User), stored);
    await expectSafe(mapping({ login: 'eve' }, Request, User), { login: 'eve' });
  });
});
