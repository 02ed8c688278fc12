import { ApiProperty } from '@nestjs/swagger';
import { AddressDto } from './address.dto.js';

// The mapper reads Swagger's and class-validator's decorators, so a DTO needs none of its own.
export class UserDto {
  @ApiProperty() id!: number;
  @ApiProperty() email!: string;
  @ApiProperty() fullName!: string;
  @ApiProperty() address!: AddressDto;
  @ApiProperty() points!: number;
  @ApiProperty() createdAt!: Date;
}
