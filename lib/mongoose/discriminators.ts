import { isPlainObject } from '../convert/objects.js';
import { classOfModel, type Declaration, type Declarations } from './declarations.js';
import { isModel, type Model } from './mongoose-types.js';
import { classNamed } from './nest-classes.js';

/**
 * Tells which model a document or a lean row belongs to: `described` or one of its discriminators. It answers with a
 * class if `described` is a class, and with a model if that is a model.
 */
export function modelFinder(
  described: object,
  { options, origin }: Declaration,
  declarations: Declarations,
): (record: object) => object | undefined {
  const { discriminatorKey = '__t' } = options;
  const asDescribed = (model: Model | undefined): object | undefined =>
    model && (isModel(described) ? model : classOfModel(model));
  const isDescribed = (model: Model | undefined): boolean =>
    isModel(described) ? model?.modelName === described.modelName : asDescribed(model) === described;
  return (record) => {
    if (isPlainObject(record)) {
      const value = record[discriminatorKey];
      if (value === undefined) return described;
      const own = origin.model ?? declarations.modelOfClass(described);
      const family = Object.values(own?.db.models[own.baseModelName ?? own.modelName]?.discriminators ?? {});
      const model = family.find(({ schema }) => schema.discriminatorMapping?.value === value);
      return own ? asDescribed(model) : classNamed(value);
    }
    const model: unknown = record.constructor;
    // A subdocument has no model.
    if (!isModel(model))
      return '$isSingleNested' in record || '$isDocumentArrayElement' in record ? described : undefined;
    if (isDescribed(model)) return described;
    const own = asDescribed(model) as { prototype: object } | undefined;
    const isSubtype =
      isDescribed(model.db.models[model.baseModelName ?? '']) || own?.prototype instanceof (described as Model);
    return isSubtype ? own : undefined;
  };
}
