import { Injectable, NotFoundException } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Mapper, type Page, type PageRequest } from 'nestjs-profile-mapper';
import { projectOne, projectPage } from 'nestjs-profile-mapper/typeorm';
import { Repository } from 'typeorm';
import { onMissingReference } from '../common/missing-reference.js';
import { OrderDto } from './dto/order.dto.js';
import { UpdateOrderDto } from './dto/update-order.dto.js';
import { Order } from './entities/order.entity.js';

@Injectable()
export class OrdersService {
  constructor(
    @InjectRepository(Order) private readonly orders: Repository<Order>,
    private readonly mapper: Mapper,
  ) {}

  list(page: PageRequest<OrderDto>): Promise<Page<OrderDto>> {
    return projectPage(this.mapper, this.orders, OrderDto, page);
  }

  async get(id: number): Promise<OrderDto> {
    return (await projectOne(this.mapper, this.orders, OrderDto, { where: { id } })) ?? noSuchOrder(id);
  }

  async save(order: Order): Promise<OrderDto> {
    await this.orders.save(order).catch(onMissingReference('The customer does not exist'));
    return this.get(order.id);
  }

  async update(id: number, dto: UpdateOrderDto): Promise<OrderDto> {
    const order = (await this.orders.findOneBy({ id })) ?? noSuchOrder(id);
    return this.save(this.mapper.mapInto(dto, order, UpdateOrderDto, Order));
  }
}

function noSuchOrder(id: number): never {
  throw new NotFoundException(`There is no order ${id}`);
}
