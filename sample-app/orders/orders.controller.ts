import { Body, Controller, Get, Param, ParseIntPipe, Patch, Post, Query } from '@nestjs/common';
import { MapPipe, MapResponse } from 'nestjs-profile-mapper';
import { ApiPageResponse, type Page } from '../common/page.js';
import { OrdersService } from './orders.service.js';
import { PageQueryDto } from '../common/page-query.dto.js';
import { OrderDto } from './dto/order.dto.js';
import { CreateOrderDto } from './dto/create-order.dto.js';
import { UpdateOrderDto } from './dto/update-order.dto.js';
import { Order } from './entities/order.entity.js';

@Controller('orders')
export class OrdersController {
  constructor(private readonly orders: OrdersService) {}

  @Get()
  @ApiPageResponse(OrderDto)
  list(@Query() query: PageQueryDto): Promise<Page<OrderDto>> {
    return this.orders.list(query);
  }

  @Get(':id')
  @MapResponse(Order, OrderDto)
  get(@Param('id', ParseIntPipe) id: number): Promise<Order> {
    return this.orders.get(id);
  }

  @Post()
  @MapResponse(Order, OrderDto)
  create(@Body(MapPipe(CreateOrderDto, Order)) order: Order): Promise<Order> {
    return this.orders.create(order);
  }

  @Patch(':id')
  @MapResponse(Order, OrderDto)
  update(@Param('id', ParseIntPipe) id: number, @Body() dto: UpdateOrderDto): Promise<Order> {
    return this.orders.update(id, dto);
  }
}
