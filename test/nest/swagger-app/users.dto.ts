import { ApiProperty } from '@nestjs/swagger';
import { defineModel, nullable, oneOf, optional } from 'nestjs-profile-mapper';

export class User {
  @ApiProperty() id: number = 1;
  @ApiProperty() passwordHash: string = 'secret';
}
export class UserDto {
  @ApiProperty() id!: number;
}
export class OtherDto {
  @ApiProperty() id!: number;
}
export class UserPage {
  @ApiProperty({ type: [User] }) items: User[] = [new User()];
  @ApiProperty() total: number = 1;
}
export class Page<T> {
  items: T[] = [];
  @ApiProperty() total: number = 1;
}
export class OwnPage {
  @ApiProperty({ type: [OtherDto] }) items!: OtherDto[];
}
export const Row = defineModel('Row', {
  id: Number,
  tags: optional([oneOf('a', 'b')]),
  other: optional(nullable(OtherDto)),
});
