import 'reflect-metadata';
import { Module, type ModuleMetadata, type PipeTransform, type Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { Mapper, MapperConfigError, MapperModule, MapperProfile, type MapperOptions } from 'nestjs-profile-mapper';

declare global {
  /** That of Jest, of Vitest or of node:test. */
  function it(name: string, test: () => unknown): void;
}

export const hasTypeMetadata = process.env.TYPE_METADATA !== 'none';

const QUIET = { logger: false, abortOnError: false } as const;

export function moduleOf(metadata: ModuleMetadata): Type {
  @Module(metadata)
  class TestModule {}
  return TestModule;
}

export function profileOf(...pairs: [Type, Type][]): Type<MapperProfile> {
  return class extends MapperProfile {
    configure() {
      for (const [source, destination] of pairs) this.createMap(source, destination);
    }
  };
}

export async function start(profile: Type<MapperProfile>, options?: MapperOptions): Promise<Mapper> {
  const root = moduleOf({ imports: [MapperModule.forRoot(options)], providers: [profile] });
  return (await NestFactory.createApplicationContext(root, QUIET)).get(Mapper);
}

/** What stopped a start-up, as `CODE member`. */
export async function problemsOf(starting: Promise<unknown>): Promise<string[]> {
  try {
    await starting;
    return [];
  } catch (error) {
    if (!(error instanceof MapperConfigError)) throw error;
    return error.problems.map(({ code, member }) => (member ? `${code} ${member}` : code));
  }
}

/** The value as a client would get it. */
export const json = (value: unknown) => JSON.parse(JSON.stringify(value));

/** Starts the app on loopback, and gives its answers to these requests: a GET, or a POST where there is a body. */
export async function answers(root: Type, requests: [path: string, body?: unknown][], pipes: PipeTransform[] = []) {
  const app = await NestFactory.create(root, new ExpressAdapter(), QUIET);
  await app.useGlobalPipes(...pipes).listen(0, '127.0.0.1');
  try {
    const results = [];
    for (const [path, body] of requests) {
      const headers = { 'content-type': 'application/json' };
      const post = body === undefined ? {} : { method: 'POST', headers, body: JSON.stringify(body) };
      const response = await fetch(`${await app.getUrl()}${path}`, post);
      results.push([response.status, JSON.parse(await response.text())]);
    }
    return results;
  } finally {
    app.getHttpServer().closeAllConnections();
    await app.close();
  }
}
