import { ApiProperty, PickType } from '@nestjs/swagger';
import { UserDto } from '../../users/dto/user.dto.js';
import { OrderStatus } from '../entities/order.entity.js';

export class CustomerDto extends PickType(UserDto, ['id', 'fullName', 'email']) {}

export class OrderLineDto {
  @ApiProperty() bookId!: number;
  @ApiProperty() bookTitle!: string;
  @ApiProperty() quantity!: number;
  @ApiProperty({ example: 12.9 }) unitPrice!: number;
}

export class OrderDto {
  @ApiProperty() id!: number;
  @ApiProperty({ enum: OrderStatus }) status!: OrderStatus;
  @ApiProperty({ type: String, nullable: true }) note!: string | null;
  @ApiProperty() placedAt!: Date;
  @ApiProperty() customer!: CustomerDto;
  @ApiProperty({ type: [OrderLineDto] }) lines!: OrderLineDto[];
  @ApiProperty() itemCount!: number;
  @ApiProperty({ example: 12.9 }) total!: number;
}
