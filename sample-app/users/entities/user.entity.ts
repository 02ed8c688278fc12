import { Column, CreateDateColumn, Entity, JoinColumn, OneToOne, PrimaryGeneratedColumn } from 'typeorm';
import { Address } from './address.js';
import { LoyaltyCard } from './loyalty-card.entity.js';

@Entity()
export class User {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ unique: true }) email!: string;
  @Column() firstName!: string;
  @Column() lastName!: string;
  /** No DTO declares it, so no response holds it. */
  @Column() passwordHash!: string;
  @Column(() => Address) address!: Address;
  @CreateDateColumn() createdAt!: Date;

  @OneToOne(() => LoyaltyCard, { cascade: true, nullable: true })
  @JoinColumn()
  loyaltyCard!: LoyaltyCard | null;
}
