import { ApiProperty, OmitType, PickType } from '@nestjs/swagger';
import { BaseDto, ImageDto } from './common.dto.js';
import type { Category } from './types.js';

export class ProductDto extends BaseDto {
  @ApiProperty() title!: string;
  @ApiProperty({ nullable: true }) price!: number | null;
  @ApiProperty({ type: [String] }) labels!: string[];
  @ApiProperty() category!: Category;
  @ApiProperty() images!: ImageDto[];
  @ApiProperty() stock!: Record<string, number>;
  @ApiProperty() size!: [number, number];
}

export class ProductLinkDto extends PickType(ProductDto, ['title', 'price'] as const) {}

export class PublicProductDto extends OmitType(ProductDto, ['stock'] as const) {}
