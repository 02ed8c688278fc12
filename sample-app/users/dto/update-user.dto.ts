import { ApiPropertyOptional, PartialType, PickType } from '@nestjs/swagger';
import { Type } from 'class-transformer';
import { IsObject, IsOptional, ValidateNested } from 'class-validator';
import { UpdateAddressDto } from './address.dto.js';
import { CreateUserDto } from './create-user.dto.js';

// In a PATCH, null clears a member. Under strict, the mapper answers 400 if the column cannot hold it.
export class UpdateUserDto extends PartialType(PickType(CreateUserDto, ['email', 'firstName', 'lastName'])) {
  @ApiPropertyOptional()
  @IsOptional()
  @IsObject()
  @ValidateNested()
  @Type(() => UpdateAddressDto)
  address?: UpdateAddressDto;
}
