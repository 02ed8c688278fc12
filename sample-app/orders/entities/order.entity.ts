import { Column, CreateDateColumn, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn } from 'typeorm';
import { User } from '../../users/entities/user.entity.js';
import { OrderLine } from './order-line.entity.js';

export enum OrderStatus {
  Placed = 'placed',
  Shipped = 'shipped',
  Cancelled = 'cancelled',
}

@Entity()
export class Order {
  @PrimaryGeneratedColumn() id!: number;
  @Column('simple-enum', { enum: OrderStatus, default: OrderStatus.Placed }) status!: OrderStatus;
  @Column('varchar', { nullable: true }) note!: string | null;
  @CreateDateColumn() placedAt!: Date;
  @ManyToOne(() => User, { nullable: false }) customer!: User;
  @OneToMany(() => OrderLine, (line) => line.order, { cascade: true }) lines!: OrderLine[];
}
