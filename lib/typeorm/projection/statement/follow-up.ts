import type { EntityMetadata } from 'typeorm';
import type { EntityNode } from '../fetch-tree/entity-node.js';
import type { Column, Relation } from '../metadata.js';
import type { List } from '../sql/routes.js';

/** Loads a relation that is not joined, by a statement of its own. */
export interface RelationFollowUp {
  readonly kind: 'relation';
  readonly owner: EntityMetadata;
  /** The index of the owner's table in its statement. */
  readonly table: number;
  readonly related: EntityNode;
  /** The owner's property that receives the related objects. */
  readonly key: string | symbol;
  /** Its list steps, if the database is to run them. */
  readonly list?: List;
  /** The owner's key columns, and their cells in the owner's row. */
  readonly columns: readonly Column[];
  readonly cells: readonly string[];
}

/** Works out the total of a list by a statement of its own. `cells` hold the owner's primary key. */
export interface TotalFollowUp {
  readonly kind: 'total';
  readonly list: List;
  readonly convert: (raw: unknown) => unknown;
  readonly cells: readonly string[];
}

/** Loads the `@RelationId` properties that are not in the owner's row. `cells` hold its primary key. */
export interface IdsFollowUp {
  readonly kind: 'ids';
  readonly metadata: EntityMetadata;
  readonly names: readonly string[];
  readonly cells: readonly string[];
}

/** Makes the relations that were not loaded throw when user code reads them. */
export interface GuardFollowUp {
  readonly kind: 'guard';
  readonly entity: string;
  readonly unloaded: readonly Relation[];
  /** The lists that hold only answers, each with the property that has them. */
  readonly answered: readonly { readonly relation: Relation; readonly key: string }[];
}

/** Work on some of a statement's objects that has to wait until all its rows are read. */
export type FollowUp = RelationFollowUp | TotalFollowUp | IdsFollowUp | GuardFollowUp;
