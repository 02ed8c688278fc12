import type { EntityMetadata } from 'typeorm';
import { isObject, isPlainObject } from '../../convert/objects.js';
import type { Hazard } from '../../plan/hazards/hazard-reporter.js';
import type { EntityNode } from './fetch-tree/entity-node.js';
import { named, propertiesOf, type Builder, type Column } from './metadata.js';

/** Finds the conditions of a `where` that TypeORM silently drops because they are `undefined` or `null`. */
export function undefinedConditions(where: unknown, metadata: EntityMetadata): Hazard[] {
  return droppedIn(where, metadata, '').map(([member, value]) => ({
    code: 'UNDEFINED_CONDITION',
    member,
    message: () =>
      `The condition on '${member}' in where is ${String(value)}, which TypeORM takes to match every row. ` +
      'Check the value first, leave the key out, or use IsNull().',
  }));
}

/** `path` is that of an embedded type, or empty for the entity. */
function droppedIn(where: unknown, metadata: EntityMetadata, path: string): [string, unknown][] {
  if (Array.isArray(where)) return where.flatMap((alternative) => droppedIn(alternative, metadata, path));
  if (!isObject(where) || where['@instanceof'] === Symbol.for('FindOperator')) return [];
  // An entity may be given as a condition, and its unset fields are no mistake.
  if (!isPlainObject(where) && Object.values(where).some((value) => value !== undefined)) return [];
  const dropsNull = metadata.connection.options.invalidWhereValuesBehavior?.null !== 'sql-null';
  const { columns, relations, embeddeds } = propertiesOf(metadata, path);
  return Object.entries(where).flatMap(([key, value]): [string, unknown][] => {
    const [relation, embedded] = [named(relations, key), named(embeddeds, key)];
    if (!relation && !embedded && !named(columns, key)) return [];
    if (value === undefined || (value === null && dropsNull)) return [[key, value]];
    const inner = relation
      ? droppedIn(value, relation.inverseEntityMetadata, '')
      : embedded && droppedIn(value, metadata, embedded.propertyPath);
    return (inner ?? []).map(([name, dropped]) => [`${key}.${name}`, dropped]);
  });
}

type ExpressionMap = Builder['expressionMap'];

/** Finds the columns that the DTO reads although the caller's builder selects an expression under their name. */
export function ignoredSelections(
  map: ExpressionMap,
  node: EntityNode,
  alias = map.mainAlias?.name,
  above = '',
): Hazard[] {
  if (!map.selects.some(({ selection, aliasName }) => aliasName ?? /\s/.test(selection))) return [];
  const own = node.properties.columns
    .filter((column) => node.values.has(column.propertyName) && isReplaced(map, alias as string, column))
    .map((column): Hazard => {
      const member = above + column.propertyName;
      const message = (): string =>
        `The builder selects an expression in place of '${member}', but a projection reads the column itself. ` +
        "Put the expression in the member's rule or in a @VirtualColumn, or map the result of getMany().";
      return { code: 'SELECTION_IGNORED', member, message };
    });
  const embedded = [...node.embedded].flatMap(([key, inner]) =>
    ignoredSelections(map, inner, alias, `${above}${key}.`),
  );
  const related = [...node.related].flatMap(([key, inner]) =>
    map.joinAttributes
      .filter(({ parentAlias, relation }) => parentAlias === alias && relation === inner.relation)
      .flatMap((join) => ignoredSelections(map, inner, join.alias.name, `${above}${key}.`)),
  );
  return [...own, ...embedded, ...related];
}

function isReplaced({ selects }: ExpressionMap, alias: string, { propertyPath, databaseName }: Column): boolean {
  const itself = [`${alias}.${propertyPath}`, `${alias}.${databaseName}`];
  const isSelected = selects.some(({ selection, aliasName }) => !aliasName && [alias, ...itself].includes(selection));
  // getMany() reads the column as `alias_column`. A raw row may also have it under its bare name.
  const names = [`${alias}_${databaseName}`, ...(isSelected ? [] : [propertyPath, databaseName])];
  return selects.some(({ selection, aliasName }) => {
    const [, expression = '', name = aliasName] = /^(.*?)(?:\s+as\s+(\w+))?$/is.exec(unquoted(selection)) ?? [];
    return name !== undefined && names.includes(name) && !itself.includes(expression);
  });
}

function unquoted(sql: string): string {
  return sql.replace(/["`]/g, '').trim();
}
