import { ApiProperty } from '@nestjs/swagger';

export class BaseDto {
  @ApiProperty()
  id!: number;
}

export class ImageDto {
  @ApiProperty()
  url!: string;

  @ApiProperty({ nullable: true })
  alt!: string | null;
}

export class PaymentDto {
  @ApiProperty()
  bank!: string;
}

export class PickupDto {
  @ApiProperty()
  kind!: 'pickup';

  @ApiProperty()
  store!: string;
}

export class CourierDto {
  @ApiProperty()
  kind!: 'courier';

  @ApiProperty()
  carrier!: string;
}
