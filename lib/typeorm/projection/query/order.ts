import type { EntityMetadata, OrderByCondition } from 'typeorm';
import { columnSql, type Builder, type Column, type Driver } from '../metadata.js';

export interface OrderTerm {
  readonly sql: string;
  readonly direction: OrderByCondition[string];
  /** The table for each row of which it has one value, if that is known. */
  readonly alias?: string;
  /** If it is the total of one of the root entity's lists: the query of that list. */
  readonly total?: object;
}

/** The terms of an order, with each property path turned into SQL so that equal terms look the same. */
export function termsOf(query: Builder, order: OrderByCondition): OrderTerm[] {
  return Object.entries(order).map(([criterion, direction]) => {
    const found = columnNamed(query, criterion);
    if (!found) return { sql: criterion, direction };
    const sql = columnSql(query.connection.driver, found.alias, found.column);
    return { sql, direction, alias: found.column.isVirtualProperty ? undefined : found.alias };
  });
}

function columnNamed({ expressionMap }: Builder, criterion: string): { alias: string; column: Column } | undefined {
  if (expressionMap.selects.some(({ aliasName }) => aliasName === criterion)) return undefined;
  for (const { name, metadata } of expressionMap.aliases.filter((alias) => alias.hasMetadata)) {
    // `alias_column` is the name under which TypeORM itself selects the column.
    const column = metadata.columns.find(
      ({ propertyPath, databaseName }) =>
        criterion === `${name}.${propertyPath}` || criterion === `${name}_${databaseName}`,
    );
    if (column) return { alias: name, column };
  }
  return undefined;
}

export function ascending(driver: Driver, alias: string, columns: readonly Column[]): OrderTerm[] {
  return columns.map((column) => ({ sql: columnSql(driver, alias, column), direction: 'ASC', alias }));
}

/** The entity's own order, unless `onlyKey`, and then its primary key. */
export function defaultOrder(driver: Driver, alias: string, metadata: EntityMetadata, onlyKey = false): OrderTerm[] {
  const own = Object.entries(onlyKey ? {} : (metadata.orderBy ?? {})).map(([path, direction]): OrderTerm => {
    const column = metadata.findColumnWithPropertyPath(path) ?? metadata.findColumnWithDatabaseName(path);
    return { sql: column ? columnSql(driver, alias, column) : `${alias}.${path}`, direction, alias };
  });
  return [...own, ...ascending(driver, alias, metadata.primaryColumns)];
}

export function setOrder(query: Builder, terms: readonly OrderTerm[]): Builder {
  const order: OrderByCondition = {};
  for (const { sql, direction } of terms) order[sql] ??= direction;
  query.expressionMap.orderBys = order;
  return query;
}

export function orderSql(terms: readonly OrderTerm[]): string {
  const each = terms.map(({ sql, direction }) =>
    typeof direction === 'string' ? `${sql} ${direction}` : `${sql} ${direction.order} ${direction.nulls ?? ''}`,
  );
  return each.join(', ');
}
