import type { MemberStorage } from '../model/strategy.js';
import { isDriverTyped } from './column-type.js';
import type { DeclaredColumn, DeclaredRelation } from './entity-declaration.js';

export const STATEMENTS = ['insert', 'update'] as const;
const GENERATED_MODES: readonly unknown[] = ['createDate', 'updateDate', 'version', 'treeLevel', 'objectId'];

/** How TypeORM keeps a property. One that is neither a column nor a relation is a relation id. */
export function storageOf(column: DeclaredColumn | undefined, relation: DeclaredRelation | undefined): MemberStorage {
  if (relation) return relation.kind === 'embedded' ? { kind: 'embedded' } : relationStorage(relation);
  return column ? columnStorage(column) : { kind: 'column', skippedOn: STATEMENTS };
}

function columnStorage(column: DeclaredColumn): MemberStorage {
  const { type, mode, nullable, transformer } = column;
  const isComputed = mode === 'virtual-property' || column.asExpression !== undefined;
  const skippedOn = STATEMENTS.filter((statement) => isComputed || column[statement] === false);
  return {
    kind: 'column',
    driverTyped: isDriverTyped(column),
    calendarDay: type === 'date' && !transformer && !column.array,
    // A transformer may store something else for null.
    notNull: !nullable && mode !== 'deleteDate' && !transformer && skippedOn.length < STATEMENTS.length,
    key: column.primary,
    generated: Boolean(column.generated) || GENERATED_MODES.includes(mode),
    skippedOn,
  };
}

function relationStorage({ name, kind, nullable, joinColumns, cascade, lazy }: DeclaredRelation): MemberStorage {
  const references = joinColumns?.flatMap(({ referencedColumnName }) => referencedColumnName ?? []);
  return {
    kind: 'relation',
    notNull: joinColumns !== undefined && !nullable,
    cascades: STATEMENTS.filter((statement) => (Array.isArray(cascade) ? cascade.includes(statement) : cascade)),
    ownsRelated: kind === 'one-to-many' || (kind === 'one-to-one' && !joinColumns),
    references: references?.length ? references : undefined,
    loadedAs: lazy ? `__${name}__` : undefined,
  };
}
