import type { EntityMetadata } from 'typeorm';
import { columnSql, tableSql, type Column, type Driver, type Relation } from '../metadata.js';

/** A SELECT to which an expression may add joins. Where it gives `undefined`, the expression uses a subquery. */
export interface Scope {
  join(alias: string, relation: Relation): string | undefined;
  /** Joins a derived table, and gives its alias. */
  joinTable?(sql: string, on: (alias: string) => string): string | undefined;
  /** It has no condition, so a sort needs a value for every row of its table. */
  readonly readsAll?: boolean;
}

/** What all the subqueries of one statement share. */
export interface SqlContext {
  readonly driver: Driver;
  readonly withDeleted: boolean;
  nextAlias(): string;
}

/** Two columns that must be equal: one nearer to the related rows, and one of their owner. */
type Link = readonly [related: string, owner: string];

/** A SELECT over the rows that a relation leads to from the table `owner`. They are those that TypeORM's join finds. */
export class Subquery implements Scope {
  readonly alias: string;
  readonly conditions: string[];
  private links: Link[];
  private ownerTable = '';
  private joins = '';
  private readonly joined = new Map<string, string>();
  /** Of a many-to-many relation: its table, and the links from the related table to that. */
  private readonly junction: { readonly table: string; readonly links: readonly Link[] } | undefined;

  constructor(
    private readonly context: SqlContext,
    owner: string,
    private readonly relation: Relation,
  ) {
    this.alias = context.nextAlias();
    this.conditions = this.tests(relation, this.alias);
    const { junctionEntityMetadata: junction, isOwning } = relation;
    if (!junction) {
      this.links = this.directLinks(owner, relation, this.alias);
      return;
    }
    const { joinColumns, inverseJoinColumns } = isOwning ? relation : (relation.inverseRelation as Relation);
    const [toOwner, toRelated] = isOwning ? [joinColumns, inverseJoinColumns] : [inverseJoinColumns, joinColumns];
    const via = context.nextAlias();
    this.links = this.references(via, toOwner, owner);
    this.junction = { table: this.table(junction, via), links: reversed(this.references(via, toRelated, this.alias)) };
  }

  /** Reads the owner's table too, so that it stands alone and covers many owners. */
  addOwner(metadata: EntityMetadata, alias: string): void {
    this.ownerTable = `${this.table(metadata, alias)}, `;
  }

  /** Makes it cover the rows of all owners, and gives the links that it has dropped. */
  unlink(): readonly Link[] {
    const { links } = this;
    this.links = [];
    return links;
  }

  join(parent: string, relation: Relation): string {
    const key = `${parent}.${relation.propertyPath}`;
    let alias = this.joined.get(key);
    if (alias) return alias;
    this.joined.set(key, (alias = this.context.nextAlias()));
    const on = allOf(this.directLinks(parent, relation, alias), this.tests(relation, alias));
    this.joins += ` LEFT JOIN ${this.table(relation.inverseEntityMetadata, alias)} ON ${on}`;
    return alias;
  }

  select(columns: string, rest = ''): string {
    const { ownerTable, junction, relation, alias } = this;
    const table = this.table(relation.inverseEntityMetadata, alias);
    const where = allOf(this.links, this.conditions);
    const clauses = `${this.joins}${where && ` WHERE ${where}`}${rest && ` ${rest}`}`;
    if (!junction) return `SELECT ${columns} FROM ${ownerTable}${table}${clauses}`;

    // The junction has the related key too, in the order of its index. If no more is needed, it is read alone.
    const [selection, tail] = [columns, clauses].map((sql) =>
      junction.links.reduce((text, [key, copy]) => text.replaceAll(key, () => copy), sql),
    );
    const isEnforced = (relation.isOwning ? relation : relation.inverseRelation)?.createForeignKeyConstraints;
    const isNeeded = !isEnforced || `${selection}${tail}`.includes(this.context.driver.escape(alias));
    const join = isNeeded ? ` INNER JOIN ${table} ON ${allOf(junction.links, [])}` : '';
    return `SELECT ${selection} FROM ${ownerTable}${junction.table}${join}${tail}`;
  }

  private directLinks(owner: string, relation: Relation, related: string): Link[] {
    if (relation.isOwning) return reversed(this.references(owner, relation.joinColumns, related));
    return this.references(related, (relation.inverseRelation as Relation).joinColumns, owner);
  }

  private references(from: string, foreignKey: readonly Column[], to: string): Link[] {
    const { driver } = this.context;
    return foreignKey.map((column) => [
      columnSql(driver, from, column),
      columnSql(driver, to, column.referencedColumn as Column),
    ]);
  }

  /** What TypeORM asks of a joined row besides its key: that it is not deleted and, if it holds the key, its class. */
  private tests({ inverseEntityMetadata, isOwning, isManyToMany }: Relation, alias: string): string[] {
    const { driver, withDeleted } = this.context;
    const { deleteDateColumn, tableType, discriminatorColumn, discriminatorValue } = inverseEntityMetadata;
    const tests = deleteDateColumn && !withDeleted ? [`${columnSql(driver, alias, deleteDateColumn)} IS NULL`] : [];
    if (isOwning || isManyToMany || tableType !== 'entity-child' || !discriminatorColumn) return tests;
    const value = String(discriminatorValue).replaceAll("'", "''");
    return [...tests, `${columnSql(driver, alias, discriminatorColumn)} = '${value}'`];
  }

  private table(metadata: EntityMetadata, alias: string): string {
    return `${tableSql(metadata)} ${this.context.driver.escape(alias)}`;
  }
}

function reversed(links: readonly Link[]): Link[] {
  return links.map(([a, b]) => [b, a]);
}

function allOf(links: readonly Link[], tests: readonly string[]): string {
  return [...links.map((link) => link.join(' = ')), ...tests].join(' AND ');
}
