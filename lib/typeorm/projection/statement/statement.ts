import type { EntityMetadata, QueryRunner } from 'typeorm';
import { rowReader, type Layout, type RowReader } from '../../../compile/row-reader.js';
import type { EntityNode } from '../fetch-tree/entity-node.js';
import { isToMany, named, propertiesOf, variantsOf, type Column, type Embedded, type Relation } from '../metadata.js';
import { exactType } from '../query/keys.js';
import { columnLayout, foreignKeyLayout } from './column-layout.js';
import type { FollowUp } from './follow-up.js';

/** MySQL joins at most 61 tables, the caller's included. Further relations get a statement of their own. */
const MAX_JOINS = 24;

interface Cell {
  readonly name: string;
  /** 0 for the statement's own entity, and 1, 2 and so on for its joins. */
  readonly table: number;
  readonly column: Column;
  /** A key is selected without loss, to be used in later queries. A value is selected as TypeORM would do it. */
  readonly isKey: boolean;
}

/** One SELECT, without its conditions: an entity with the to-one relations beneath it, and how to read its rows. */
export class Statement {
  readonly joins: { readonly table: number; readonly relation: Relation }[] = [];
  readonly cells: Cell[] = [];
  /** Reading a row adds its objects to queues. Each queue has the index of its follow-up here. */
  readonly followUps: FollowUp[] = [];
  readonly read: RowReader;
  private readonly joined = new Map<EntityNode, Layout>();
  private readonly relationStatements = new Map<EntityNode, Statement>();

  constructor(
    readonly node: EntityNode,
    private readonly compiles: boolean,
  ) {
    this.read = rowReader(this.entity(node, 0), compiles);
  }

  /** The statement for a relation that this one does not join. */
  statementFor(node: EntityNode): Statement {
    const statement = this.relationStatements.get(node) ?? new Statement(node, this.compiles);
    this.relationStatements.set(node, statement);
    return statement;
  }

  private entity(node: EntityNode, table: number): Layout {
    const { metadata } = node;
    const otherwise = this.object(node, table, metadata);
    const subclasses = variantsOf(metadata).slice(1);
    if (!metadata.discriminatorColumn || subclasses.length === 0) return otherwise;
    const cases = new Map(subclasses.map((child) => [child.discriminatorValue, this.object(node, table, child)]));
    return { kind: 'choice', cell: this.key(table, metadata.discriminatorColumn), cases, otherwise };
  }

  /**
   * The layout of a node's object for the rows of one class: `variant` is the node's entity or one of its subclasses.
   */
  private object(node: EntityNode, table: number, variant: EntityMetadata, embedded?: Embedded): Layout {
    const { columns, embeddeds, relations, relationIds } = propertiesOf(variant, node.path);
    const { metadata } = node;
    const { needsInstance } = node.entity;
    const fields = new Map<string, Layout>();
    const followUps: FollowUp[] = [];

    for (const column of columns) {
      const isOfSubclass = variant.childEntityMetadatas.some(({ target }) => target === column.target);
      if (!node.values.has(column.propertyName) || isOfSubclass) continue;
      fields.set(
        column.propertyName,
        columnLayout(metadata.connection.driver, column, this.cell(table, column, false)),
      );
    }
    for (const part of embeddeds) {
      const inner = node.embedded.get(part.propertyName);
      // `find` leaves out an embedded object that has no selected column.
      const isFilled = part.columnsFromTree.some(({ isSelect, isVirtual }) => isSelect && !isVirtual);
      if (inner && (isFilled || !inner.isEmpty))
        fields.set(part.propertyName, this.object(inner, table, variant, part));
    }
    for (const { propertyName, isLazy } of relations) {
      const related = node.related.get(propertyName);
      if (!related?.relation) continue;
      // TypeORM's getter for a lazy relation looks for the loaded value under `__name__`.
      const key = isLazy && needsInstance && !embedded ? `__${propertyName}__` : propertyName;
      const joined = this.join(related, related.relation, table);
      if (joined) fields.set(key, joined);
      else {
        const columns = parentColumns(related.relation, metadata);
        const cells = this.keys(table, columns);
        followUps.push({ kind: 'relation', owner: metadata, table, related, key, columns, cells });
      }
    }

    const names: string[] = [];
    for (const name of relationIds.filter((id) => node.values.has(id))) {
      const own = foreignKeyLayout(named(metadata.relationIds, name), (key) => this.cell(table, key, false));
      if (own) fields.set(name, own);
      else names.push(name);
    }
    if (names.length > 0)
      followUps.push({ kind: 'ids', metadata, names, cells: this.keys(table, metadata.primaryColumns) });
    const unloaded = relations.filter(({ propertyName }) => !node.related.has(propertyName));
    if (node.isExposed && unloaded.length > 0) followUps.push({ kind: 'guard', entity: metadata.name, unloaded });

    const create = (runner: unknown): object =>
      (embedded ? embedded.create() : variant.create(runner as QueryRunner, { fromDeserializer: true })) as object;
    return {
      kind: 'object',
      create: needsInstance ? create : undefined,
      reusesExisting: needsInstance && embedded !== undefined,
      fields,
      queues: followUps.map((followUp) => this.queueFor(followUp)),
    };
  }

  private join(node: EntityNode, relation: Relation, parent: number): Layout | undefined {
    if (this.joined.has(node) || isToMany(relation) || this.joins.length >= MAX_JOINS) return this.joined.get(node);
    const table = this.joins.push({ table: parent, relation });
    const of = this.entity(node, table);
    // A null key means that the join found no row. A view has no primary key, so its join column serves.
    const joinedBy = relation.joinColumns[0]?.referencedColumn ?? relation.inverseRelation?.joinColumns[0];
    const cell = this.key(table, (node.metadata.primaryColumns[0] ?? joinedBy) as Column);
    return this.joined.set(node, { kind: 'optional', cell, of }).get(node);
  }

  /** The subclasses of an entity share one query for a relation that they all have. */
  private queueFor(followUp: FollowUp): number {
    const same = this.followUps.findIndex(
      (other) => other.kind === 'relation' && followUp.kind === 'relation' && other.related === followUp.related,
    );
    return same >= 0 ? same : this.followUps.push(followUp) - 1;
  }

  private keys(table: number, columns: readonly Column[]): string[] {
    return columns.map((column) => this.key(table, column));
  }

  private key(table: number, column: Column): string {
    return this.cell(table, column, exactType(this.node.metadata.connection.driver, column) !== undefined);
  }

  private cell(table: number, column: Column, isKey: boolean): string {
    const known = this.cells.find(
      (cell) => cell.table === table && cell.column.databaseName === column.databaseName && cell.isKey === isKey,
    );
    // The name is short because some drivers build it again for each row.
    const name = known?.name ?? `_${this.cells.length}`;
    if (!known) this.cells.push({ name, table, column, isKey });
    return name;
  }
}

/** The owner's columns that the related rows refer to. */
function parentColumns(relation: Relation, parent: EntityMetadata): Column[] {
  const foreignKey = relation.isOneToMany ? relation.inverseRelation?.joinColumns : undefined;
  return foreignKey?.map((column) => column.referencedColumn as Column) ?? parent.primaryColumns;
}
