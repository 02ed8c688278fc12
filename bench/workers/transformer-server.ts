import { ClassSerializerInterceptor, Controller, Get, Module } from '@nestjs/common';
import { NestFactory, Reflector } from '@nestjs/core';
import { orders, PACKAGES, useOtherClasses } from '../fixtures/decorated.js';
import { listen } from './listen.js';
import { worker } from './worker.js';

// Serves 100 nested entities through Nest's serializer on loopback, and reports its port.
worker(async ({ from }: { from: keyof typeof PACKAGES }) => {
  const transformerPackage = PACKAGES[from];
  useOtherClasses(transformerPackage, 200);
  const entities = orders(100);

  @Controller()
  class OrdersController {
    @Get()
    list(): object[] {
      return entities;
    }
  }

  @Module({ controllers: [OrdersController] })
  class AppModule {}

  const app = await NestFactory.create(AppModule, { logger: false });
  app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector), { transformerPackage }));
  return listen(app);
});
