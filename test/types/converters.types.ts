import {
  asBoolean,
  asDate,
  asNumber,
  asUrl,
  biMap,
  each,
  enumMap,
  enumNames,
  formatDate,
  orNull,
  twoWay,
  type Converter,
} from 'nestjs-profile-mapper/core';
import { typeOf } from '../convert/type-of.js';

declare function resultOf<From, To>(value: From, converter: Converter<NoInfer<From>, To>): To;

declare const text: string;
declare const statusName: 'New' | 'Open';

// biMap
const status = biMap({ New: 1, Open: 2 });
typeOf(status.forward).is<{ readonly New: 1; readonly Open: 2 }>();
typeOf(status.reverse[1]).is<'New'>();
typeOf(status.convert('Open')).is<2>();
typeOf(status.revert(1)).is<'New'>();
typeOf(status.inverse().convert(2)).is<'Open'>();
typeOf(status.inverse().reverse.New).is<1>();
typeOf(status.both[2]).is<'Open'>();
typeOf(status.both.New).is<1>();
typeOf(resultOf(statusName, status)).is<1 | 2>();
typeOf(biMap({ 200: 'OK', 404: 'Gone' }).revert('OK')).is<200>();
typeOf(biMap({ 1: 'one', many: 'more' }).revert('one')).is<'1'>();
typeOf(biMap({ Y: true, N: false }).revert(false)).is<'N'>();
// @ts-expect-error not a left side
status.convert('Closed');
// @ts-expect-error not a right side
status.revert('New');
// @ts-expect-error any string may be unknown
resultOf(text, status);
// @ts-expect-error a repeated value
biMap({ New: 1, Open: 1 });
// @ts-expect-error an object cannot be looked up
biMap({ New: {} });
// @ts-expect-error the sides overlap
void biMap({ a: 'b', b: 'c' }).both.a;

declare const dictionary: Record<string, string>;
const words = biMap(dictionary);
declare function takesForward(table: typeof words.forward): void;
declare function takesMap(map: typeof words): void;
typeOf(words.convert('a')).is<string>();
typeOf(words.forward['a']).is<string | undefined>();
words.forward satisfies Record<string, string>;
declare const ranks: Record<string, number>;
biMap(ranks).forward satisfies Record<string, number>;
takesForward(words.inverse().reverse);
takesMap(words.inverse().inverse());
// @ts-expect-error the other direction
takesForward(words.reverse);
// @ts-expect-error the other direction
takesMap(words.inverse());

declare const widened: { a: number; b: number };
typeOf(biMap(widened).revert(5)).is<'a' | 'b'>();

// biMap.zip
typeOf(biMap.zip('0123', 'wxyz').forward[2]).is<'y'>();
typeOf(biMap.zip('0123', 'wxyz').both.z).is<'3'>();
typeOf(biMap.zip([1, 2], ['a', 'b']).revert('b')).is<2>();
typeOf(biMap.zip([1, 2] as number[], ['a', 'b']).revert('b')).is<number>();
// @ts-expect-error unequal lengths
biMap.zip('012', 'wxyz');
// @ts-expect-error unequal lengths
biMap.zip([1, 2], ['a']);
// @ts-expect-error a repeated value on the left
biMap.zip('00', 'ab');

// enumMap and enumNames
enum Stored {
  New,
  Open,
}
enum Shown {
  New = 'new',
  Open = 'open',
}
enum Wire {
  S_New = 10,
  S_Open = 'o',
  Unknown = -1,
}
const Short = { New: 'n', Active: 'a' } as const;

const shown = enumMap(Stored, Shown);
typeOf(shown.convert(Stored.Open)).is<Shown.Open>();
typeOf(shown.revert(Shown.New)).is<Stored.New>();
typeOf(resultOf(Stored.New as Stored, shown)).is<Shown.New | Shown.Open>();
typeOf(enumMap(Shown, Short, { pairs: { Open: 'Active' } }).convert(Shown.Open)).is<'a'>();
const wire = enumMap(Shown, Wire, { prefix: 'S_', fallback: Wire.Unknown });
typeOf(wire.convert(Shown.New)).is<Wire.S_New>();
typeOf(wire.convert(text)).is<Wire.S_New | Wire.S_Open | Wire.Unknown>();
typeOf(resultOf(text, wire)).is<Wire.S_New | Wire.S_Open | Wire.Unknown>();
typeOf(enumMap(Wire, Shown, { prefix: 'S_', pairs: { Unknown: 'New' } }).convert(Wire.S_Open)).is<Shown.Open>();
const fanned = enumMap(Shown, Wire, { prefix: 'S_', pairs: { New: ['S_New', 'Unknown'] } });
typeOf(fanned.convert(Shown.New)).is<Wire.S_New>();
typeOf(fanned.revert(Wire.Unknown)).is<Shown.New>();
// @ts-expect-error Open and Active have no partner
enumMap(Shown, Short);
// @ts-expect-error Unknown of the second enum has no partner
enumMap(Shown, Wire, { prefix: 'S_' });
// @ts-expect-error a fallback does not excuse a known member
enumMap(Wire, Shown, { prefix: 'S_', fallback: Shown.New });
// @ts-expect-error no such partner
enumMap(Shown, Short, { pairs: { Open: 'Activ' } });
// @ts-expect-error no such member
enumMap(Shown, Short, { pairs: { Open: 'Active', Gone: 'New' } });
// @ts-expect-error the fallback is of the wrong enum
enumMap(Stored, Shown, { fallback: Stored.New });
// @ts-expect-error a value of the other enum
shown.convert(Shown.New);

typeOf(enumNames(Shown).convert(Shown.Open)).is<'Open'>();
typeOf(enumNames(Stored).forward[Stored.New]).is<'New'>();
typeOf(enumNames(Wire).revert('S_Open')).is<Wire.S_Open>();

// Ready converters
typeOf(resultOf('1', asNumber)).is<number>();
typeOf(resultOf(1, asBoolean)).is<boolean>();
typeOf(resultOf('', asUrl)).is<URL>();
typeOf(resultOf(new Date(), formatDate('en'))).is<string>();
typeOf(resultOf(['1'], each(asDate))).is<Date[]>();
typeOf(resultOf([Stored.New], each(shown))).is<(Shown.New | Shown.Open)[]>();
typeOf(each(status).revert([1])).is<('New' | 'Open')[]>();
typeOf(resultOf(text, orNull(status))).is<1 | 2 | null>();
typeOf(resultOf(['1', null], each(orNull(asNumber)))).is<(number | null)[]>();
typeOf(
  twoWay(
    (text: string) => text.split(','),
    (list) => list.join(','),
  ).revert(['a']),
).is<string>();
// @ts-expect-error a Date is no number
resultOf(new Date(), asNumber);
// @ts-expect-error not a list
resultOf('1', each(asNumber));
// @ts-expect-error formatting has no way back
void each(formatDate('en')).revert;
twoWay(
  (text: string) => text.length,
  // @ts-expect-error the way back ends at another type
  (length) => length,
);
