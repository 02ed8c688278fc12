import { enumEntries, type EnumLike } from '../../convert/enum-entries.js';
import { typeNode, type Infer, type Literal, type TypeOf, type TypeRef } from './type-ref.js';

/** A `Set` of `type`. */
export function setOf<const R extends TypeRef>(type: R): TypeOf<Set<Infer<R>>> {
  return typeNode({ kind: 'set', of: type });
}

/** A `Map` whose values are of `type`. Its keys pass as they are. */
export function mapOf<const R extends TypeRef, Key = string>(type: R): TypeOf<Map<Key, Infer<R>>> {
  return typeNode({ kind: 'map', of: type });
}

/** An object with any keys, whose values are of `type`. */
export function recordOf<const R extends TypeRef>(type: R): TypeOf<Record<string, Infer<R>>> {
  return typeNode({ kind: 'record', of: type });
}

/** An array of fixed length: `tupleOf(Number, Number)`. */
export function tupleOf<const R extends readonly TypeRef[]>(
  ...types: R
): TypeOf<{ -readonly [I in keyof R]: Infer<R[I]> }> {
  return typeNode({ kind: 'tuple', of: types });
}

/** One of the values of an enum, an `as const` object or an `as const` list. */
export function enumOf<const E extends EnumLike | readonly Literal[]>(
  values: E,
): TypeOf<E extends readonly Literal[] ? E[number] : E[keyof E]> {
  const list = Array.isArray(values)
    ? [...(values as Literal[])]
    : enumEntries(values as EnumLike).map(([, value]) => value);
  return typeNode({ kind: 'enum', values: list });
}

type InferOption<R> = R extends Literal ? R : Infer<R>;

/** A union of types or literals: `oneOf(CardDto, BankDto)`, `oneOf('card')`. */
export function oneOf<const R extends readonly (TypeRef | Literal)[]>(...options: R): TypeOf<InferOption<R[number]>> {
  return typeNode({ kind: 'union', of: options });
}

/** A member that may be absent. */
export function optional<const R extends TypeRef>(type: R): TypeOf<Infer<R> | undefined> {
  return typeNode({ kind: 'optional', of: type });
}

/** A member that may be `null`. */
export function nullable<const R extends TypeRef>(type: R): TypeOf<Infer<R> | null> {
  return typeNode({ kind: 'nullable', of: type });
}
