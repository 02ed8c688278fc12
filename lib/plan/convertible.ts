import { CONVERTS_FROM } from '../convert/scalars.js';
import { definesMethod } from '../convert/string.js';
import type { Models } from '../model/models.js';
import type { TypeInfo } from '../model/type-info.js';

/** Whether at least some values of one type become the other. What lies within containers is asked separately. */
export function isConvertible(from: TypeInfo, to: TypeInfo, models: Models): boolean {
  if (from.kind === 'unknown' || from.kind === 'json' || from.kind === 'invalid') return true;
  if (from.kind === 'union') return from.parts.some((part) => isConvertible(part, to, models));
  switch (to.kind) {
    case 'scalar': {
      const accepted: readonly string[] = CONVERTS_FROM[to.scalar];
      if (from.kind === 'enum') return from.values.some((value) => accepted.includes(typeof value));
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
      return to.parts.some((part) => isConvertible(from, part, models));
    default:
      return true;
  }
}

function printsAsText(ref: object, models: Models): boolean {
  const { prototype } = ref as { prototype?: object };
  return prototype !== undefined && definesMethod(prototype, 'toString') && !models.get(ref, 'declared').entity;
}
