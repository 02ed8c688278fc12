import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { Type } from 'class-transformer';
import { IsArray, IsEnum, IsInt, IsOptional, ValidateNested } from 'class-validator';
import type { CourierDto, PaymentDto, PickupDto } from './common.dto.js';
import { CustomerDto } from './customer.dto.js';
import { ProductLinkDto } from './product.dto.js';
import { Status } from './types.js';

export class OrderSummaryDto {
  @ApiProperty() id!: number;
  @ApiProperty({ enum: Status }) status!: Status;
  @ApiProperty({ type: String, format: 'date-time', nullable: true }) paidAt!: Date | null;
}

export class OrderDto extends OrderSummaryDto {
  @ApiProperty({ nullable: true }) payment!: PaymentDto | null;
  @ApiProperty() delivery!: PickupDto | CourierDto;
  @ApiPropertyOptional() customer?: CustomerDto | null;
  @ApiProperty() lines!: LineDto[];
}

export class LineDto {
  @ApiProperty() quantity!: number;
  @ApiProperty() product?: ProductLinkDto;
}

export class CreateLineDto {
  @IsInt() productId!: number;
  @IsInt() quantity!: number;
}

export class CreateOrderDto {
  @IsArray() @ValidateNested({ each: true }) @Type(() => CreateLineDto) lines!: CreateLineDto[];
  @IsOptional() giftWrap?: boolean | null;
}

export class OrderQueryDto {
  @IsOptional() @IsEnum(Status) status?: Status;
  @IsOptional() sort?: 'id' | 'paidAt';
}

export class OrderPageDto {
  @ApiProperty() items!: OrderSummaryDto[];
  @ApiProperty({ nullable: true }) next!: string | null;
}
