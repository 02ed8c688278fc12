// Sequelize's `save` stores attributes only. A record whose associations a map wrote gets one that stores those too.
import { keyOf } from '../../plan/entities/relation.js';
import type { Association, Instance, QueryOptions } from '../orm.js';

type Related = Instance | Instance[] | null | undefined;

/** The associations that were written since the last `save`, each with what was loaded of it before. */
type Unsaved = ReadonlyMap<Association, Related>;

const UNSAVED = Symbol.for('nestjs-profile-mapper.sequelize.unsaved');

export function unsavedOf(record: Instance): Unsaved {
  return (record as { [UNSAVED]?: Unsaved })[UNSAVED] ?? new Map();
}

export function needsSaving(record: Instance): boolean {
  return record.isNewRecord || record._changed.size > 0 || unsavedOf(record).size > 0;
}

/** Has the next `save` store an association that is about to be written. */
export function saveWith(record: Instance, association: Association): void {
  setUnsaved(record, new Map([[association, record[association.as] as Related], ...unsavedOf(record)]));
}

function setUnsaved(record: Instance, unsaved: Unsaved): void {
  Object.defineProperties(record, {
    [UNSAVED]: { value: unsaved, configurable: true },
    save: { value: (options?: QueryOptions) => save(record, options), writable: true, configurable: true },
  });
}

async function save(record: Instance, options: QueryOptions = {}): Promise<Instance> {
  const { sequelize, prototype } = record.constructor;
  const unsaved = unsavedOf(record);
  const saveAll = async (transaction: unknown): Promise<void> => {
    const shared = { transaction, ...('logging' in options && { logging: options.logging }) };
    const wasNew = record.isNewRecord;
    const isParent = ({ associationType }: Association): boolean => associationType === 'BelongsTo';
    for (const association of [...unsaved.keys()].filter(isParent)) await saveParent(record, association, shared);
    await prototype.save.call(record, { ...options, transaction });
    for (const [association, loaded] of unsaved) {
      if (isParent(association) || record[association.as] === undefined) continue;
      const stored = wasNew ? null : loaded === undefined ? await association.get(record, shared) : loaded;
      await saveChildren(record, association, listOf(stored), shared);
    }
  };
  const open = options.transaction === undefined ? sequelize.constructor._cls?.get('transaction') : options.transaction;
  // They are taken off first, since a related record or a hook may lead back to this one.
  Reflect.deleteProperty(record, 'save');
  Reflect.deleteProperty(record, UNSAVED);
  try {
    await (open ? saveAll(open) : sequelize.transaction(saveAll));
    return record;
  } catch (error) {
    setUnsaved(record, unsaved);
    throw error;
  }
}

async function saveParent(record: Instance, association: Association, options: QueryOptions): Promise<void> {
  const [parent] = listOf(record[association.as] as Related);
  if (!parent || !needsSaving(parent)) return;
  await parent.save(options);
  record.set(association.foreignKey, parent.dataValues[association.targetKey]);
}

async function saveChildren(
  record: Instance,
  association: Association,
  stored: readonly Instance[],
  options: QueryOptions,
): Promise<void> {
  const { associationType, target, foreignKey, sourceKey, targetKey, scope } = association;
  const isJoined = associationType === 'BelongsToMany';
  const keyOfChild = (child: Instance): unknown =>
    keyOf(child.dataValues, isJoined ? [targetKey] : target.primaryKeyAttributes) ?? child;
  const children = listOf(record[association.as] as Related);
  const [before, after] = [stored, children].map((list) => new Map(list.map((child) => [keyOfChild(child), child])));
  const added = children.filter((child) => !before?.has(keyOfChild(child)));
  const dropped = stored.filter((child) => !after?.has(keyOfChild(child)));
  const owner = { ...scope, ...(!isJoined && { [foreignKey]: record.dataValues[sourceKey] }) };
  // Without validation, a child that the caller has destroyed is no error. The database refuses any other orphan.
  const move = (child: Instance, values: object): Promise<unknown> =>
    target.unscoped().update(values, { ...options, where: child.where(), validate: false });

  if (!isJoined) for (const child of dropped) await move(child, { [foreignKey]: null });
  else if (dropped.length > 0) await association.remove(record, dropped, options);
  for (const child of children) {
    const same = before?.get(keyOfChild(child));
    if (child.isNewRecord && same) standInFor(child, same);
    else if (child.isNewRecord) child.set(owner);
    else if (!same && !isJoined) await move(child, owner);
    if (needsSaving(child)) await child.save(options);
  }
  if (isJoined && added.length > 0) await association.add(record, added, options);
}

/** A child that was built anew with the key of a stored one updates that row, with only what it was given. */
function standInFor(child: Instance, stored: Instance): void {
  const given = Object.keys(child.dataValues).filter((name) => Object.hasOwn(child, name) || child._changed.has(name));
  const values = Object.fromEntries(given.map((name) => [name, child.dataValues[name]]));
  Object.assign(child, {
    isNewRecord: false,
    dataValues: { ...stored.dataValues, ...values },
    _changed: new Set(given),
  });
}

function listOf(related: Related): Instance[] {
  return related ? [related].flat() : [];
}
