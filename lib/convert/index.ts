export { biMap, enumNames, type BiMap } from './two-way/bi-map.js';
export { each, orNull, twoWay } from './combinators.js';
export type { Converter, TwoWayConverter } from './converter.js';
export { enumMap } from './two-way/enum-map.js';
export type { EnumMap } from './two-way/enum-map-types.js';
export type { NamingConvention } from './naming.js';
export { asBigInt, asBoolean, asDate, asNumber, asString, asUrl, formatDate } from './ready-converters.js';
