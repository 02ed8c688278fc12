import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity()
export class LoyaltyCard {
  @PrimaryGeneratedColumn() id!: number;
  @Column() points!: number;
}
