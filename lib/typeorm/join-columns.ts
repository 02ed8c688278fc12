import type { EntityCatalog } from './entity-catalog.js';
import type { DeclaredColumn, DeclaredRelation } from './entity-declaration.js';

/** The properties of the relations that use this column as their foreign key. `save` prefers them to the column. */
export function propertiesKeyedBy(
  column: DeclaredColumn | undefined,
  relations: readonly DeclaredRelation[],
  catalog: EntityCatalog,
): string[] | undefined {
  if (!column) return undefined;
  const own = spelling(column.columnName ?? column.name);
  const joined = relations.filter((relation) =>
    relation.joinColumns?.some(({ name }) => (name ? spelling(name) === own : isDefaultName(own, relation, catalog))),
  );
  // The last three are where a lazy relation keeps its state.
  const names = joined.flatMap(({ name }) => [name, `__${name}__`, `__has_${name}__`, `__promise_${name}__`]);
  return names.length > 0 ? names : undefined;
}

/** Whether `own` is the default name of a join column: the relation's name followed by its target's primary column. */
function isDefaultName(own: string, { name, target }: DeclaredRelation, catalog: EntityCatalog): boolean {
  if (!own.startsWith(spelling(name))) return false;
  try {
    const columns = catalog.declarationsOf(catalog.resolve(target)).flatMap((declaration) => declaration.columns);
    return columns.some((key) => key.primary && spelling(name + key.name) === own);
  } catch {
    // The relation's own member reports a target that cannot be found.
    return false;
  }
}

/** Without a connection the naming strategy is not known, so `author_id` and `authorId` count as one name. */
function spelling(name: string): string {
  return name.replaceAll('_', '').toLowerCase();
}
