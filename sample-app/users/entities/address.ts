import { Column } from 'typeorm';

/** Embedded: its columns stand in the table of its owner. */
export class Address {
  @Column() street!: string;
  @Column() city!: string;
  @Column() country!: string;
}
