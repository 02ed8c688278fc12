import { ApiPropertyOptional, PartialType, PickType } from '@nestjs/swagger';
import { Type } from 'class-transformer';
import { IsObject, ValidateIf, ValidateNested } from 'class-validator';
import { UpdateAddressDto } from './address.dto.js';
import { CreateUserDto } from './create-user.dto.js';

// In a PATCH, null clears a member. With skipNullProperties off, it is refused where the column cannot hold it.
export class UpdateUserDto extends PartialType(PickType(CreateUserDto, ['email', 'firstName', 'lastName']), {
  skipNullProperties: false,
}) {
  @ApiPropertyOptional()
  @ValidateIf((_dto, value) => value !== undefined)
  @IsObject()
  @ValidateNested()
  @Type(() => UpdateAddressDto)
  address?: UpdateAddressDto;
}
