import type { EntityMetadata } from 'typeorm';
import { columnSql, tableSql, type Column, type Driver, type Relation } from '../metadata.js';

/** A SELECT to which an expression may add joins. Where it gives `undefined`, the expression uses a subquery. */
export interface Scope {
  join(alias: string, relation: Relation): string | undefined;
  /** Joins a derived table, and gives its alias. */
  joinTable?(sql: string, on: (alias: string) => string): string | undefined;
}

/** What all the subqueries of one statement share. */
export interface SqlContext {
  readonly driver: Driver;
  readonly withDeleted: boolean;
  nextAlias(): string;
}

/** A SELECT over the rows that a relation leads to from the table `owner`. They are those that TypeORM's join finds. */
export class Subquery implements Scope {
  readonly alias: string;
  readonly conditions: string[];
  private from: string;
  private readonly joined = new Map<string, string>();

  constructor(
    private readonly context: SqlContext,
    owner: string,
    relation: Relation,
  ) {
    this.alias = context.nextAlias();
    this.from = this.table(relation.inverseEntityMetadata, this.alias);
    const { junctionEntityMetadata: junction, isOwning } = relation;
    if (!junction) {
      this.conditions = this.link(owner, relation, this.alias);
      return;
    }
    const { joinColumns, inverseJoinColumns } = isOwning ? relation : (relation.inverseRelation as Relation);
    const [toOwner, toRelated] = isOwning ? [joinColumns, inverseJoinColumns] : [inverseJoinColumns, joinColumns];
    const via = context.nextAlias();
    const on = this.references(via, toRelated, this.alias).join(' AND ');
    this.from = `${this.table(junction, via)} INNER JOIN ${this.from} ON ${on}`;
    this.conditions = [...this.references(via, toOwner, owner), ...this.notDeleted(relation, this.alias)];
  }

  /** Reads the owner's table too, so that it stands alone and covers many owners. */
  addOwner(metadata: EntityMetadata, alias: string): void {
    this.from = `${this.table(metadata, alias)}, ${this.from}`;
  }

  join(parent: string, relation: Relation): string {
    const key = `${parent}.${relation.propertyPath}`;
    let alias = this.joined.get(key);
    if (alias) return alias;
    this.joined.set(key, (alias = this.context.nextAlias()));
    const on = this.link(parent, relation, alias).join(' AND ');
    this.from += ` LEFT JOIN ${this.table(relation.inverseEntityMetadata, alias)} ON ${on}`;
    return alias;
  }

  select(columns: string, rest = ''): string {
    return `SELECT ${columns} FROM ${this.from} WHERE ${this.conditions.join(' AND ')}${rest && ` ${rest}`}`;
  }

  private link(owner: string, relation: Relation, related: string): string[] {
    const notDeleted = this.notDeleted(relation, related);
    if (relation.isOwning) return [...this.references(owner, relation.joinColumns, related), ...notDeleted];
    const tests = [
      ...this.references(related, (relation.inverseRelation as Relation).joinColumns, owner),
      ...notDeleted,
    ];
    const { tableType, discriminatorColumn, discriminatorValue } = relation.inverseEntityMetadata;
    if (tableType !== 'entity-child' || !discriminatorColumn) return tests;
    const value = String(discriminatorValue).replaceAll("'", "''");
    return [...tests, `${columnSql(this.context.driver, related, discriminatorColumn)} = '${value}'`];
  }

  private references(from: string, foreignKey: readonly Column[], to: string): string[] {
    const { driver } = this.context;
    return foreignKey.map(
      (column) => `${columnSql(driver, from, column)} = ${columnSql(driver, to, column.referencedColumn as Column)}`,
    );
  }

  private notDeleted({ inverseEntityMetadata: { deleteDateColumn } }: Relation, alias: string): string[] {
    const { driver, withDeleted } = this.context;
    return deleteDateColumn && !withDeleted ? [`${columnSql(driver, alias, deleteDateColumn)} IS NULL`] : [];
  }

  private table(metadata: EntityMetadata, alias: string): string {
    return `${tableSql(metadata)} ${this.context.driver.escape(alias)}`;
  }
}
