import { Injectable, Module } from '@nestjs/common';
import { ExternalContextCreator, NestFactory } from '@nestjs/core';
import { createMapper, getMapperToken, MapResponse } from 'nestjs-profile-mapper';
import type { Fixture } from '../fixtures/fixture.js';
import { measuredPair } from '../fixtures/index.js';
import type { Contender, MapList } from './contender.js';
import { libraryOn } from './library.js';

const mapper = createMapper();

/** A handler behind Nest's own chain of interceptors, without a transport. */
async function handlerFor(fixture: Fixture): Promise<MapList> {
  const { from, to } = measuredPair(fixture);
  let current: object[] = [];

  @Injectable()
  class Handler {
    @MapResponse(from, to)
    list(this: void): object[] {
      return current;
    }
  }

  @Module({ providers: [Handler, { provide: getMapperToken(), useValue: mapper }] })
  class BenchModule {}

  const app = await NestFactory.createApplicationContext(BenchModule, { logger: false });
  const handler = app.get(Handler);
  const call = app.get(ExternalContextCreator).create(handler as never, handler.list, 'list');
  return (rows) => {
    current = rows;
    return call() as Promise<unknown[]>;
  };
}

export const contender: Contender = {
  ...libraryOn(mapper),
  calls: async (fixture) => ({ response: await handlerFor(fixture) }),
};
