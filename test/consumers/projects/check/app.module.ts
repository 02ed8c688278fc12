import { Controller, Get, Module } from '@nestjs/common';
import { MapperModule, MapperProfile, MapResponse } from 'nestjs-profile-mapper';
import { typeorm } from 'nestjs-profile-mapper/typeorm';
import { DataSource } from 'typeorm';
import { AccountDto, CustomerDto } from './customer.dto.js';
import { Customer, Line, Order, Product } from './entities.js';
import { OrderDto } from './order.dto.js';
import { PublicProductDto } from './product.dto.js';

export const database = new DataSource({
  type: 'sqljs',
  entities: [Customer, Line, Order, Product],
  synchronize: true,
});

class ShopProfile extends MapperProfile {
  configure() {
    this.createMap(Order, OrderDto);
    this.createMap(Customer, CustomerDto);
    this.createMap(Customer, AccountDto);
    this.createMap(Product, PublicProductDto);
  }
}

@Controller()
class ShopController {
  @Get('orders')
  @MapResponse(Order, OrderDto)
  orders() {
    return database.getRepository(Order).find({ relations: { customer: true, lines: { product: true } } });
  }
}

@Module({
  imports: [MapperModule.forRoot({ strategy: typeorm(), strict: true })],
  controllers: [ShopController],
  providers: [ShopProfile],
})
export class AppModule {}
