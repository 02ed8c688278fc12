import {
  NoVersionOrUpdateDateColumnError,
  OptimisticLockCanNotBeUsedError,
  OptimisticLockVersionMismatchError,
} from 'typeorm';
import { isDate } from '../../../convert/objects.js';
import type { Builder, Column } from '../metadata.js';
import type { ProjectOptions } from '../options.js';

/** The column that an optimistic lock compares. `check` takes its raw value, and throws as `getOne` does. */
export interface VersionCheck {
  readonly column: Column;
  check(raw: unknown): void;
}

export function versionCheckOf(
  map: Builder['expressionMap'],
  lock: ProjectOptions['lock'],
  isOne: boolean,
): VersionCheck | undefined {
  if ((lock?.mode ?? map.lockMode) !== 'optimistic') return undefined;
  if (!isOne) throw new OptimisticLockCanNotBeUsedError();
  const expected = lock?.mode === 'optimistic' ? lock.version : map.lockVersion;
  const { name, versionColumn, updateDateColumn, connection } = (map.mainAlias as NonNullable<typeof map.mainAlias>)
    .metadata;
  const column = isDate(expected) ? updateDateColumn : versionColumn;
  if (!column) throw new NoVersionOrUpdateDateColumnError(name);
  const check = (raw: unknown): void => {
    const actual = connection.driver.prepareHydratedValue(raw, column) as number | Date;
    const isSame = isDate(expected) ? Number(actual) === expected.getTime() : actual === expected;
    if (expected && !isSame) throw new OptimisticLockVersionMismatchError(name, expected, actual);
  };
  return { column, check };
}
