import type { Models } from '../../model/models.js';
import type { TypeInfo } from '../../model/types/type-info.js';

/** A type as a message spells it. */
export function typeName(type: TypeInfo, models: Models): string {
  const name = (part: TypeInfo): string => typeName(part, models);
  switch (type.kind) {
    case 'scalar':
      return type.scalar === 'date' ? 'Date' : type.scalar;
    case 'enum':
      return type.values.map((value) => (typeof value === 'string' ? `'${value}'` : String(value))).join(' | ');
    case 'object':
      return models.nameOf(type.ref);
    case 'array':
      return `${name(type.element)}[]`;
    case 'set':
    case 'map':
    case 'record':
      return `${type.kind}Of(${name(type.element)})`;
    case 'tuple':
      return `[${type.parts.map(name).join(', ')}]`;
    case 'union':
      return type.parts.map(name).join(' | ');
    default:
      return type.kind === 'json' ? 'Object' : 'unknown';
  }
}
