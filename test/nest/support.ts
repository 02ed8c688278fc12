import 'reflect-metadata';
import { Module, type INestApplication, type ModuleMetadata, type Type } from '@nestjs/common';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { Test } from '@nestjs/testing';
import { AutoMap, MapperConfigError, MapperProfile } from 'nestjs-profile-mapper';
import request from 'supertest';

export class User {
  @AutoMap() id: number = 1;
  @AutoMap() name: string = 'Ada';
  @AutoMap() passwordHash: string = 'secret-hash';
}

export class UserDto {
  @AutoMap() id!: number;
  @AutoMap() name!: string;
}

export class UserProfile extends MapperProfile {
  configure() {
    this.createMap(User, UserDto);
  }
}

export const ADA = { id: 1, name: 'Ada' };

export function moduleOf(metadata: ModuleMetadata, name = 'FeatureModule'): Type {
  const type = { [name]: class {} }[name]!;
  Module(metadata)(type);
  return type;
}

export const compile = (metadata: ModuleMetadata) => Test.createTestingModule(metadata).compile();

export const start = async (metadata: ModuleMetadata) => (await compile(metadata)).init();

/** The problems that stop the app from starting. */
export async function startUpProblems(metadata: ModuleMetadata) {
  try {
    await start(metadata);
    return [];
  } catch (error) {
    if (error instanceof MapperConfigError) return error.problems;
    throw error;
  }
}

export const problem = (code: string, map: string, message: RegExp) =>
  expect.objectContaining({ code, map, message: expect.stringMatching(message) });

/** Runs a suite against one listening app on each platform. */
export function describeOverHttp(name: string, metadata: ModuleMetadata, suite: (http: () => request.Agent) => void) {
  describe.each([
    ['Express', () => new ExpressAdapter()],
    ['Fastify', () => new FastifyAdapter()],
  ])(`${name} (%s)`, (_platform, adapter) => {
    let app: INestApplication;
    beforeAll(async () => {
      app = (await compile(metadata)).createNestApplication(adapter(), { logger: false });
      await app.listen(0, '127.0.0.1');
    });
    afterAll(() => app.close());
    suite(() => request(app.getHttpServer()));
  });
}

export const later = <T>(value: T, ms = 5) => new Promise<T>((resolve) => setTimeout(resolve, ms, value));

export const BARE_500 = { statusCode: 500, message: 'Internal server error' };
