import type { INestApplication, ModuleMetadata, Type } from '@nestjs/common';
import { MapperModule, MapperProfile, type Mapper, type MapperModuleOptions } from 'nestjs-profile-mapper';
import request from 'supertest';
import { compile } from './support.js';

export interface Setup extends Pick<ModuleMetadata, 'providers'> {
  maps: (profile: Pick<Mapper, 'createMap'>) => unknown;
  options?: MapperModuleOptions;
  before?: (app: INestApplication) => unknown;
}

const apps: INestApplication[] = [];
afterEach(() => Promise.all(apps.splice(0).map((app) => app.close())));

/** A listening app for one test, and the warnings of its mapper. */
export async function serve(controllers: Type[], { maps, options, before, providers = [] }: Setup) {
  class Profile extends MapperProfile {
    configure() {
      maps(this as never);
    }
  }
  const warnings: string[] = [];
  const root = MapperModule.forRoot({ logger: { warn: (text) => warnings.push(text) }, ...options });
  const module = await compile({ imports: [root], controllers, providers: [Profile, ...providers] });
  const app = module.createNestApplication({ logger: false });
  await before?.(app);
  await app.listen(0, '127.0.0.1');
  apps.push(app);
  return { app, http: request(app.getHttpServer()), warnings };
}
