import { Inject, Injectable, Scope } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import { AutoMap, getMapperToken, InjectMapper, Mapper, MapperModule, MapperProfile } from 'nestjs-profile-mapper';
import { compile, moduleOf, problem, start, startUpProblems, User, UserDto, UserProfile } from './support.js';

class Urls {}
const withRoot = (...providers: any[]) => startUpProblems({ imports: [MapperModule.forRoot()], providers });

@Injectable()
class NeedyProfile extends UserProfile {
  constructor(readonly urls: Urls) {
    super();
  }
}

describe('start-up leads to the fix when', () => {
  it('several profiles of several mappers are wrong, in one report', async () => {
    class TypoDto {
      @AutoMap() nmae!: string;
    }
    class TypoProfile extends MapperProfile {
      configure() {
        this.createMap(User, TypoDto);
      }
    }
    class ThrowingProfile extends MapperProfile {
      override readonly mapperName = 'admin';
      configure() {
        throw new Error('no settings');
      }
    }
    const imports = [MapperModule.forRoot(), MapperModule.forRoot({ name: 'admin' })];
    expect(await startUpProblems({ imports, providers: [TypoProfile, ThrowingProfile] })).toEqual([
      problem('UNMAPPED_MEMBER', 'User -> TypoDto', /Did you mean 'name'/),
      problem('INVALID_PROFILE', 'ThrowingProfile', /no settings/),
    ]);
  });

  it.each([[[]], [[MapperModule]]])('forRoot() is missing for a profile (imports: %p)', async (imports) => {
    expect(await startUpProblems({ imports, providers: [UserProfile] })).toEqual([
      problem('MAPPER_NOT_FOUND', 'UserProfile', /Add MapperModule.forRoot\(\) to the imports of the root module/),
    ]);
  });

  it('forRoot() is missing for @InjectMapper', async () => {
    class Service {
      constructor(@InjectMapper('admin') readonly mapper: Mapper) {}
    }
    await expect(compile({ providers: [Service] })).rejects.toThrow("MapperModule.forRoot({ name: 'admin' })");
  });

  it('forRoot() is imported twice', async () => {
    const imports = [MapperModule.forRoot(), moduleOf({ imports: [MapperModule.forRoot({ flatten: false })] })];
    expect(await startUpProblems({ imports })).toEqual([
      problem('INVALID_OPTION', 'MapperModule.forRoot()', /imported more than once/),
    ]);
  });

  it('a profile names an unknown mapper, or none where all are named', async () => {
    class LostProfile extends UserProfile {
      override readonly mapperName = 'admni';
    }
    const imports = [MapperModule.forRoot({ name: 'admin' })];
    expect(await startUpProblems({ imports, providers: [LostProfile, UserProfile] })).toEqual([
      problem('MAPPER_NOT_FOUND', 'LostProfile', /no mapper named 'admni'.*Did you mean 'admin'/),
      problem('MAPPER_NOT_FOUND', 'UserProfile', /no default mapper.*set mapperName to one of 'admin'/),
    ]);
  });

  it('a profile with dependencies lacks @Injectable()', async () => {
    class BareProfile extends UserProfile {
      constructor(readonly urls: Urls) {
        super();
      }
    }
    expect(await withRoot(BareProfile, Urls)).toEqual([problem('INVALID_PROFILE', 'BareProfile', /Add @Injectable/)]);
    Inject(Urls)(BareProfile, undefined, 0);
    expect(await withRoot(BareProfile, Urls)).toEqual([]);
  });

  it('two modules provide one profile with different dependencies', async () => {
    const features = ['AModule', 'BModule'].map((name) => moduleOf({ providers: [NeedyProfile, Urls] }, name));
    expect(await startUpProblems({ imports: [MapperModule.forRoot(), ...features] })).toEqual([
      problem('INVALID_PROFILE', 'NeedyProfile', /both AModule and BModule.*one module only/),
    ]);
  });

  @Injectable({ scope: Scope.REQUEST })
  class ScopedProfile extends UserProfile {}
  @Injectable()
  class RequestProfile extends UserProfile {
    @Inject(REQUEST) request: unknown;
  }

  it.each([
    ['by its own scope', [ScopedProfile], 'ScopedProfile', /^It is request-scoped.*context/],
    [
      'by a dependency',
      [NeedyProfile, { provide: Urls, useClass: Urls, scope: Scope.REQUEST }],
      'NeedyProfile',
      /request-scoped Urls.*context/,
    ],
    ['by injecting the request', [RequestProfile], 'RequestProfile', /request-scoped REQUEST.*context/],
    [
      'as a factory',
      [{ provide: UserProfile, useFactory: () => new UserProfile(), scope: Scope.REQUEST }],
      'UserProfile',
      /context/,
    ],
  ])('a profile is request-scoped %s', async (_way, providers, name, message) => {
    expect(await withRoot(...providers)).toEqual([problem('INVALID_PROFILE', name, message)]);
    const app = await compile({ imports: [MapperModule.forRoot()], providers });
    expect(() => app.get(Mapper).map(new User(), User, UserDto)).toThrow(/request-scoped/);
  });

  it('a profile is transient', async () => {
    expect(await withRoot({ provide: UserProfile, useClass: UserProfile, scope: Scope.TRANSIENT })).toEqual([
      problem('INVALID_PROFILE', 'UserProfile', /Remove its scope/),
    ]);
  });

  it.each([
    [() => MapperModule.forFeature([User as never]), /Entry 0 is User, not a class that extends MapperProfile/],
    [() => MapperModule.forFeature([UserProfile, undefined as never]), /Entry 1 is undefined.*circular import/],
    [() => MapperModule.forFeature(UserProfile as never), /takes a list/],
    [() => MapperModule.forRoot({ name: '' }), /name is text, not empty text/],
    [() => MapperModule.forRoot({ stratgy: [] } as never), /Did you mean 'strategy'/],
    [() => MapperModule.forRootAsync({}), /exactly one of useFactory, useClass and useExisting/],
    [() => MapperModule.forRootAsync({ useFactory: () => ({}), flatten: false } as never), /no option 'flatten'/],
    [() => MapperModule.forRootAsync({ useFactory: () => ({ name: 'a' }) as never }), /Put it beside the factory/],
    [() => MapperModule.forRootAsync({ useFactory: () => undefined as never }), /options, not undefined/],
    [() => MapperModule.forRootAsync({ useClass: Urls as never }), /Urls has no createMapperOptions/],
  ])('the module is given wrong arguments (%#)', async (module, message) => {
    await expect((async () => start({ imports: [module()] }))()).rejects.toThrow(message);
  });
});

it('says where a profile belongs when its map is not found', async () => {
  const app = await start({ imports: [MapperModule.forRoot()] });
  expect(() => app.get(Mapper).map(new User(), User, UserDto)).toThrow(/module's providers/);
});

it.each([[getMapperToken()], [Mapper]])(
  'accepts a profile beside a stub under %p, with no forRoot()',
  async (provide) => {
    expect(await startUpProblems({ providers: [UserProfile, { provide, useValue: {} }] })).toEqual([]);
  },
);
