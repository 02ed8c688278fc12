import { ApiProperty, IntersectionType, PartialType, PickType } from '@nestjs/swagger';
import { IsEmail, IsOptional, IsString } from 'class-validator';
import { AutoMap } from 'nestjs-profile-mapper';
import { BaseDto } from './common.dto.js';
import type { OrderSummaryDto } from './order.dto.js';
import type { Address, Tier } from './types.js';

export class CustomerDto extends BaseDto {
  @ApiProperty() name!: string;
  @ApiProperty() tier!: Tier;
  @ApiProperty() @AutoMap({ groups: ['admin'] }) address!: Address | null;
  @ApiProperty() orders?: OrderSummaryDto[];
}

export class SettingsDto {
  @ApiProperty({ type: Object }) settings!: Record<string, any>;
}

export class AccountDto extends IntersectionType(PickType(CustomerDto, ['name', 'address'] as const), SettingsDto) {}

export class CreateCustomerDto {
  @IsString() name!: string;
  @IsEmail() email!: string;
  @IsOptional() address?: Address | null;
}

export class UpdateCustomerDto extends PartialType(CreateCustomerDto) {}
