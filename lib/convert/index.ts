export type { Converter, TwoWayConverter } from './converter.js';
export type { NamingConvention } from './naming.js';
