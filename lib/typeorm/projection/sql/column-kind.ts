import type { Column } from '../metadata.js';

/** How the database compares the values of a column. */
export type ColumnKind = 'text' | 'uuid' | 'enum' | 'exact' | 'float' | 'boolean' | 'instant' | 'day';

const BY_TYPE: readonly [RegExp, ColumnKind][] = [
  [/^(n?(var)?char2?|character( varying)?|varying character|(tiny|medium|long|ci|n)?text)$/, 'text'],
  [/^uuid$/, 'uuid'],
  [/^((tiny|small|medium|big)?int(eger|2|4|8)?|unsigned big int|decimal|numeric)$/, 'exact'],
  [/^(real|float|double( precision)?)$/, 'float'],
  [/^(datetime|timestamp( with(out)? time zone)?)$/, 'instant'],
  [/^date$/, 'day'],
];

/** There is none if the entity's value is not what the database compares, as under a transformer or in JSON. */
export function kindOfColumn(column: Column): ColumnKind | undefined {
  const { type, transformer, isArray, entityMetadata } = column;
  if (transformer || isArray) return undefined;
  if (type === 'enum' || type === 'simple-enum') return 'enum';
  if (type === Boolean || type === 'boolean' || type === 'bool') return 'boolean';
  if (typeof type === 'string' && /^simple-|^json/.test(type)) return undefined;
  const normalized = entityMetadata.connection.driver.normalizeType(column);
  return BY_TYPE.find(([pattern]) => pattern.test(normalized))?.[1];
}

export function isNumber(kind: ColumnKind): boolean {
  return kind === 'exact' || kind === 'float';
}
