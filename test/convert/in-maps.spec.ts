import {
  asDate,
  asNumber,
  asString,
  createMapper,
  defineModel,
  each,
  enumMap,
  enumOf,
  formatDate,
  nullable,
  orNull,
} from 'nestjs-profile-mapper/core';
import { distinct, max, sum, where } from 'nestjs-profile-mapper/plain';
import { failureOf } from './failure-of.js';

enum Stored {
  New,
  Open,
}
enum Shown {
  New = 'new',
  Open = 'open',
}
const Line = defineModel('Line', { price: String, shipped: Boolean, at: Date });
const Row = defineModel('Row', {
  id: BigInt,
  state: nullable(enumOf(Stored)),
  sizes: [String],
  due: String,
  lines: [Line],
});
const Dto = defineModel('Dto', {
  id: String,
  state: nullable(enumOf(Shown)),
  sizes: [Number],
  due: nullable(Date),
  day: String,
  sent: Number,
  last: nullable(Date),
  prices: [String],
});

const mapper = createMapper();
mapper
  .createMap(Row, Dto)
  .forMember('id', (m) => m.convertUsing(asString))
  .forMember('state', (m) => m.convertUsing(enumMap(Stored, Shown)))
  .forMember('sizes', (m) => m.convertUsing(each(asNumber)))
  .forMember('due', (m) => m.convertUsing(orNull(asDate)))
  .forMember('day', (m) => m.mapFrom('due').convertUsing(formatDate('en-GB')))
  .forMember('sent', (m) => m.mapFrom('lines').convertUsing(where((line) => line.shipped, sum('price'))))
  .forMember('last', (m) => m.mapFrom('lines').convertUsing(max('at')))
  .forMember('prices', (m) => m.mapFrom('lines').convertUsing(distinct('price')))
  .reverseMap();

const stored = { id: 1n, state: Stored.New, sizes: ['1.5'], due: '2025-03-04T00:00:00.000Z' };
const row = { ...stored, lines: [{ price: '2.50', shipped: true, at: new Date(0) }] };

describe('converters in a map', () => {
  it('give each member its value', () => {
    expect(mapper.map(row, Row, Dto)).toEqual({
      id: '1',
      state: 'new',
      sizes: [1.5],
      due: new Date('2025-03-04'),
      day: '04/03/2025',
      sent: 2.5,
      last: new Date(0),
      prices: ['2.50'],
    });
  });

  it('are undone by reverseMap, and those with no way back write nothing', () => {
    expect(mapper.map(mapper.map(row, Row, Dto), Dto, Row)).toStrictEqual(stored);
  });

  it('are passed by for null', () => {
    expect(mapper.map({ ...row, state: null }, Row, Dto).state).toBeNull();
  });

  it('fail with the whole path', () => {
    const error = failureOf(() => mapper.mapArray([{ ...row, sizes: ['1', 'x'] }], Row, Dto));
    expect(error).toMatchObject({ code: 'CONVERSION_FAILED', path: '[0].sizes[1]' });
  });
});
