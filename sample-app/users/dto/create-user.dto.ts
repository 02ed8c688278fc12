import { ApiProperty } from '@nestjs/swagger';
import { Type } from 'class-transformer';
import { IsEmail, IsNotEmpty, IsObject, IsString, MinLength, ValidateNested } from 'class-validator';
import { AddressDto } from './address.dto.js';

export class CreateUserDto {
  @ApiProperty({ example: 'alan@example.com' }) @IsEmail() email!: string;
  @ApiProperty() @IsString() @IsNotEmpty() firstName!: string;
  @ApiProperty() @IsString() @IsNotEmpty() lastName!: string;
  @ApiProperty({ minLength: 8, format: 'password' }) @IsString() @MinLength(8) password!: string;
  @ApiProperty() @IsObject() @ValidateNested() @Type(() => AddressDto) address!: AddressDto;
}
