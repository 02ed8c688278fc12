import { Injectable, Module, UseInterceptors, type NestInterceptor } from '@nestjs/common';
import { ExternalContextCreator, NestFactory } from '@nestjs/core';
import { createMapper, getMapperToken, MapResponse } from 'nestjs-profile-mapper';
import type { Fixture } from '../fixtures/fixture.js';
import { measuredPair } from '../fixtures/index.js';
import type { Contender, MapList } from './contender.js';
import { libraryOn } from './library.js';

const mapper = createMapper({ strict: true });

const DOES_NOTHING: NestInterceptor = { intercept: (_context, next) => next.handle() };

/** Handlers behind Nest's own chain of interceptors, without a transport. */
async function handlersFor(fixture: Fixture): Promise<Record<string, MapList>> {
  const { from, to } = measuredPair(fixture);
  let current: object[] = [];

  @Injectable()
  class Handler {
    @MapResponse(from, to)
    response(this: void): object[] {
      return current;
    }

    @UseInterceptors(DOES_NOTHING)
    intercepted(this: void): object[] {
      return mapper.mapArray(current, from, to);
    }
  }

  @Module({ providers: [Handler, { provide: getMapperToken(), useValue: mapper }] })
  class BenchModule {}

  const app = await NestFactory.createApplicationContext(BenchModule, { logger: false });
  const handler = app.get(Handler);
  const callOf = (method: keyof Handler): MapList => {
    const call = app.get(ExternalContextCreator).create(handler as never, handler[method], method);
    return (rows) => {
      current = rows;
      return call() as Promise<unknown[]>;
    };
  };
  return { response: callOf('response'), intercepted: callOf('intercepted') };
}

export const contender: Contender = {
  ...libraryOn(mapper),
  calls: handlersFor,
};
