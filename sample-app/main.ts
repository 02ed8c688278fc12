import { Logger } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module.js';
import { setUpSwagger } from './swagger.js';

async function bootstrap(): Promise<void> {
  const app = await NestFactory.create(AppModule);
  setUpSwagger(app);
  await app.listen(process.env.PORT || 3000, '127.0.0.1');
  const url = await app.getUrl();
  Logger.log(`Try ${url}/users or ${url}/orders/1. Swagger UI is at ${url}/docs`, 'Bookshop');
}

void bootstrap();
