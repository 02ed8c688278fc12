import 'reflect-metadata';
import { Prop, Schema, SchemaFactory, Virtual } from '@nestjs/mongoose';
import { Schema as MongooseSchema, Types } from 'mongoose';
import { createMapper, optional, recordOf } from 'nestjs-profile-mapper';
import { findOptionsFor, mongoose } from 'nestjs-profile-mapper/mongoose';
import { distinct, groupBy, histogram, min, sum } from 'nestjs-profile-mapper/plain';
import { dto } from '../dto.js';
import { ada, hex, newConnection, oid, Owner, OwnerSchema } from './shelter.js';

@Schema()
class Line {
  _id!: Types.ObjectId;
  @Prop() sku!: string;
  @Prop({ type: MongooseSchema.Types.Decimal128 }) price!: Types.Decimal128;
  @Prop({ type: MongooseSchema.Types.ObjectId }) batch!: Types.ObjectId;
  @Prop({ type: MongooseSchema.Types.ObjectId, ref: 'Owner' }) seller!: Owner;
  @Virtual({
    get(this: Line) {
      return this.sku.length;
    },
  })
  letters!: number;
}

@Schema()
class Order {
  @Prop({ type: [SchemaFactory.createForClass(Line)] }) lines!: Line[];
  @Prop({ type: [MongooseSchema.Types.ObjectId] }) batches!: Types.ObjectId[];
}

const connection = newConnection();
const owners = connection.model(Owner.name, OwnerSchema);
const orders = connection.model(Order.name, SchemaFactory.createForClass(Order));
const newMapper = () => createMapper({ strategy: mongoose({ connection }), strict: true });

const line = (id: number, sku: string, price: string, batch: number) => ({
  _id: oid(id),
  sku,
  price: Types.Decimal128.fromString(price),
  batch: oid(batch),
  seller: oid(2),
});
const row = () => ({
  _id: oid(1),
  batches: [oid(7), oid(7)],
  lines: [line(3, 'A', '9.5', 7), line(4, 'B', '10.25', 7), line(5, 'A', '0.00000005', 8)],
});
const [LineDto, RECORDS] = [dto({ sku: String }), [row, () => orders.hydrate(row())]];

describe.each(RECORDS)('the lists of a lean row and of a document (%#)', (record) => {
  it('compare decimals as numbers, and take an ObjectId in a condition', () => {
    const mapper = newMapper();
    const Dto = dto({ dear: [LineDto], top: [LineDto], ofBatch: [LineDto], firstBatch: optional(String) });
    mapper
      .createMap(Order, Dto)
      .forMember('dear', (m) => m.mapFrom('lines').where({ price: { gt: 9.6 } }))
      .forMember('top', (m) => m.mapFrom('lines').orderBy({ price: 'DESC' }).take(1))
      .forMember('ofBatch', (m) => m.mapFrom('lines').where({ batch: oid(8) }))
      .forMember('firstBatch', (m) => m.mapFrom('lines.0.batch'));
    expect(mapper.map(record() as Order, Order, Dto)).toEqual({
      dear: [{ sku: 'B' }],
      top: [{ sku: 'B' }],
      ofBatch: [{ sku: 'A' }],
      firstBatch: hex(7),
    });
  });

  it('are aggregated by their ids, decimals and virtuals', () => {
    const mapper = newMapper();
    const totals = recordOf(Number);
    const Dto = dto({ totals, letters: Number, used: [String], batches: [String], least: String });
    mapper
      .createMap(Order, Dto)
      .forMember('totals', (m) => m.mapFrom('lines').convertUsing(groupBy('batch', sum('price'))))
      .forMember('letters', (m) => m.mapFrom('lines').take(2).convertUsing(sum('letters')))
      .forMember('used', (m) => m.mapFrom('lines').convertUsing(distinct('batch')))
      .forMember('batches', (m) => m.mapFrom('batches').convertUsing(distinct()))
      .forMember('least', (m) => m.mapFrom('lines').convertUsing(min('price')).nullSubstitution('0'));
    expect(mapper.map(record() as Order, Order, Dto)).toEqual({
      totals: { [hex(7)]: 19.75, [hex(8)]: 0.00000005 },
      letters: 2,
      used: [hex(7), hex(8)],
      batches: [hex(7)],
      least: '0.00000005',
    });
  });

  it('are not grouped by a reference that was not populated, which findOptionsFor populates', () => {
    const mapper = newMapper();
    const Dto = dto({ bySeller: recordOf([LineDto]) });
    mapper.createMap(Order, Dto).forMember('bySeller', (m) => m.mapFrom('lines').convertUsing(groupBy('seller.name')));
    expect(() => mapper.map(record() as Order, Order, Dto)).toThrow(/loaded without 'seller.name'/);
    expect(findOptionsFor(mapper, orders, Dto).populate).toMatchObject([{ path: 'lines.seller' }]);
  });
});

it('never makes the text of a populated document the key of a group', () => {
  const order = orders.hydrate(row());
  for (const each of order.lines) each.seller = owners.hydrate(ada());
  expect(() => histogram('seller').convert(order.lines as never)).toThrow(/the key of a group/);
});

it("merges by '_id' where the request calls it id", () => {
  const mapper = newMapper();
  const Request = dto({ lines: [dto({ id: String, sku: String })] });
  mapper.createMap(Request, Order).forMember('lines', (m) => m.mergeBy('_id'));
  const lines = [3, 4, 5].map((id) => ({ id: hex(id), sku: id === 4 ? 'C' : 'A' }));
  const order = mapper.mapInto({ lines }, orders.hydrate(row()), Request, Order);
  expect(order.getChanges()).toEqual({ $set: { 'lines.1.sku': 'C' } });
});

it('refuses text that is no number for a decimal, and changes nothing', () => {
  const mapper = newMapper();
  const Request = dto({ lines: [dto({ id: String, price: String })] });
  mapper.createMap(Request, Order).forMember('lines', (m) => m.mergeBy('_id'));
  const order = orders.hydrate(row());
  const patch = (price: string) => {
    const lines = [3, 4, 5].map((id) => ({ id: hex(id), price: id === 5 ? price : '1' }));
    return mapper.mapInto({ lines }, order, Request, Order);
  };
  expect(() => patch('cheap')).toThrow(/at lines\[2\].price: .*not a decimal number/);
  expect(order.getChanges()).toEqual({});
  expect(patch('2.50').lines.map(({ price }) => price.toString())).toEqual(['1', '1', '2.50']);
});
