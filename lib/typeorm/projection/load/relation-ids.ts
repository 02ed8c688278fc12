import type { EntityMetadata } from 'typeorm';
import type { Queue, Row } from '../../../compile/row-reader.js';
import type { Column } from '../metadata.js';
import { keyOf, keyTests, MAX_ALTERNATIVES, selectKey } from '../query/keys.js';
import type { RootQuery } from '../query/root-query.js';
import type { Session } from '../query/session.js';
import type { IdsFollowUp } from '../statement/follow-up.js';
import { ownersOf } from './owners.js';

const ALIAS = 'projected';

/** The columns that TypeORM must have selected to work out an entity's class and its relation ids. */
export function columnsForIds(metadata: EntityMetadata): Column[] {
  const joinColumns = metadata.relationIds
    .flatMap(({ relation }) => [relation, relation.inverseRelation])
    .flatMap((side) => (side ? [...side.joinColumns, ...side.inverseJoinColumns] : []));
  return metadata.columns.filter(
    (column) =>
      column.isPrimary ||
      column.isDiscriminator ||
      joinColumns.some((other) => other === column || other.referencedColumn === column),
  );
}

/** Has TypeORM load the relation ids, since they may carry conditions of their own and differ between its versions. */
export async function loadRelationIds(
  root: RootQuery,
  session: Session,
  followUp: IdsFollowUp,
  queued: Queue,
): Promise<void> {
  const { metadata, names, cells } = followUp;
  const { byKey, rows } = ownersOf(queued, cells);
  const columns = metadata.primaryColumns;
  const query = root
    .emptyQuery()
    .from(metadata.target, ALIAS)
    .callListeners(false)
    .cache(false)
    .setQueryRunner(session.runner);
  query.select(columnsForIds(metadata).map(({ propertyPath }) => `${ALIAS}.${propertyPath}`));
  const keyCells = selectKey(query, ALIAS, columns);

  const load = async (wanted: readonly Row[], maxSize: number): Promise<void> => {
    for (const test of keyTests(root.driver, { alias: ALIAS, columns }, { rows: wanted, cells }, 0, maxSize)) {
      const { raw, entities } = await query.clone().andWhere(test.sql, test.parameters).getRawAndEntities<Row>();
      // TypeORM merges entities whose keys give the same text. The lists then differ, so retry with smaller chunks.
      if (raw.length !== entities.length && maxSize > 1) return load(wanted, Math.floor(maxSize / 2));
      entities.forEach((entity, index) => {
        for (let owner = byKey.get(keyOf(raw[index] as Row, keyCells)); owner; owner = owner.next) {
          for (const name of names) if (entity[name] !== undefined) owner.object[name] = entity[name];
        }
      });
    }
  };
  await load(rows, MAX_ALTERNATIVES);
}
