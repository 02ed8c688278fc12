// `create`, `update` and `bulkCreate` copy the own properties of what they are given, and a record has none for its
// attributes. So one that a map builds gets a property for each attribute that is set.
import { MappingError } from '../../errors/mapping.error.js';
import type { Instance, ModelClass } from '../orm.js';
import { unsavedOf } from './save-associations.js';

export function newRecord(model: ModelClass): Instance {
  // Sequelize warns if the first record of a model has such properties, since it takes them for class fields.
  if (!model._overwrittenAttributesChecked) new model();
  const record = new model();
  /** A copy gets each value as it was given, or the attribute's setter would run on it twice. */
  let toCopy = new Set<string>();

  // Only a copy reads this property, and it does so before the others.
  const startCopy = (): undefined => {
    if (!record.isNewRecord) return;
    const [unsaved] = unsavedOf(record).keys();
    if (unsaved) throw cannotCopy(model, unsaved.as);
    toCopy = new Set(Object.keys(record));
  };
  const set: Instance['set'] = (name, value, options) => {
    if (typeof name === 'string' && Object.hasOwn(model.rawAttributes, name)) {
      Object.defineProperty(record, name, {
        get: () => (toCopy.delete(name) ? value : record.get(name)),
        set: (next: unknown) => void record.set(name, next),
        enumerable: true,
        configurable: true,
      });
    }
    return model.prototype.set.call(record, name, value, options);
  };
  return Object.defineProperties(record, {
    '(mapped)': { get: startCopy, enumerable: true, configurable: true },
    set: { value: set, writable: true, configurable: true },
  });
}

function cannotCopy({ name }: ModelClass, association: string): MappingError {
  const reason = `A copy of this ${name}, as create() and update() make, would lose '${association}'. Call its save().`;
  return new MappingError('UNSTORED_MEMBER', reason);
}
