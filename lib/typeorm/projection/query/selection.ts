import { columnSql, type Builder, type Column } from '../metadata.js';
import type { Expressions } from '../sql/expressions.js';
import type { Statement } from '../statement/statement.js';
import { keySql } from './keys.js';
import type { RootQuery } from './root-query.js';

/** The aliases of a statement's tables, by their index. */
export type Tables = readonly string[];

/** Adds a statement's joins and cells to a query, in which its entity has the alias `first`. `known` has the SQL of some totals. */
export function select(
  root: RootQuery,
  expressions: Expressions,
  query: Builder,
  { joins, cells }: Statement,
  first: string,
  known?: ReadonlyMap<unknown, string>,
): Tables {
  const { driver } = root;
  const tables = [first];
  for (const { table, relation } of joins) tables.push(root.join(query, tables[table] as string, relation));
  const isProperty = (alias: string, { isVirtual, isVirtualProperty, propertyPath }: Column): boolean =>
    !isVirtual &&
    !isVirtualProperty &&
    query.expressionMap.findAliasByName(alias).metadata.hasColumnWithPropertyPath(propertyPath);
  for (const { name, table, source, isKey } of cells) {
    const alias = tables[table] as string;
    if ('relation' in source) query.addSelect(known?.get(name) ?? expressions.total(alias, source), name);
    else if (isKey) query.addSelect(keySql(driver, alias, source), name);
    // Given a property, TypeORM adds what its type needs, such as a function that turns a geometry into text.
    else
      query.addSelect(
        isProperty(alias, source) ? `${alias}.${source.propertyPath}` : columnSql(driver, alias, source),
        name,
      );
  }
  // With nothing selected, TypeORM would select everything.
  if (query.expressionMap.selects.length === 0) query.addSelect('1', 'one');
  return tables;
}
