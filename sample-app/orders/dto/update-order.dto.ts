import { ApiPropertyOptional, PickType } from '@nestjs/swagger';
import { IsEnum, IsOptional } from 'class-validator';
import { OrderStatus } from '../entities/order.entity.js';
import { CreateOrderDto } from './create-order.dto.js';

export class UpdateOrderDto extends PickType(CreateOrderDto, ['note']) {
  @ApiPropertyOptional({ enum: OrderStatus }) @IsOptional() @IsEnum(OrderStatus) status?: OrderStatus;
}
