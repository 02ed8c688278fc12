import { Body, Controller, Get, Param, ParseIntPipe, Patch, Post } from '@nestjs/common';
import { MapPipe, MapResponse, PageQuery, type Page, type PageRequest } from 'nestjs-profile-mapper';
import { OrdersService } from './orders.service.js';
import { OrderDto } from './dto/order.dto.js';
import { CreateOrderDto } from './dto/create-order.dto.js';
import { UpdateOrderDto } from './dto/update-order.dto.js';
import { Order } from './entities/order.entity.js';

@Controller('orders')
export class OrdersController {
  constructor(private readonly orders: OrdersService) {}

  @Get()
  list(@PageQuery(OrderDto) page: PageRequest<OrderDto>): Promise<Page<OrderDto>> {
    return this.orders.list(page);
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
