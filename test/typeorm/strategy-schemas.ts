import { EntitySchema } from 'typeorm';

export interface Volume {
  id: number;
  title: string;
  cost: number;
  shelf: Shelf;
}

export class Shelf {
  id!: number;
  room!: string;
  volumes!: Volume[];

  get label() {
    return `${this.room} ${this.id}`;
  }
}

export const ShelfSchema = new EntitySchema<Shelf>({
  name: 'Shelf',
  target: Shelf,
  columns: { id: { type: Number, primary: true, generated: true }, room: { type: String } },
  relations: { volumes: { type: 'one-to-many', target: 'Volume', inverseSide: 'shelf', cascade: true } },
});

export const VolumeSchema = new EntitySchema<Volume>({
  name: 'Volume',
  columns: { id: { type: Number, primary: true, generated: true }, title: { type: String }, cost: { type: Number } },
  relations: { shelf: { type: 'many-to-one', target: 'Shelf', inverseSide: 'volumes' } },
});
