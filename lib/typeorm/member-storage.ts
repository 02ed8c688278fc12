import type { MemberStorage } from '../model/strategy.js';
import { isDriverTyped } from './column-type.js';
import type { DeclaredColumn, DeclaredRelation } from './entity-declaration.js';

/** How TypeORM keeps a property. One that is neither a column nor a relation is a relation id. */
export function storageOf(column: DeclaredColumn | undefined, relation: DeclaredRelation | undefined): MemberStorage {
  if (relation) return { kind: relation.kind === 'embedded' ? 'embedded' : 'relation' };
  return { kind: 'column', driverTyped: column && isDriverTyped(column) };
}
