import 'reflect-metadata';
import type * as MappedTypes from '@nestjs/mapped-types';
import * as real from 'class-transformer';
import type * as Entry from 'nestjs-profile-mapper/class-transformer';
import type * as Core from 'nestjs-profile-mapper/core';
import { forAll } from '../properties/dice.js';
import { isListedCrash, laidOut, Program, type Decorators } from './programs.js';

const ENTRY = 'nestjs-profile-mapper/class-transformer';

/** A copy of its own, in an app where `class-transformer` is what `substitute` gives. */
function load(substitute: () => unknown) {
  jest.resetModules();
  for (const name of ['class-transformer', 'class-transformer/cjs/storage']) jest.doMock(name, substitute);
  return {
    entry: jest.requireActual<typeof Entry>(ENTRY),
    core: jest.requireActual<typeof Core>('nestjs-profile-mapper/core'),
    mappedTypes: jest.requireActual<typeof MappedTypes>('@nestjs/mapped-types'),
  };
}

const missing = () => {
  throw new Error('Cannot find module');
};

describe('without class-transformer', () => {
  const { entry, core, mappedTypes } = load(missing);
  const { Exclude, Expose, Transform, Type, instanceToPlain, plainToInstance } = entry;

  class Base {
    @Exclude() password: string = 'secret';
    @Expose() @Transform(({ value }) => `${value}!`) name: string = 'Ada';
  }
  class User extends Base {
    @Type(() => Date) born?: Date;
  }

  it('records decorators as class-transformer does', async () => {
    // Each decorator is applied twice, so that the two packages see the same classes.
    const twice =
      (name: keyof Decorators) =>
      (...args: unknown[]) =>
      (...place: unknown[]) =>
        [real, entry].forEach((from: any) => from[name](...args)(...place));
    const both = {
      Exclude: twice('Exclude'),
      Expose: twice('Expose'),
      Type: twice('Type'),
      Transform: twice('Transform'),
    };
    const compare = (call: (from: typeof real) => unknown) => {
      const [expected, result] = [real, entry].map((from) => {
        try {
          return laidOut(call(from));
        } catch (error) {
          return from === real && isListedCrash(error) ? undefined : 'throws';
        }
      });
      if (expected !== undefined) expect(result).toBe(expected);
    };
    await forAll(150, (dice) => {
      const program = new Program(dice, [both]);
      const [type, data, options] = [dice.pick(program.classes), program.object(2, true), program.options()];
      const compareBothWays = () => {
        compare((from) => from.instanceToPlain(data(), options));
        compare((from) => from.plainToInstance(type, data(), options));
      };
      compareBothWays();
      program.decorate(type);
      compareBothWays();
    });
    expect(real.instanceToPlain(new User())).toHaveProperty('password');
  });

  it("carries decorators over to Nest's mapped types", () => {
    const { IntersectionType, OmitType, PartialType, PickType } = mappedTypes;
    @Exclude()
    class Closed {
      @Expose() id?: number;
    }
    class Update extends PartialType(OmitType(User, ['born'])) {}
    class Dated extends IntersectionType(PickType(User, ['born']), Update) {}
    const plain = { password: 'given', name: 'Bo', born: 0 };
    expect(instanceToPlain(new Update())).toEqual({ name: 'Ada!' });
    expect({ ...plainToInstance(Update, plain) }).toEqual({ password: 'secret', name: 'Bo!', born: 0 });
    expect({ ...plainToInstance(Dated, plain) }).toEqual({ password: 'secret', name: 'Bo!', born: new Date(0) });
    expect({ ...plainToInstance(PartialType(Closed), { id: 1, more: 2 }) }).toEqual({ id: 1 });
    expect({ ...plainToInstance(PickType(Closed, ['id']), { id: 1, more: 2 }) }).toEqual({ id: 1, more: 2 });
  });

  it('has decorators that the mapper reads', () => {
    class Account extends mappedTypes.OmitType(User, ['born']) {}
    class SessionDto {
      @Expose() name!: string;
      @Expose() password?: string;
    }
    for (const Source of [User, Account]) {
      for (const strategy of [core.classes(), core.classes({ classTransformer: entry })]) {
        const mapper = core.createMapper({ strategy, runTransforms: true });
        mapper.createMap(Source, SessionDto).check('none');
        expect(JSON.stringify(mapper.map(new Source(), Source, SessionDto))).toBe('{"name":"Ada!"}');
      }
    }
  });

  it('shares its records with another copy, also those that come late', () => {
    class Session extends User {
      token = 'secret';
    }
    const other = load(missing).entry;
    const both = () => [entry, other].map((from) => from.instanceToPlain(new Session()));
    expect(both()).toEqual(Array(2).fill({ name: 'Ada!', token: 'secret' }));
    other.Exclude()(Session.prototype, 'token');
    expect(both()).toEqual(Array(2).fill({ name: 'Ada!' }));
  });
});

it('serves as an alias of class-transformer', () => {
  const { entry } = load(() => jest.requireActual(ENTRY));
  class User {
    id = 1;
    @entry.Exclude() password = 'secret';
  }
  expect(entry.instanceToPlain(new User())).toEqual({ id: 1 });
});
