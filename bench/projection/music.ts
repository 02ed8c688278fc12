// A music shop with the tables and the sizes of the Chinook sample database.
import 'reflect-metadata';
import { AutoMap, type Mapper } from 'nestjs-profile-mapper/core';
import { count, sum } from 'nestjs-profile-mapper/plain';
import * as orm from 'typeorm';
import { Column, Entity, Index, ManyToMany, ManyToOne, OneToMany, PrimaryColumn, type Relation } from 'typeorm';

const MONEY = { precision: 10, scale: 2 };
const key = (name: string): PropertyDecorator => orm.JoinColumn({ name });

@Entity('album')
export class Album {
  @PrimaryColumn() id!: number;
  @Column() title!: string;
  @OneToMany(() => Track, (track) => track.album) tracks!: Relation<Track>[];
}

@Entity('track')
export class Track {
  @PrimaryColumn() id!: number;
  @Column() name!: string;
  @Column() composer!: string;
  @Column() milliseconds!: number;
  @Index() @ManyToOne(() => Album, (album) => album.tracks) @key('album_id') album!: Relation<Album>;
}

@Entity('playlist')
export class Playlist {
  @PrimaryColumn() id!: number;
  @Column() name!: string;
  @ManyToMany(() => Track)
  @orm.JoinTable({
    name: 'playlist_track',
    joinColumn: { name: 'playlist_id' },
    inverseJoinColumn: { name: 'track_id' },
  })
  tracks!: Track[];
}

@Entity('buyer')
export class Buyer {
  @PrimaryColumn() id!: number;
  @Column() name!: string;
  @Column() email!: string;
  @OneToMany(() => Invoice, (invoice) => invoice.buyer) invoices!: Relation<Invoice>[];
}

@Entity('invoice')
export class Invoice {
  @PrimaryColumn() id!: number;
  @Column() city!: string;
  @Column() address!: string;
  @Column('decimal', MONEY) total!: string;
  @Index() @ManyToOne(() => Buyer, (buyer) => buyer.invoices) @key('buyer_id') buyer!: Relation<Buyer>;
  @OneToMany(() => InvoiceLine, (line) => line.invoice) lines!: Relation<InvoiceLine>[];
}

@Entity('invoice_line')
export class InvoiceLine {
  @PrimaryColumn() id!: number;
  @Column() quantity!: number;
  @Column('decimal', MONEY) price!: string;
  @Index() @ManyToOne(() => Invoice, (invoice) => invoice.lines) @key('invoice_id') invoice!: Relation<Invoice>;
  @ManyToOne(() => Track) @key('track_id') track!: Track;
}

export const MUSIC = [Album, Track, Playlist, Buyer, Invoice, InvoiceLine];

export class AlbumDto {
  @AutoMap() id!: number;
  @AutoMap() title!: string;
  @AutoMap() trackCount!: number;
}
export class BuyerDto {
  @AutoMap() id!: number;
  @AutoMap() name!: string;
  @AutoMap() spent!: number;
}
export class TrackDto {
  @AutoMap() name!: string;
}
export class PlaylistDto {
  @AutoMap() id!: number;
  @AutoMap() name!: string;
  @AutoMap(() => [TrackDto]) tracks!: TrackDto[];
}
export class InvoiceLineDto {
  @AutoMap() trackName!: string;
  @AutoMap() quantity!: number;
  @AutoMap() price!: number;
}
export class InvoiceDto {
  @AutoMap() id!: number;
  @AutoMap() city!: string;
  @AutoMap() total!: number;
  @AutoMap() buyerName!: string;
  @AutoMap(() => [InvoiceLineDto]) lines!: InvoiceLineDto[];
}

export function mapMusic(mapper: Mapper): Mapper {
  mapper.createMap(Album, AlbumDto).forMember('trackCount', (m) => m.mapFrom('tracks').convertUsing(count()));
  mapper.createMap(Buyer, BuyerDto).forMember('spent', (m) => m.mapFrom('invoices').convertUsing(sum('total')));
  mapper
    .createMap(Playlist, PlaylistDto)
    .forMember('tracks', (m) => m.mapFrom('tracks').orderBy({ id: 'ASC' }).take(5));
  mapper.createMap(Invoice, InvoiceDto);
  return mapper;
}

const PLAYLIST_SIZES = [3290, 0, 213, 0, 1477, 0, 0, 3290, 1, 213, 39, 75, 25, 25, 25, 15, 26, 1];

/** Adds one more copy of the shop, whose rows refer only to each other. The first copy is 0. */
export async function addMusic(dataSource: orm.DataSource, copy: number): Promise<void> {
  const id = (size: number, at: number): number => copy * size + (at % size) + 1;
  async function insert(table: string, columns: string, rows: readonly unknown[][]): Promise<void> {
    const values = rows.map(
      (row) => `(${row.map((value) => (typeof value === 'string' ? `'${value}'` : value)).join()})`,
    );
    await dataSource.query(`INSERT INTO ${table} (${columns}) VALUES ${values.join()}`);
  }
  const rows = (size: number, rest: (at: number) => unknown[]): unknown[][] =>
    Array.from({ length: size }, (_, at) => [id(size, at), ...rest(at)]);

  await insert(
    'album',
    'id, title',
    rows(347, (at) => [`Album no. ${at}`]),
  );
  const track = (at: number): unknown[] => [
    `Track no. ${at}`,
    `Composer no. ${at}`,
    200_000 + at,
    id(347, Math.floor(at / 10.1)),
  ];
  await insert('track', 'id, name, composer, milliseconds, album_id', rows(3503, track));
  await insert(
    'playlist',
    'id, name',
    rows(18, (at) => [`Playlist no. ${at}`]),
  );
  const listed = PLAYLIST_SIZES.flatMap((size, list) =>
    Array.from({ length: size }, (_, at) => [id(18, list), id(3503, at * 3 + list * 190)]),
  );
  await insert('playlist_track', 'playlist_id, track_id', listed);
  await insert(
    'buyer',
    'id, name, email',
    rows(59, (at) => [`Buyer no. ${at}`, `buyer${at}@example.com`]),
  );
  const invoice = (at: number): unknown[] => [`City no. ${at}`, `Street no. ${at}`, ((at * 37) % 101) / 4, id(59, at)];
  await insert('invoice', 'id, city, address, total, buyer_id', rows(412, invoice));
  const line = (at: number): unknown[] => [1, 0.99, id(412, Math.floor(at / 5.44)), id(3503, at * 7)];
  await insert('invoice_line', 'id, quantity, price, invoice_id, track_id', rows(2240, line));
}
