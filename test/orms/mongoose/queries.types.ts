// Only compiled: what a query gives is mapped without a cast.
import type { Model } from 'mongoose';
import { model, Schema } from 'mongoose';
import type { Mapper } from 'nestjs-profile-mapper';
import { findOptionsFor } from 'nestjs-profile-mapper/mongoose';
import { Cat, CatDto, OwnerDto } from './shelter';

export async function ofAClass(mapper: Mapper, cats: Model<Cat>): Promise<CatDto[]> {
  const { select, populate } = findOptionsFor(mapper, cats, CatDto);
  return [
    ...mapper.mapArray(await cats.find({}, select, { populate }), Cat, CatDto),
    ...mapper.mapArray(await cats.find().select(select).populate(populate).lean(), Cat, CatDto),
    mapper.map(await cats.findOne().orFail().lean(), Cat, CatDto),
  ];
}

export async function ofAModel(mapper: Mapper): Promise<OwnerDto[]> {
  const owners = model('Owner', new Schema({ name: { type: String, required: true } }));
  mapper.createMap(owners, OwnerDto).forMember('name', (m) => m.mapFrom('name'));
  // @ts-expect-error -- the schema has no such path
  mapper.createMap(owners, OwnerDto).forMember('name', (m) => m.mapFrom('nmae'));
  return [
    ...mapper.mapArray(await owners.find(), owners, OwnerDto),
    ...mapper.mapArray(await owners.find().lean(), owners, OwnerDto),
  ];
}

export function byTheKeyOfAReference(mapper: Mapper) {
  mapper.createMap(Cat, OwnerDto).forMember('name', (m) => m.mapFrom('owner.name'));
}
