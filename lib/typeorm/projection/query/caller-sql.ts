// What the caller's builder holds that bears on the statements of a projection.
import { SelectQueryBuilder } from 'typeorm';
import { isObject } from '../../../convert/objects.js';
import type { Builder } from '../metadata.js';

type ExpressionMap = Builder['expressionMap'];
export type Join = ExpressionMap['joinAttributes'][number];

/** The settings that a new builder has a value for. */
const PRESET = new Set(
  'connection dataSource mainAlias aliases selects queryType relationLoadStrategy disableEscaping aliasNamePrefixingEnabled updateEntity callListeners'.split(
    ' ',
  ),
);

/** Whether the builder writes its SQL as any other would. A subclass may add conditions of its own. */
export function isOrdinary(builder: Builder): boolean {
  return Object.getPrototypeOf(builder) === SelectQueryBuilder.prototype;
}

/** Whether it says nothing but its entity, as a repository's does unless the app has given that a scope. */
export function isBlank(builder: Builder): boolean {
  const map = builder.expressionMap;
  if (map.aliases.length > 1 || map.selects.length > 1 || map.selects[0]?.selection !== map.mainAlias?.name)
    return false;
  for (const key in map) {
    const value: unknown = Reflect.get(map, key);
    if (value && !PRESET.has(key) && (!isObject(value) || Object.keys(value).length > 0)) return false;
  }
  return isOrdinary(builder);
}

/** The relations that the builder joins and selects, by their paths from its entity. */
export function selectedJoinsOf({ joinAttributes, selects, mainAlias }: ExpressionMap): Map<string, Join> {
  const prefixes = new Map([[mainAlias?.name, '']]);
  const selected = new Map<string, Join>();
  for (const join of joinAttributes) {
    const { alias, parentAlias, relation } = join;
    const isSelected = selects.some(
      ({ selection, aliasName }) => !aliasName && `${selection}.`.startsWith(`${alias.name}.`),
    );
    if (!isSelected || !relation || !prefixes.has(parentAlias)) continue;
    const path = prefixes.get(parentAlias) + relation.propertyPath;
    if (selected.has(path)) continue;
    selected.set(path, join);
    prefixes.set(alias.name, `${path}.`);
  }
  return selected;
}

/** The names in its clauses that no table qualifies, in lower case. A further join could make one of them ambiguous. */
export function bareNamesOf(map: ExpressionMap, selects: readonly object[] = []): Set<string> {
  const joins = map.joinAttributes.map(({ condition }) => condition);
  const sql = textsIn([
    map.wheres,
    map.havings,
    map.groupBys,
    Object.keys(map.orderBys),
    map.selectDistinctOn,
    joins,
    selects,
  ])
    .join(' ')
    .replace(/'[^']*'/g, ' ');
  const names = [...sql.matchAll(/([.:]?)(?:["`]([^"`]+)["`]|([\p{L}\d_]+))(?=([.(]?))/gu)];
  return new Set(
    names.flatMap(([, before, quoted, word, after]) => (before || after ? [] : (quoted ?? word ?? '').toLowerCase())),
  );
}

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  if (!isObject(value)) return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    ['type', 'operator', 'aliasName'].includes(key) ? [] : textsIn(inner),
  );
}

/** The selections that the other clauses may refer to: the named ones, and those whose inline name is used. */
export function namedSelections(map: ExpressionMap): ExpressionMap['selects'] {
  const used = bareNamesOf(map);
  const inlineNames = (selection: string): string[] =>
    [...selection.matchAll(/\s["`]?(\w+)["`]?\s*(?=,|$)/g)].map(([, name = '']) => name.toLowerCase());
  return map.selects.filter(
    ({ selection, aliasName }) => aliasName ?? inlineNames(selection).some((name) => used.has(name)),
  );
}
