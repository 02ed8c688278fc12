import { isAbsent, isObject, isThenable } from '../../convert/objects.js';
import { didYouMean } from '../../errors/did-you-mean.js';
import { kindOf } from '../../errors/kind-of.js';
import { MappingError } from '../../errors/mapping.error.js';

/** Goes on at once, unless the value is a promise. */
export function whenReady(value: unknown, next: (value: unknown) => unknown): unknown {
  return isThenable(value) ? value.then(next) : next(value);
}

export function partAt(wrapper: unknown, path: readonly string[]): unknown {
  return path.reduce((part, key) => (isObject(part) ? part[key] : undefined), wrapper);
}

/** A copy of the same class, with some of its properties changed. */
export function copyWith(holder: object, changes: Record<string, unknown>): object {
  if (Array.isArray(holder)) return Object.assign([...(holder as unknown[])], changes);
  return Object.create(Object.getPrototypeOf(holder) as object | null, {
    ...Object.getOwnPropertyDescriptors(holder),
    ...Object.getOwnPropertyDescriptors(changes),
  }) as object;
}

/** A copy of `wrapper` with the part at `path` changed. The original may be cached, so it is not written to. */
export function changeAt(wrapper: unknown, path: readonly string[], change: (part: unknown) => unknown): unknown {
  const [key, ...rest] = path;
  if (isAbsent(wrapper)) return wrapper;
  if (key === undefined) return change(wrapper);
  // An inherited getter is refused too: the field that it reads would be copied and sent unmapped.
  if (!isObject(wrapper) || !Object.hasOwn(wrapper, key)) {
    const guess = isObject(wrapper) ? didYouMean(key, Object.keys(wrapper)) : '';
    const reason = `The option at names '${key}', but the response has ${kindOf(wrapper)} with no such property of its own.`;
    throw new MappingError('INVALID_ARGUMENT', reason + guess);
  }
  const changed = whenReady(wrapper[key], (part) => changeAt(part, rest, change));
  return whenReady(changed, (value) => copyWith(wrapper, { [key]: value }));
}
