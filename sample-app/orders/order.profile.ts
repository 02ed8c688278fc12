import { BadRequestException, Injectable } from '@nestjs/common';
import { MapperProfile } from 'nestjs-profile-mapper';
import { sum } from 'nestjs-profile-mapper/plain';
import { BooksService } from '../books/books.service.js';
import { UserDto } from '../users/dto/user.dto.js';
import { User } from '../users/entities/user.entity.js';
import { CreateOrderDto, CreateOrderLineDto } from './dto/create-order.dto.js';
import { CustomerDto, OrderDto } from './dto/order.dto.js';
import { UpdateOrderDto } from './dto/update-order.dto.js';
import { OrderLine } from './entities/order-line.entity.js';
import { Order } from './entities/order.entity.js';

@Injectable()
export class OrderProfile extends MapperProfile {
  constructor(private readonly books: BooksService) {
    super();
  }

  configure(): void {
    this.createMap(Order, OrderDto)
      // A client can sort and filter by an aggregate, but not by the result of a function.
      .forMember('itemCount', (m) => m.mapFrom('lines').convertUsing(sum('quantity')))
      .forMember('total', (m) => m.mapFrom(['lines'], totalOf));
    this.createMap(User, CustomerDto).includeBase(User, UserDto);

    this.createMap(CreateOrderDto, Order).forMember('customer', (m) => m.mapFrom('customerId').link());
    this.createMap(CreateOrderLineDto, OrderLine)
      .forMember('book', (m) => m.mapFrom('bookId').link())
      // One query for all the lines of an order.
      .forMember('unitPrice', (m) => m.mapFrom('bookId').load((ids) => this.pricesOf(ids)));

    this.createMap(UpdateOrderDto, Order);
  }

  private async pricesOf(bookIds: readonly number[]): Promise<Map<number, number>> {
    const prices = await this.books.pricesOf(bookIds);
    const unknown = bookIds.find((id) => !prices.has(id));
    // An HttpException from a rule reaches the client as it is.
    if (unknown !== undefined) throw new BadRequestException(`There is no book ${unknown}`);
    return prices;
  }
}

function totalOf(lines: OrderLine[]): number {
  return lines.reduce((cents, line) => cents + Math.round(line.unitPrice * 100) * line.quantity, 0) / 100;
}
