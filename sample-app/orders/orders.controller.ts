import { Body, Controller, Get, Param, ParseIntPipe, Patch, Post } from '@nestjs/common';
import { ApiCreatedResponse, ApiOkResponse } from '@nestjs/swagger';
import { MapPipe, PageQuery, type Page, type PageRequest } from 'nestjs-profile-mapper';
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
  @ApiOkResponse({ type: OrderDto })
  get(@Param('id', ParseIntPipe) id: number): Promise<OrderDto> {
    return this.orders.get(id);
  }

  @Post()
  @ApiCreatedResponse({ type: OrderDto })
  create(@Body(MapPipe(CreateOrderDto, Order)) order: Order): Promise<OrderDto> {
    return this.orders.save(order);
  }

  @Patch(':id')
  @ApiOkResponse({ type: OrderDto })
  update(@Param('id', ParseIntPipe) id: number, @Body() dto: UpdateOrderDto): Promise<OrderDto> {
    return this.orders.update(id, dto);
  }
}
