import { isDate, isMap, isObject, isPlainObject, isSet } from '../convert/objects.js';
import { CONVERT_TO, isScalar } from '../convert/scalars/conversions.js';
import type { Shape, ShapeOf, TypeCase } from '../plan/shape.js';

export function caseTakes({ scalar, class: type }: TypeCase, value: unknown): boolean {
  if (scalar) return isScalar(value, scalar);
  return type ? value instanceof type : isObject(value);
}

export function isInstanceOf({ class: type }: ShapeOf<'value'>, value: unknown): boolean {
  // Bytes may come from another realm, as they do under Jest.
  return value instanceof type || (ArrayBuffer.isView(value) && (type as unknown) === Uint8Array);
}

/** Whether it is an object with members, rather than a container or a Date. */
export function hasMembers(value: unknown): value is object {
  if (isPlainObject(value)) return true;
  return isObject(value) && !Array.isArray(value) && !isDate(value) && !isSet(value) && !isMap(value);
}

/** The part of a union that takes the value as it is; failing that, the first that can convert it. */
export function partFor({ parts }: { readonly parts: readonly Shape[] }, value: unknown): Shape | undefined {
  return parts.find((part) => takes(part, value, true)) ?? parts.find((part) => takes(part, value, false));
}

function takes(shape: Shape, value: unknown, asItIs: boolean): boolean {
  if (value === null || value === undefined) return true;
  const all = (values: Iterable<unknown>, of: (index: number) => Shape): boolean =>
    !asItIs || [...values].every((element, index) => takes(of(index), element, true));
  switch (shape.kind) {
    case 'scalar':
      if (asItIs) return isScalar(value, shape.scalar);
      return (
        (!shape.exact || (shape.scalar === 'date' && typeof value === 'string')) &&
        converts(CONVERT_TO[shape.scalar], value)
      );
    case 'enum':
      return shape.values.some(
        (allowed) => allowed === value || (!asItIs && shape.acceptsText && String(allowed) === value),
      );
    case 'value':
      return isInstanceOf(shape, value);
    case 'object':
      return hasMembers(value);
    case 'dynamic':
      return hasMembers(value) && !shape.declines?.(value);
    case 'array':
    case 'set':
      return (Array.isArray(value) || isSet(value)) && all(value, () => shape.element);
    case 'map':
    case 'record':
      return isMap(value)
        ? all(value.values(), () => shape.element)
        : isPlainObject(value) && all(Object.values(value), () => shape.element);
    case 'tuple':
      return (
        Array.isArray(value) &&
        value.length === shape.parts.length &&
        all(value, (index) => shape.parts[index] as Shape)
      );
    case 'union':
      return shape.parts.some((part) => takes(part, value, asItIs));
    case 'converted':
      return shape.cases.some((typeCase) => caseTakes(typeCase, value)) || takes(shape.otherwise, value, asItIs);
    case 'transformed':
    case 'present':
      return takes(shape.of, value, asItIs);
    case 'free':
      return true;
  }
}

function converts(convert: (value: unknown) => unknown, value: unknown): boolean {
  try {
    convert(value);
    return true;
  } catch {
    return false;
  }
}
