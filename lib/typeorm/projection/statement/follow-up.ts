import type { EntityMetadata } from 'typeorm';
import type { FetchNode } from '../fetch-tree/fetch-node.js';
import type { Column, Relation } from '../metadata.js';

/** A relation that takes a statement of its own. */
export interface RelationFollowUp {
  readonly kind: 'relation';
  readonly owner: EntityMetadata;
  /** The owner's table in its statement. */
  readonly table: number;
  readonly related: FetchNode;
  /** The property that receives it. */
  readonly key: string;
  /** The owner's columns that it is found by, and their cells in the owner's row. */
  readonly columns: readonly Column[];
  readonly cells: readonly string[];
}

/** Relation ids that the owner's row does not hold. `cells` are those of its primary key. */
export interface IdsFollowUp {
  readonly kind: 'ids';
  readonly metadata: EntityMetadata;
  readonly names: readonly string[];
  readonly cells: readonly string[];
}

/** Relations that were not loaded, on an object that a user's code is handed. */
export interface GuardFollowUp {
  readonly kind: 'guard';
  readonly entity: string;
  readonly unloaded: readonly Relation[];
}

/** What is left to do for some objects once all the rows of their statement are read. */
export type FollowUp = RelationFollowUp | IdsFollowUp | GuardFollowUp;
