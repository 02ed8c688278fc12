import { reflectedType } from '../../../model/types/reflected-type.js';
import type { Column } from '../metadata.js';
import { dialectOf } from './dialect.js';

/** How the database compares the values of a column. `single` is MySQL's FLOAT, in which 1.1 is not quite 1.1. */
export type ColumnKind = 'text' | 'uuid' | 'enum' | 'exact' | 'float' | 'single' | 'boolean' | 'instant' | 'day';

const BY_TYPE: readonly [RegExp, ColumnKind][] = [
  [/^(n?(var)?char2?|character( varying)?|varying character|(tiny|medium|long|ci|n)?text)$/, 'text'],
  [/^uuid$/, 'uuid'],
  [/^((tiny|small|medium|big)?int(eger|2|4|8)?|unsigned big int|decimal|numeric)$/, 'exact'],
  [/^(real|float|double( precision)?)$/, 'float'],
  [/^(datetime|timestamp( with(out)? time zone)?)$/, 'instant'],
  [/^date$/, 'day'],
];

const BY_PROPERTY_TYPE = new Map<unknown, ColumnKind>([
  [String, 'text'],
  [Number, 'exact'],
  [Boolean, 'boolean'],
  [Date, 'instant'],
]);

/** A `@ViewColumn` has no type, so that of its property must serve. */
export function kindOfUntyped({ type, transformer, target, propertyName }: Column): ColumnKind | undefined {
  if (type || transformer || typeof target !== 'function') return undefined;
  return BY_PROPERTY_TYPE.get(reflectedType(target.prototype as object, propertyName));
}

/** There is none if the entity's value is not what the database compares, as under a transformer or in JSON. */
export function kindOfColumn(column: Column): ColumnKind | undefined {
  return column.transformer ? undefined : storedKind(column);
}

/**
 * For a column of numbers whose transformer only parses them or changes their unit, as from cents to euros: the stored
 * number for 1. Such a transformer hides nothing and keeps the order. It is told from others by trying some values.
 */
export function scaleOf(column: Column): number | undefined {
  if (!column.transformer || storedKind(column) !== 'exact') return undefined;
  const { driver } = column.entityMetadata.connection;
  const read = (stored: number | null): unknown => driver.prepareHydratedValue(stored, column);
  const step = 10 ** -(column.scale ?? 0);
  try {
    const scale = Math.round(1 / (read(1) as number));
    const isScaled = (stored: number): boolean => read(stored) === stored / scale;
    const keepsNull = !column.isNullable || read(null) === null || Number.isNaN(read(null));
    return scale >= 1 && keepsNull && [-2_000_000_011, -987, 0, step, 3, 1_234_567, 2_000_000_011].every(isScaled)
      ? scale
      : undefined;
  } catch {
    return undefined;
  }
}

function storedKind(column: Column): ColumnKind | undefined {
  const { type, isArray, entityMetadata } = column;
  if (isArray) return undefined;
  if (type === 'enum' || type === 'simple-enum') return 'enum';
  if (type === Boolean || type === 'boolean' || type === 'bool') return 'boolean';
  if (typeof type === 'string' && /^simple-|^json/.test(type)) return undefined;
  const { driver } = entityMetadata.connection;
  const normalized = driver.normalizeType(column);
  // With more than 24 bits of precision, MySQL makes it a DOUBLE.
  const isWide = column.scale === undefined && (column.precision ?? 0) > 24;
  if (normalized === 'float' && dialectOf(driver) === 'mysql' && !isWide) return 'single';
  return BY_TYPE.find(([pattern]) => pattern.test(normalized))?.[1];
}

export function isNumber(kind: ColumnKind): boolean {
  return kind === 'exact' || kind === 'float' || kind === 'single';
}
