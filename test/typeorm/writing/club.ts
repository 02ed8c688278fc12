// Entities, request DTOs and maps as a Nest app has them. The tests compile this file for each target.
import { PartialType } from '@nestjs/swagger';
import { Type } from 'class-transformer';
import { IsArray, IsBoolean, IsDateString, IsInt, IsOptional, IsString, ValidateNested } from 'class-validator';
import type { Mapper } from 'nestjs-profile-mapper/core';
import {
  Column,
  Entity,
  JoinColumn,
  JoinTable,
  ManyToMany,
  ManyToOne,
  OneToMany,
  PrimaryColumn,
  PrimaryGeneratedColumn,
  RelationId,
  type Relation,
} from 'typeorm';

@Entity('team')
export class Team {
  @PrimaryGeneratedColumn() id!: number;
  @Column() wins: number = 0;
}

@Entity('tag')
export class Tag {
  @PrimaryGeneratedColumn() id!: number;
  @Column() uses: number = 0;
}

@Entity('seat')
export class Seat {
  @PrimaryColumn() block!: string;
  @PrimaryColumn() place!: number;
  @Column() price: number = 5;
}

class Geo {
  @Column('int', { nullable: true }) lat!: number | null;
}

class Address {
  @Column('varchar', { nullable: true }) city!: string | null;
  @Column('varchar', { nullable: true }) zip!: string | null;
  @Column(() => Geo) geo!: Geo;
}

@Entity('player')
export class Player {
  @PrimaryGeneratedColumn() id!: number;
  @Column('varchar', { nullable: true, unique: true }) login!: string | null;
  @Column() name!: string;
  @Column('varchar', { nullable: true }) bio!: string | null;
  @Column({ default: true }) active!: boolean;
  @Column({ default: 'member' }) role!: string;
  @Column('date', { nullable: true }) born!: Date | null;
  @Column(() => Address) address!: Address;
  @ManyToOne(() => Team, { cascade: ['update'] }) team!: Team | null;
  @RelationId('team') teamId!: number | null;
  @Column('int', { nullable: true }) rivalId!: number | null;
  @ManyToOne(() => Team) @JoinColumn({ name: 'rival_id' }) rival!: Team | null;
  @ManyToOne(() => Seat, { cascade: ['update'] }) seat!: Seat | null;
  @ManyToMany(() => Tag, { cascade: ['update'] }) @JoinTable({ name: 'player_tag' }) tags!: Tag[];
  @OneToMany(() => Note, (note) => note.player, { cascade: true }) notes!: Relation<Note>[];
}

@Entity('note')
export class Note {
  @PrimaryGeneratedColumn() id!: number;
  @Column() body!: string;
  @Column() stars: number = 3;
  @ManyToOne(() => Player, (player) => player.notes, { orphanedRowAction: 'delete' }) player!: Relation<Player>;
}

class GeoDto {
  @IsOptional() @IsInt() lat?: number | null;
}

class AddressDto {
  @IsOptional() @IsString() city?: string | null;
  @IsOptional() @IsString() zip?: string | null;
  @IsOptional() @ValidateNested() @Type(() => GeoDto) geo?: GeoDto | null;
}

class SeatKeyDto {
  @IsString() block!: string;
  @IsInt() place!: number;
}

class NoteDto {
  @IsOptional() @IsInt() id?: number;
  @IsOptional() @IsString() body?: string;
  @IsOptional() @IsInt() stars?: number;
}

export class CreatePlayerDto {
  @IsString() name!: string;
  @IsOptional() @IsString() bio?: string | null;
  @IsOptional() @IsBoolean() active?: boolean;
  @IsOptional() @IsDateString() born?: string | null;
  @IsOptional() @ValidateNested() @Type(() => AddressDto) address?: AddressDto | null;
  @IsOptional() @IsInt() teamId?: number | null;
  @IsOptional() @IsInt() rivalId?: number | null;
  @IsOptional() @ValidateNested() @Type(() => SeatKeyDto) seat?: SeatKeyDto | null;
  @IsOptional() @IsInt({ each: true }) tagIds?: number[] | null;
  @IsOptional() @IsArray() @ValidateNested({ each: true }) @Type(() => NoteDto) notes?: NoteDto[];
}

export class UpdatePlayerDto extends PartialType(CreatePlayerDto) {
  @IsOptional() @IsInt() id?: number;
}

export const ENTITIES = [Team, Tag, Seat, Player, Note];

export function addMaps(mapper: Mapper): Mapper {
  mapper
    .createMap(CreatePlayerDto, Player)
    .forMember('team', (m) => m.mapFrom('teamId').link())
    // `update` refuses a @RelationId.
    .forMember('teamId', (m) => m.ignore())
    .forMember('seat', (m) => m.mapFrom('seat').link())
    .forMember('tags', (m) => m.mapFrom('tagIds').link());
  mapper
    .createMap(UpdatePlayerDto, Player)
    .includeBase(CreatePlayerDto, Player)
    .forMember('notes', (m) => m.mergeBy('id'));
  return mapper;
}
