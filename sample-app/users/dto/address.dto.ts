import { ApiProperty, PartialType } from '@nestjs/swagger';
import { IsISO31661Alpha2, IsNotEmpty, IsString } from 'class-validator';

export class AddressDto {
  @ApiProperty() @IsString() @IsNotEmpty() street!: string;
  @ApiProperty() @IsString() @IsNotEmpty() city!: string;
  @ApiProperty({ example: 'GB' }) @IsISO31661Alpha2() country!: string;
}

export class UpdateAddressDto extends PartialType(AddressDto) {}
