import { isObject, isPlainObject } from '../../convert/objects.js';
import type { Scalar } from '../../convert/scalars/conversions.js';
import { definitionOf } from '../model-definition.js';
import { TYPE_NODE, type Class, type Literal, type TypeNode } from './type-ref.js';

/** Tells the class of an object by the value of one of its members. */
export interface Discriminator {
  readonly property: string;
  readonly subtypes: ReadonlyMap<unknown, Class<object>>;
  /** The type that stands beside it in `@Type`; `Object` where there is none. */
  readonly base: unknown;
  /** The property is written even into a class that does not declare it. */
  readonly keepsProperty: boolean;
}

/** A member's type, with thunks and wrappers resolved. */
export type TypeInfo = {
  readonly nullable?: boolean;
  readonly optional?: boolean;
  readonly discriminator?: Discriminator;
} & (
  | { readonly kind: 'unknown' | 'json' }
  | { readonly kind: 'scalar'; readonly scalar: Scalar }
  | { readonly kind: 'enum'; readonly values: readonly Literal[] }
  /** A class, a model or a value object. */
  | { readonly kind: 'object'; readonly ref: object }
  | { readonly kind: Container; readonly element: TypeInfo }
  | { readonly kind: 'tuple' | 'union'; readonly parts: readonly TypeInfo[] }
  | { readonly kind: 'invalid'; readonly reason: string }
);

export type Container = 'array' | 'set' | 'map' | 'record';

export const UNKNOWN: TypeInfo = Object.freeze({ kind: 'unknown' });

const BUILT_IN = new Map<unknown, TypeInfo>([
  [String, { kind: 'scalar', scalar: 'string' }],
  [Number, { kind: 'scalar', scalar: 'number' }],
  [Boolean, { kind: 'scalar', scalar: 'boolean' }],
  [BigInt, { kind: 'scalar', scalar: 'bigint' }],
  [Date, { kind: 'scalar', scalar: 'date' }],
  [Object, { kind: 'json' }],
  [Array, { kind: 'array', element: UNKNOWN }],
  [Set, { kind: 'set', element: UNKNOWN }],
  [Map, { kind: 'map', element: UNKNOWN }],
  [Promise, UNKNOWN],
  [Function, UNKNOWN],
  [Symbol, UNKNOWN],
]);

/** Stands in a `TypeRef` where nothing is known, as for the elements of a list. */
export const UNKNOWN_TYPE = Function;

/** No real type nests this deep without a model in between; one that refers to itself would never end. */
const DEEPEST = 64;

export function resolveType(ref: unknown, depth = 0): TypeInfo {
  if (depth > DEEPEST) return invalid('it contains itself. Put the part that repeats in a class or a model');
  if (typeof ref === 'function')
    return isThunk(ref) ? resolveThunk(ref as () => unknown, depth) : (BUILT_IN.get(ref) ?? { kind: 'object', ref });
  if (Array.isArray(ref)) {
    if (ref.length !== 1)
      return invalid('a list type holds exactly one type, as in [String]. For a tuple use tupleOf()');
    return { kind: 'array', element: resolveType(ref[0], depth + 1) };
  }
  if (ref === undefined) return invalid('it is undefined, which a circular import can cause. Write it as () => Type');
  if (!isObject(ref)) return invalid('it is not a type. For a literal use oneOf()');
  if (TYPE_NODE in ref) return resolveNode(ref[TYPE_NODE] as TypeNode, depth + 1);
  if (isPlainObject(ref) && !definitionOf(ref))
    return invalid('it is a plain object. For an enum use enumOf(), and for a shape defineModel()');
  return { kind: 'object', ref };
}

/** An arrow function has no prototype; a class has. */
function isThunk(fn: { readonly prototype?: unknown }): boolean {
  return fn.prototype === undefined;
}

function resolveThunk(thunk: () => unknown, depth: number): TypeInfo {
  try {
    return resolveType(thunk(), depth + 1);
  } catch (error) {
    return invalid(`the function that gives it threw (${String(error)})`);
  }
}

function resolveNode(node: TypeNode, depth: number): TypeInfo {
  switch (node.kind) {
    case 'enum':
    case 'invalid':
      return node;
    case 'optional':
    case 'nullable':
      return { ...resolveType(node.of, depth), [node.kind]: true };
    case 'tuple':
      return { kind: 'tuple', parts: node.of.map((part) => resolveType(part, depth)) };
    case 'union':
      return resolveUnion(node.of, depth);
    default:
      return { kind: node.kind, element: resolveType(node.of, depth) };
  }
}

function resolveUnion(options: readonly unknown[], depth: number): TypeInfo {
  const isLiteral = (option: unknown): option is Literal =>
    ['string', 'number', 'boolean', 'bigint'].includes(typeof option);
  const values = options.filter(isLiteral);
  const given = options.filter((option) => !isLiteral(option)).map((option) => resolveType(option, depth));
  if (values.length > 0) given.unshift({ kind: 'enum', values });
  const parts = given.flatMap((part) => (part.kind === 'union' ? part.parts : [part]));
  const flags = { nullable: given.some((part) => part.nullable), optional: given.some((part) => part.optional) };
  if (parts.length > 1) return { kind: 'union', parts, ...flags };
  return parts[0] ?? invalid('oneOf() needs at least one option');
}

function invalid(reason: string): TypeInfo {
  return { kind: 'invalid', reason };
}

/** The types directly within a container, a tuple or a union. */
export function partsOf(type: TypeInfo): readonly TypeInfo[] {
  if ('element' in type) return [type.element];
  return 'parts' in type ? type.parts : [];
}

/** The type itself, and all the types within it at any depth. It does not enter models. */
export function typesWithin(type: TypeInfo): TypeInfo[] {
  return [type, ...partsOf(type).flatMap(typesWithin)];
}

export function modelsWithin(type: TypeInfo): object[] {
  return typesWithin(type).flatMap((part) => (part.kind === 'object' ? part.ref : []));
}
