import type { EntityMetadata, QueryRunner } from 'typeorm';
import { rowReader, type Layout, type RowReader } from '../../../compile/row-reader.js';
import { isPaged } from '../../../steps/list/list-query.js';
import type { Answer, EntityNode } from '../fetch-tree/entity-node.js';
import { isToMany, named, propertiesOf, variantsOf, type Column, type Embedded, type Relation } from '../metadata.js';
import { exactType } from '../query/keys.js';
import { isIndexed, isSingle } from '../sql/relation-facts.js';
import type { List, Routes } from '../sql/routes.js';
import { columnLayout, foreignKeyLayout, totalConverter } from './column-layout.js';
import type { FollowUp, GuardFollowUp } from './follow-up.js';

/** MySQL joins at most 61 tables, the caller's included. Further relations get a statement of their own. */
const MAX_JOINS = 24;

interface Cell {
  readonly name: string;
  /** 0 for the statement's own entity, and 1, 2 and so on for its joins. */
  readonly table: number;
  /** A column, or a list whose total a subquery gives. */
  readonly source: Column | List;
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
  private readonly answered = new Map<readonly Answer[], Layout>();
  private unjoined: Statement | undefined;

  constructor(
    readonly node: EntityNode,
    private readonly compiles: boolean,
    private readonly routes: Routes,
    private readonly maxJoins = MAX_JOINS,
    /** That of its cells' names. A list's differs from the root's, since the two may share a row. */
    private readonly prefix = '_',
  ) {
    this.read = rowReader(this.entity(node, 0), compiles);
  }

  /** The same, with each relation left to a statement of its own. */
  get withoutJoins(): Statement {
    return (this.unjoined ??= new Statement(this.node, this.compiles, this.routes, 0, this.prefix));
  }

  /** The statement for a relation that this one does not join. */
  statementFor(node: EntityNode): Statement {
    const statement =
      this.relationStatements.get(node) ?? new Statement(node, this.compiles, this.routes, MAX_JOINS, '_l');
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
      const inner = node.holderOf(variant, part.propertyName).embedded.get(part.propertyName);
      // `find` leaves out an embedded object that has no selected column.
      const isFilled = part.columnsFromTree.some(({ isSelect, isVirtual }) => isSelect && !isVirtual);
      if (inner && (isFilled || !inner.isEmpty))
        fields.set(part.propertyName, this.object(inner, table, variant, part));
    }
    const unloaded: Relation[] = [];
    const answered: GuardFollowUp['answered'][number][] = [];
    for (const relation of relations) {
      const { propertyName, isLazy } = relation;
      const holder = node.holderOf(variant, propertyName);
      const [related, answers] = [holder.related.get(propertyName), holder.answers.get(propertyName)];
      if (!related && !answers) unloaded.push(relation);
      // TypeORM's getter for a lazy relation looks for the loaded value under `__name__`.
      const key = isLazy && needsInstance && !embedded ? `__${propertyName}__` : propertyName;
      if (answers) {
        fields.set(key, this.answers(answers, table, metadata));
        answered.push({ relation, key });
      }
      if (!related?.relation) continue;
      const joined = holder.entity.isRedefinition ? undefined : this.join(related, related.relation, table, metadata);
      if (joined) fields.set(key, joined);
      else {
        const columns = parentColumns(related.relation, metadata);
        const cells = this.keys(table, columns);
        followUps.push({ kind: 'relation', owner: holder.metadata, table, related, key, columns, cells });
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
    if (node.isExposed && unloaded.length + answered.length > 0)
      followUps.push({ kind: 'guard', entity: metadata.name, unloaded, answered });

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

  /** The object that stands in for a list, with what the database has worked out of it for each member. */
  private answers(answers: readonly Answer[], table: number, owner: EntityMetadata): Layout {
    const known = this.answered.get(answers);
    if (known) return known;
    const fields = new Map<string | symbol, Layout>();
    const followUps: FollowUp[] = [];
    for (const list of answers) {
      const { relation, query, rows } = list;
      if (rows) {
        const columns = isPaged(query) ? owner.primaryColumns : parentColumns(relation, owner);
        const cells = this.keys(table, columns);
        followUps.push({ kind: 'relation', owner, table, related: rows, key: query.rowsKey, list, columns, cells });
        continue;
      }
      const convert = totalConverter(list, this.routes);
      // Without an index, a subquery would read the whole table for each owner. A statement of its own reads it once.
      if (isIndexed(relation))
        fields.set(query.totalKey, { kind: 'cell', cell: this.cell(table, list, false), convert });
      else followUps.push({ kind: 'total', list, convert, cells: this.keys(table, owner.primaryColumns) });
    }
    const queues = followUps.map((followUp) => this.queueFor(followUp));
    const layout: Layout = { kind: 'object', reusesExisting: false, fields, queues };
    this.answered.set(answers, layout);
    return layout;
  }

  private join(node: EntityNode, relation: Relation, parent: number, owner: EntityMetadata): Layout | undefined {
    // An owner without a key cannot be found again by a later statement.
    const joins =
      owner.primaryColumns.length === 0 ? !isToMany(relation) : isSingle(relation) && this.joins.length < this.maxJoins;
    if (this.joined.has(node) || !joins) return this.joined.get(node);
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

  private cell(table: number, source: Column | List, isKey: boolean): string {
    const identity = (of: Column | List): unknown => ('relation' in of ? of : of.databaseName);
    const known = this.cells.find(
      (cell) => cell.table === table && identity(cell.source) === identity(source) && cell.isKey === isKey,
    );
    // The name is short because some drivers build it again for each row.
    const name = known?.name ?? this.prefix + this.cells.length;
    if (!known) this.cells.push({ name, table, source, isKey });
    return name;
  }
}

/** The owner's columns that the related rows refer to. */
function parentColumns(relation: Relation, parent: EntityMetadata): Column[] {
  const foreignKey = relation.isOneToMany ? relation.inverseRelation?.joinColumns : undefined;
  return foreignKey?.map((column) => column.referencedColumn as Column) ?? parent.primaryColumns;
}
