import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { ArrayUnique, IsArray, IsInt, IsNotEmpty, IsNumber, IsOptional, IsString, Max, Min } from 'class-validator';

export class CreateBookDto {
  @ApiProperty() @IsString() @IsNotEmpty() title!: string;
  @ApiPropertyOptional({ type: String, nullable: true }) @IsOptional() @IsString() subtitle?: string | null;
  @ApiProperty({ example: 12.9 }) @IsNumber({ maxDecimalPlaces: 2 }) @Min(0) @Max(10_000) price!: number;
  @ApiProperty({ example: 1 }) @IsInt() authorId!: number;
  @ApiProperty({ type: [Number], example: [1] }) @IsArray() @ArrayUnique() @IsInt({ each: true }) genreIds!: number[];
}
