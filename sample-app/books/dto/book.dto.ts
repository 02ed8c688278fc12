import { ApiProperty } from '@nestjs/swagger';

export class GenreDto {
  @ApiProperty() id!: number;
  @ApiProperty() name!: string;
}

export class BookDto {
  @ApiProperty() id!: number;
  @ApiProperty() title!: string;
  @ApiProperty({ type: String, nullable: true }) subtitle!: string | null;
  @ApiProperty({ example: 12.9 }) price!: number;
  @ApiProperty() authorId!: number;
  @ApiProperty() authorName!: string;
  @ApiProperty({ type: [GenreDto] }) genres!: GenreDto[];
}
