import { isAbsent } from '../../convert/objects.js';
import { fitsScalar } from '../types/reflected-type.js';
import { resolveType, UNKNOWN_TYPE } from '../types/type-info.js';
import type { Literal, TypeRef } from '../types/type-ref.js';
import { enumOf, mapOf, nullable, optional, recordOf, setOf } from '../types/vocabulary.js';
import type { RecordedMember } from './description.js';

/** What another library's decorator suggests about a type. It was written for another purpose, so it may be off. */
export interface TypeHint {
  /** The type of the value or, in a list, of each item. */
  readonly item?: TypeRef;
  /** Left out by a decorator that is written the same for a list and for one item. */
  readonly list?: boolean;
  /** An object with free keys, whose values are the items. */
  readonly record?: boolean;
  readonly nullable?: boolean;
  readonly optional?: boolean;
}

export interface Hint extends TypeHint, Omit<RecordedMember, 'type' | 'required'> {
  /** It has `@Expose`. */
  readonly exposed?: boolean;
}

/** The hint for a list of allowed values. */
export function enumHint(allowed: unknown): TypeHint {
  if (!Array.isArray(allowed)) return {};
  const values = allowed.filter((value) => !isAbsent(value));
  const usable = values.length > 0 && values.every((value) => typeof value !== 'object');
  return { item: usable ? enumOf(values as Literal[]) : undefined, nullable: allowed.includes(null) };
}

/** One type from a member's hints, the most trusted first. What the compiler `recorded` is never contradicted. */
export function typeFromHints(hints: readonly TypeHint[], recorded: TypeRef | undefined): TypeRef | undefined {
  const items = hints.flatMap(({ item }) => (item === undefined ? [] : [item]));
  const list = hints.some((hint) => hint.list);
  const declared = recorded === Promise ? undefined : recorded;
  const item = narrowest(items);
  const isRecord = item !== undefined && declared !== Map && hints.some((hint) => hint.record);
  let type = bareType(isRecord ? recordOf(item) : item, list, declared);
  if (hints.some((hint) => hint.nullable)) type = nullable(type ?? UNKNOWN_TYPE);
  if (hints.some((hint) => hint.optional)) type = optional(type ?? UNKNOWN_TYPE);
  return type;
}

/** The first, unless a later one is an enum of its values: `@IsString() @IsIn([...])`. */
function narrowest([first, ...others]: readonly TypeRef[]): TypeRef | undefined {
  return first && (others.find((other) => other !== first && fitsScalar(other, first)) ?? first);
}

function bareType(item: TypeRef | undefined, list: boolean, recorded: TypeRef | undefined): TypeRef | undefined {
  if (item === undefined) return recorded ?? (list ? Array : undefined);
  if (recorded === undefined) return list ? [item] : item;
  if (recorded === Array) return [item];
  if (recorded === Set) return setOf(item);
  if (recorded === Map) return mapOf(item);
  return fitsScalar(item, recorded) || isSubclass(item, recorded) ? item : recorded;
}

function isSubclass(item: TypeRef, recorded: TypeRef): boolean {
  if (typeof item !== 'function' || typeof recorded !== 'function') return false;
  return resolveType(recorded).kind === 'object' && item.prototype instanceof recorded;
}

/** Calls a function that gives a type. One that fails is passed on, so that a map that needs it reports why. */
export function callNow(thunk: () => unknown): unknown {
  try {
    return thunk() ?? (() => thunk());
  } catch {
    return () => thunk();
  }
}
