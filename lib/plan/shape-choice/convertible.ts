import { CONVERTS_FROM, type Scalar } from '../../convert/scalars/conversions.js';
import { isDecimal } from '../../convert/scalars/decimal.js';
import { definesMethod } from '../../convert/scalars/string.js';
import type { Models } from '../../model/models.js';
import { UNKNOWN, type TypeInfo } from '../../model/types/type-info.js';
import type { Class } from '../../model/types/type-ref.js';

/** Whether at least some values of one type become the other. What lies within containers is asked separately. */
export function isConvertible(from: TypeInfo, to: TypeInfo, models: Models): boolean {
  if (from.kind === 'unknown' || from.kind === 'json' || from.kind === 'invalid') return true;
  if (from.kind === 'union') return from.parts.some((part) => isConvertible(part, to, models));
  switch (to.kind) {
    case 'scalar': {
      const accepted: readonly string[] = CONVERTS_FROM[to.scalar];
      if (from.kind === 'enum') return from.values.some((value) => accepted.includes(typeof value));
      if (scalarKindOf(from) === 'decimal') return ['string', 'number', 'bigint'].includes(to.scalar);
      if (from.kind === 'object') return to.scalar === 'string' && printsAsText(from.ref, models);
      return from.kind === 'scalar' && accepted.includes(from.scalar);
    }
    case 'enum':
      if (from.kind === 'enum') return from.values.some((value) => to.values.includes(value));
      return from.kind === 'scalar' && to.values.some((value) => typeof value === from.scalar);
    case 'array':
    case 'set':
    case 'tuple':
      return from.kind === 'array' || from.kind === 'set' || from.kind === 'tuple';
    case 'map':
    case 'record':
      return from.kind === 'map' || from.kind === 'record';
    case 'object':
      return from.kind === 'object' || from.kind === 'record';
    case 'union':
      return to.parts.some((part) => isConvertibleThroughout(from, part, models));
    default:
      return true;
  }
}

export function scalarKindOf(type: TypeInfo): Scalar | 'decimal' | undefined {
  if (type.kind === 'scalar') return type.scalar;
  return type.kind === 'object' && isDecimal((type.ref as Class).prototype) ? 'decimal' : undefined;
}

/** The same as `isConvertible`, down to the elements of containers. */
export function isConvertibleThroughout(from: TypeInfo, to: TypeInfo, models: Models): boolean {
  if (!isConvertible(from, to, models)) return false;
  return !('element' in to) || isConvertibleThroughout(elementOf(from), to.element, models);
}

/** The type of a container's elements. For a tuple, or a union of containers, it is the union of their elements. */
export function elementOf(type: TypeInfo): TypeInfo {
  if ('element' in type) return type.element;
  if (!('parts' in type)) return type.kind === 'json' ? type : UNKNOWN;
  const held = type.kind === 'tuple' ? type.parts : type.parts.filter(mayHoldElements).map(elementOf);
  const parts = held.flatMap((part) => (part.kind === 'union' ? part.parts : part));
  return parts.length > 1 ? { kind: 'union', parts } : (parts[0] ?? UNKNOWN);
}

function mayHoldElements({ kind }: TypeInfo): boolean {
  return kind !== 'scalar' && kind !== 'enum' && kind !== 'object';
}

function printsAsText(ref: object, models: Models): boolean {
  const { prototype } = ref as { prototype?: object };
  if (prototype === undefined || !definesMethod(prototype, 'toString')) return false;
  const { entity, record } = models.get(ref, 'declared');
  // Mongoose's own toString() prints the whole record, so only a class's own one counts.
  return record ? Object.hasOwn(prototype, 'toString') : !entity;
}
