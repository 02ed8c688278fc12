import { Module, ValidationPipe } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { MapperModule } from 'nestjs-profile-mapper';
import { typeorm } from 'nestjs-profile-mapper/typeorm';
import { BooksModule } from './books/books.module.js';
import { DatabaseModule } from './database/database.module.js';
import { OrdersModule } from './orders/orders.module.js';
import { UsersModule } from './users/users.module.js';

@Module({
  imports: [
    MapperModule.forRoot({ strategy: typeorm(), strict: true }),
    DatabaseModule,
    UsersModule,
    BooksModule,
    OrdersModule,
  ],
  providers: [
    {
      provide: APP_PIPE,
      useValue: new ValidationPipe({ transform: true, whitelist: true, forbidNonWhitelisted: true }),
    },
  ],
})
export class AppModule {}
