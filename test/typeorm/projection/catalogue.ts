import { ApiProperty } from '@nestjs/swagger';
import { AutoMap, type Mapper } from 'nestjs-profile-mapper/core';
import { count, max, sum } from 'nestjs-profile-mapper/plain';
import * as orm from 'typeorm';
import { Column, Entity, ManyToMany, ManyToOne, OneToMany, PrimaryColumn, type Relation } from 'typeorm';
import { useDatabase } from './database.js';

export enum Format {
  Vinyl = 'vinyl',
  Disc = 'disc',
}

@Entity('artist')
export class Artist {
  @PrimaryColumn('int') id!: number;
  @Column('varchar') name!: string;
  @Column('varchar') email!: string;
  @orm.DeleteDateColumn() deletedAt!: Date | null;
  @OneToMany(() => Album, (album) => album.artist) albums!: Relation<Album>[];
}

@Entity('tag')
export class Tag {
  @PrimaryColumn('varchar', { length: 20 }) scheme!: string;
  @PrimaryColumn('varchar', { length: 20 }) word!: string;
  @Column('int') weight!: number;
}

@Entity('album')
export class Album {
  @PrimaryColumn('int') id!: number;
  @Column('varchar') title!: string;
  @Column('decimal', { precision: 10, scale: 2 }) price!: string;
  @Column('int') cost!: number;
  @Column('simple-enum', { enum: Format }) format!: Format;
  @Column('date', { nullable: true }) releasedOn!: string | null;
  @orm.VersionColumn({ default: 1 }) version!: number;
  // No index, as TypeORM leaves it.
  @ManyToOne(() => Artist, (artist) => artist.albums) artist!: Relation<Artist> | null;
  @OneToMany(() => Track, (track) => track.album) tracks!: Relation<Track>[];
  @ManyToMany(() => Tag) @orm.JoinTable() tags!: Tag[];
}

@Entity('track')
export class Track {
  @PrimaryColumn('int') id!: number;
  @Column('varchar') title!: string;
  @Column('int', { nullable: true }) plays!: number | null;
  @Column({ type: Boolean }) hidden!: boolean;
  @Column('double precision') rating!: number;
  @Column({ type: Date }) addedAt!: Date;
  @Column('int', {
    transformer: { to: (euros?: number) => euros && euros * 100, from: (cents: number) => cents / 100 },
  })
  fee!: number;
  @Column('int', { default: 100, transformer: { to: (given) => given, from: (seconds) => Math.round(seconds / 60) } })
  minutes!: number;
  @orm.DeleteDateColumn() deletedAt!: Date | null;
  @orm.Index() @ManyToOne(() => Album, (album) => album.tracks) album!: Relation<Album>;
  @ManyToOne(() => Artist) guest!: Relation<Artist> | null;
}

export class TrackDto {
  @ApiProperty() title!: string;
  @ApiProperty({ type: Number, nullable: true }) plays!: number | null;
}

export class ArtistDto {
  @ApiProperty() name!: string;
  @ApiProperty() @AutoMap({ groups: ['staff'] }) email!: string;
}

export class AlbumDto {
  @ApiProperty() id!: number;
  @ApiProperty() name!: string;
  @ApiProperty() price!: number;
  @ApiProperty() @AutoMap({ groups: ['staff'] }) cost!: number;
  @ApiProperty() shout!: string;
  @ApiProperty({ enum: Format }) format!: Format;
  @ApiProperty({ type: String, nullable: true }) releasedOn!: string | null;
  @ApiProperty({ type: String, nullable: true }) artistName!: string | null;
  @ApiProperty({ type: ArtistDto, nullable: true }) artist!: ArtistDto | null;
  @ApiProperty() trackCount!: number;
  @ApiProperty() plays!: number;
  @ApiProperty({ type: Date, nullable: true }) lastAdded!: Date | null;
  @ApiProperty({ type: [TrackDto] }) shown!: TrackDto[];
  @ApiProperty({ type: [TrackDto] }) topTwo!: TrackDto[];
  @ApiProperty({ type: TrackDto, nullable: true }) newest!: TrackDto | null;
}

export function mapAlbums(mapper: Pick<Mapper, 'createMap'>) {
  return mapper
    .createMap(Album, AlbumDto)
    .forMember('name', (m) => m.mapFrom('title'))
    .forMember('shout', (m) => m.mapFrom('title').transform((title) => title.toUpperCase()))
    .forMember('trackCount', (m) => m.mapFrom('tracks').where({ hidden: false }).convertUsing(count()))
    .forMember('plays', (m) => m.mapFrom('tracks').convertUsing(sum('plays')))
    .forMember('lastAdded', (m) => m.mapFrom('tracks').convertUsing(max('addedAt')))
    .forMember('shown', (m) => m.mapFrom('tracks').where({ hidden: false }).orderBy({ title: 'ASC' }))
    .forMember('topTwo', (m) => m.mapFrom('tracks').where({ hidden: false }).orderBy({ plays: 'DESC' }).take(2))
    .forMember('newest', (m) => m.mapFrom('tracks').orderBy({ addedAt: 'DESC' }).first());
}

export const day = (number: number) => new Date(Date.UTC(2024, 0, number));

/** Four albums. The third has no artist and no tracks, and the artist of the fourth is deleted. */
export function useCatalogue() {
  const database = useDatabase([Artist, Tag, Album, Track]);
  const { manager } = database.dataSource;
  beforeAll(async () => {
    await manager.insert(Artist, [
      { id: 1, name: 'Ada', email: 'ada@example.com' },
      { id: 2, name: 'Bo', email: 'bo@example.com' },
      { id: 3, name: 'Cy', email: 'cy@example.com', deletedAt: day(1) },
    ]);
    const albums = [
      [1, 'first', '9.50', 7, Format.Vinyl, '2020-05-17', 1],
      [2, '100% pure', '10.00', 3, Format.Disc, '2021-01-01', 2],
      [3, 'a_b', '100.00', 5, Format.Disc, null, null],
      [4, 'axb', '10.00', 1, Format.Vinyl, '2019-12-31', 3],
    ] as const;
    for (const [id, title, price, cost, format, releasedOn, artist] of albums)
      await manager.insert(Album, { id, title, price, cost, format, releasedOn, artist: artist && { id: artist } });
    const tracks = [
      [11, 1, 'one', 5, false, 1],
      [12, 1, 'two', null, false, 2],
      [13, 1, 'secret', 90, true, 3],
      [14, 1, 'four', 8, false, null],
      [15, 1, 'gone', 70, false, null],
      [21, 2, 'five', 5, false, null],
      [22, 2, 'six', 5, false, 1],
      [41, 4, 'seven', 1, true, null],
    ] as const;
    for (const [id, album, title, plays, hidden, guest] of tracks) {
      const deletedAt = title === 'gone' ? day(1) : null;
      const rest = { rating: 0.1, fee: 2, addedAt: day(id % 10), deletedAt, guest: guest && { id: guest } };
      await manager.insert(Track, { id, title, plays, hidden, album: { id: album }, ...rest });
    }
    const tags = ['calm', 'loud', 'slow'].map((word, at) => ({ scheme: 'mood', word, weight: 3 - at }));
    await manager.insert(Tag, tags);
    await manager.createQueryBuilder().relation(Album, 'tags').of(1).add(tags);
    await manager.createQueryBuilder().relation(Album, 'tags').of(2).add(tags.slice(2));
  });
  const albumMapper = () => {
    const mapper = database.newMapper({ strict: true });
    mapAlbums(mapper);
    return mapper;
  };
  return { ...database, albumMapper, albums: () => database.dataSource.getRepository(Album) };
}
