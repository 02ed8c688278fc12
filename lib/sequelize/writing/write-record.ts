import { comparable } from '../../convert/comparable.js';
import { isAbsent } from '../../convert/objects.js';
import { refuse } from '../../convert/refuse.js';
import { failure } from '../../errors/failure.js';
import { snapshotOf } from '../../runtime/snapshot.js';
import { isDriverTyped } from '../attribute-type.js';
import { initializedModel, type Association, type Attribute, type Instance } from '../orm.js';
import { needsSaving, saveWith } from './save-associations.js';

export function writeAttribute(record: Instance, name: string, value: unknown): void {
  const attribute = record.constructor.rawAttributes[name] as Attribute;
  const held = record.dataValues[name];
  if (record.isNewRecord) {
    // Sequelize ignores a new value for a key that has one, even if that is only a default.
    if (attribute.primaryKey) record.dataValues[name] = null;
  } else if (attribute.primaryKey && !isAbsent(held) && comparable(held) !== comparable(value)) {
    throw failure('KEY_CHANGED', 'Sequelize does not change the primary key of a stored record.');
  } else if (isDriverTyped(attribute) && !attribute.set && digitsOf(held) === digitsOf(value)) return;
  record.set(name, value);
}

/** The same for `19.9` and for the `'19.90'` that a driver gives. */
function digitsOf(value: unknown): string {
  const text = String(value);
  return /^-?\d+\.\d+$/.test(text) ? text.replace(/\.?(?<!0)0+$/, '') : text;
}

/** `undefined` unloads the association. */
export function writeAssociation(record: Instance, association: Association, value: unknown): void {
  const { as: name, associationType, isMultiAssociation, target, foreignKey, targetKey } = association;
  if (value === undefined) {
    delete record[name];
    delete record.dataValues[name];
    return;
  }
  const model = initializedModel(target) ?? target;
  // What is no record is a key, and stands for a stored row.
  const recordOf = (given: object): Instance =>
    given instanceof model ? given : new model(given, { isNewRecord: false, raw: true });
  const related = isMultiAssociation ? ((value ?? []) as object[]).map(recordOf) : value && recordOf(value);
  const parent = associationType === 'BelongsTo' ? (related as Instance | null) : undefined;
  if (parent !== undefined && !parent?.isNewRecord) {
    const key = parent && parent.dataValues[targetKey];
    if (key === undefined) throw refuse(value, `a ${model.name} with its '${targetKey}'`);
    writeAttribute(record, foreignKey, key);
  }
  if (parent === undefined || (parent && needsSaving(parent))) saveWith(record, association);
  record[name] = record.dataValues[name] = related;
}

export function snapshot(record: Instance): () => void {
  const restoreProperties = snapshotOf(record);
  const { dataValues, _previousDataValues, _changed } = record;
  const state = {
    dataValues: { ...dataValues },
    _previousDataValues: { ..._previousDataValues },
    _changed: new Set(_changed),
  };
  return () => {
    restoreProperties();
    Object.assign(record, state);
  };
}
