import { applyDecorators, Controller, Get, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Mapper, MapperModule, MapResponse } from 'nestjs-profile-mapper';
import { libraryOn } from '../contenders/library.js';
import { measuredPair, rowsOf } from '../fixtures/index.js';
import { nested } from '../fixtures/nested.js';
import { listen } from './listen.js';
import { worker } from './worker.js';

interface ServerJob {
  readonly way: 'hand' | 'mapArray' | 'response';
}

// Serves 100 nested DTOs on loopback, and reports its port.
worker(async ({ way }: ServerJob) => {
  const { from, to } = measuredPair(nested);
  const rows = rowsOf(nested, 100);
  const byHand = nested.byHand as (row: object) => object;

  @Controller()
  class OrdersController {
    constructor(private readonly mapper: Mapper) {}

    @Get()
    @applyDecorators(...(way === 'response' ? [MapResponse(from, to)] : []))
    list(): object[] {
      if (way === 'response') return rows;
      return way === 'hand' ? rows.map(byHand) : this.mapper.mapArray(rows, from, to);
    }
  }

  @Module({ imports: [MapperModule.forRoot()], controllers: [OrdersController] })
  class AppModule {}

  const app = await NestFactory.create(AppModule, { logger: false });
  const library = libraryOn(app.get(Mapper));
  library.decorate(nested);
  library.register(nested);
  return listen(app);
});
