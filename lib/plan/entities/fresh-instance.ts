import { isDate, isObject, isSet } from '../../convert/objects.js';
import type { ModelInfo } from '../../model/model-info.js';

const instances = new WeakMap<ModelInfo, object | undefined>();

/** What a request's class holds before a request is put into it; `undefined` if it cannot be made without arguments. */
export function freshInstance(model: ModelInfo): object | undefined {
  if (instances.has(model)) return instances.get(model);
  try {
    instances.set(model, model.class && new (model.class as new () => object)());
  } catch {
    instances.set(model, undefined);
  }
  return instances.get(model);
}

/** Whether an initial value says anything. A new nested object with nothing in it does not; an empty list does. */
export function isValue(initial: unknown, depth = 0): boolean {
  if (!isObject(initial) || Array.isArray(initial) || isDate(initial) || isSet(initial)) return initial !== undefined;
  return depth > 8 || Object.values(initial).some((inner) => isValue(inner, depth + 1));
}
