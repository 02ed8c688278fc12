import 'reflect-metadata';
import { Prop, raw, Schema, SchemaFactory, Virtual } from '@nestjs/mongoose';
import { ApiProperty, ApiPropertyOptional, PartialType } from '@nestjs/swagger';
import { Type } from 'class-transformer';
import { IsInt, IsMongoId, IsOptional, IsString, ValidateNested } from 'class-validator';
import { Mongoose, Schema as MongooseSchema, Types, type Connection } from 'mongoose';
import { AutoMap, MapperProfile, recordOf } from 'nestjs-profile-mapper';

@Schema()
export class Owner {
  @Prop({ required: true }) name!: string;
  @Prop({ select: false }) password?: string;
  @Prop() email?: string;
}

@Schema()
export class Tag {
  @Prop({ required: true }) label!: string;
}

@Schema()
export class Visit {
  id!: string;
  @Prop({ required: true }) reason!: string;
  @Prop() note?: string;
  @Prop({ type: MongooseSchema.Types.ObjectId, ref: 'Owner' }) vet?: Owner;
}

@Schema({ _id: false })
export class Chip {
  @Prop({ required: true }) code!: string;
  @Prop() pin?: string;
}

const ChipSchema = SchemaFactory.createForClass(Chip);

@Schema({ timestamps: true })
export class Cat {
  @Prop({ required: true }) name!: string;
  @Prop({ default: 1 }) age!: number;
  @Prop() nickname?: string;
  @Prop({ select: false }) secret?: string;
  // As many apps write it, though Nest makes such a path Mixed.
  @Prop({ type: Types.ObjectId, ref: Owner.name, required: true }) owner!: Owner;
  @Prop({ type: [{ type: MongooseSchema.Types.ObjectId, ref: Tag.name }] }) tags!: Tag[];
  @Prop({ type: [SchemaFactory.createForClass(Visit)] }) visits!: Visit[];
  @Prop({ type: ChipSchema }) chip?: Chip;
  @Prop({ type: Map, of: ChipSchema }) spares?: Map<string, Chip>;
  @Prop(raw({ city: String, street: String })) home?: { city?: string; street?: string };
  @Virtual({
    get(this: Cat & { id: string }) {
      return `/cats/${this.id}/${this.name}`;
    },
  })
  url!: string;
}

export const OwnerSchema = SchemaFactory.createForClass(Owner);
export const TagSchema = SchemaFactory.createForClass(Tag);
export const CatSchema = SchemaFactory.createForClass(Cat);

/** A connection that is never opened. */
export function newConnection(): Connection {
  return new Mongoose({ autoCreate: false, autoIndex: false, bufferCommands: false }).createConnection();
}

export function modelsOn(connection: Connection) {
  return {
    owners: connection.model(Owner.name, OwnerSchema),
    tags: connection.model(Tag.name, TagSchema),
    cats: connection.model(Cat.name, CatSchema),
  };
}

export const hex = (number: number) => String(number).padStart(24, '0');
export const oid = (number: number) => new Types.ObjectId(hex(number));

export const ada = () => ({ _id: oid(2), name: 'Ada', password: 'sesame', email: 'ada@example.com' });

/** A row as the driver gives it. */
export const tom = () => ({
  _id: oid(1),
  name: 'Tom',
  age: 4,
  secret: 'sesame',
  owner: oid(2),
  tags: [oid(3), oid(4)],
  visits: [
    { _id: oid(5), reason: 'cough', note: 'bites', vet: oid(2) },
    { _id: oid(6), reason: 'fleas', note: 'hides' },
  ],
  chip: { code: 'A1', pin: '1234' },
  spares: { red: { code: 'B2', pin: '5678' } },
  home: { city: 'Bath', street: 'Mill Lane' },
  createdAt: new Date(0),
  updatedAt: new Date(0),
  __v: 0,
});

export class OwnerDto {
  @ApiProperty() id!: string;
  @ApiProperty() name!: string;
}

export class VisitDto {
  @ApiProperty() id!: string;
  @ApiProperty() reason!: string;
}

export class ChipDto {
  @ApiProperty() code!: string;
}

export class CatDto {
  @ApiProperty() id!: string;
  @ApiProperty() name!: string;
  @ApiProperty() nickname?: string;
  @ApiProperty() ownerId!: string;
  @ApiProperty({ type: [String] }) tagIds!: string[];
  @ApiProperty({ type: [VisitDto] }) visits!: VisitDto[];
  @ApiProperty() chip?: ChipDto;
  @AutoMap(() => recordOf(ChipDto)) spares?: Record<string, ChipDto>;
  @ApiProperty() homeCity?: string;
  @ApiProperty() createdAt!: Date;
}

export const TOM = {
  id: hex(1),
  name: 'Tom',
  ownerId: hex(2),
  tagIds: [hex(3), hex(4)],
  visits: [
    { id: hex(5), reason: 'cough' },
    { id: hex(6), reason: 'fleas' },
  ],
  chip: { code: 'A1' },
  spares: { red: { code: 'B2' } },
  homeCity: 'Bath',
  createdAt: new Date(0),
};

export class CatWithOwnerDto {
  @ApiProperty() name!: string;
  @ApiProperty() owner!: OwnerDto;
}

export class VisitInput {
  @IsOptional() @IsMongoId() id?: string;
  @IsString() reason!: string;
}

export class ChipInput {
  @IsString() code!: string;
}

export class CreateCatDto {
  @ApiProperty() @IsString() name!: string;
  @ApiPropertyOptional() @IsOptional() @IsInt() age?: number;
  @ApiProperty() @IsString() ownerId!: string;
  @ApiPropertyOptional({ type: [String] }) @IsOptional() @IsString({ each: true }) tagIds?: string[];
  @ApiPropertyOptional({ type: [VisitInput] })
  @IsOptional()
  @ValidateNested()
  @Type(() => VisitInput)
  visits?: VisitInput[];
  @ApiPropertyOptional() @IsOptional() @ValidateNested() @Type(() => ChipInput) chip?: ChipInput;
  @ApiPropertyOptional() @IsOptional() @IsString() city?: string;
}

export class UpdateCatDto extends PartialType(CreateCatDto) {
  @IsOptional() @IsString() id?: string;
}

export class CatProfile extends MapperProfile {
  configure() {
    this.createMap(Cat, CatDto);
    this.createMap(Cat, CatWithOwnerDto);
    for (const request of [CreateCatDto, UpdateCatDto]) {
      this.createMap(request, Cat)
        .forMember('owner', (m) => m.mapFrom('ownerId').link())
        .forMember('tags', (m) => m.mapFrom('tagIds').link())
        .forMember('visits', (m) => m.mergeBy('id'))
        .forPath('home.city', (m) => m.mapFrom('city'));
    }
  }
}
