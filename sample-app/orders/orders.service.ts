import { Injectable, NotFoundException } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { InjectMapper, Mapper, type Page, type PageRequest } from 'nestjs-profile-mapper';
import { projectPage } from 'nestjs-profile-mapper/typeorm';
import { Repository } from 'typeorm';
import { onMissingReference } from '../common/missing-reference.js';
import { OrderDto } from './dto/order.dto.js';
import { UpdateOrderDto } from './dto/update-order.dto.js';
import { Order } from './entities/order.entity.js';

@Injectable()
export class OrdersService {
  constructor(
    @InjectRepository(Order) private readonly orders: Repository<Order>,
    @InjectMapper() private readonly mapper: Mapper,
  ) {}

  list(page: PageRequest<OrderDto>): Promise<Page<OrderDto>> {
    return projectPage(this.mapper, this.orders, OrderDto, page);
  }

  async get(id: number): Promise<Order> {
    const order = await this.orders.findOne({
      where: { id },
      relations: { customer: true, lines: { book: true } },
      order: { lines: { id: 'ASC' } },
    });
    if (!order) throw new NotFoundException(`There is no order ${id}`);
    return order;
  }

  async create(order: Order): Promise<Order> {
    await this.orders.save(order).catch(onMissingReference('The customer does not exist'));
    return this.get(order.id);
  }

  async update(id: number, dto: UpdateOrderDto): Promise<Order> {
    return this.orders.save(this.mapper.mapInto(dto, await this.get(id), UpdateOrderDto, Order));
  }
}
