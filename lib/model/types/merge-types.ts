import { UNKNOWN, type Discriminator, type TypeInfo } from './type-info.js';

/** The type of a member: `known`, with what it leaves open taken from `more`. It is optional if either says so. */
export function refine(known: TypeInfo, more: TypeInfo): TypeInfo {
  const type = fillIn(known, more);
  return known.optional || more.optional ? { ...type, optional: true } : type;
}

function fillIn(known: TypeInfo, more: TypeInfo): TypeInfo {
  if (known.kind === 'unknown') return known === UNKNOWN ? more : { ...known, ...more };
  if ('element' in known && 'element' in more) return { ...known, element: fillIn(known.element, more.element) };
  return known;
}

/** The type of a member that is declared again: `stated`, unless that only says less than `known`. */
export function override(known: TypeInfo, stated: TypeInfo, mayBeItem = false): TypeInfo {
  const type = replace(known, stated, mayBeItem);
  return { ...type, nullable: known.nullable || stated.nullable, optional: known.optional || stated.optional };
}

function replace(known: TypeInfo, stated: TypeInfo, mayBeItem: boolean): TypeInfo {
  if (saysLess(stated, known)) return known;
  if (!('element' in known)) return stated;
  if ('element' in stated) return { ...stated, element: replace(known.element, stated.element, mayBeItem) };
  return mayBeItem ? { ...known, element: replace(known.element, stated, true) } : stated;
}

/**
 * Whether `stated` is only a vaguer form of `known`: `String` for an enum, `Array` for a tuple, a class without its
 * subtypes.
 */
function saysLess(stated: TypeInfo, known: TypeInfo): boolean {
  if (stated.discriminator) return false;
  switch (stated.kind) {
    case 'scalar':
      return known.kind === 'enum' && known.values.every((value) => typeof value === stated.scalar);
    case 'object':
      return known.kind === 'object' && known.ref === stated.ref && isBaseOf(known.discriminator, stated.ref);
    case 'array':
      return stated.element.kind === 'unknown' && ['tuple', 'union', 'json'].includes(known.kind);
    default:
      return stated.kind === 'unknown';
  }
}

/** `@Type(() => Object)` agrees with any class, so there only the subtypes tell whether it was meant for this one. */
function isBaseOf(discriminator: Discriminator | undefined, ref: object): boolean {
  if (discriminator?.base !== Object) return true;
  return [...discriminator.subtypes.values()].every((subtype) => Object.prototype.isPrototypeOf.call(ref, subtype));
}

/** Puts a discriminator on a type or on its items, unless another decorator has given the member another type. */
export function discriminate(type: TypeInfo, discriminator: Discriminator): TypeInfo {
  if ('element' in type) return { ...type, element: discriminate(type.element, discriminator) };
  return agrees(type, discriminator) ? { ...type, discriminator } : type;
}

function agrees(type: TypeInfo, { base, subtypes }: Discriminator): boolean {
  if (type.kind === 'object') return base === type.ref || base === Object;
  if (type.kind !== 'union') return type.kind === 'unknown' || (type.kind === 'json' && base === Object);
  return [...subtypes.values()].every((ref) => type.parts.some((part) => part.kind === 'object' && part.ref === ref));
}
