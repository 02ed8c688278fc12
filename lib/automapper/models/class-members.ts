import { isObject } from '../../convert/objects.js';
import { ownAnnotations, prototypesOf } from '../../model/annotations.js';
import { derivationOf } from '../../model/derivation.js';
import { reflected, reflectedType } from '../../model/types/reflected-type.js';
import { resolveType, type TypeInfo } from '../../model/types/type-info.js';
import { TYPE_NODE, type Class } from '../../model/types/type-ref.js';
import type { MetadataIdentifier } from '../api/common-types.js';
import type { MetadataList } from '../api/types.js';

type Declaration = [member: string, facts: { type: unknown; isGetterOnly?: boolean }];

const CONSTRUCTORS = { string: String, number: Number, boolean: Boolean, bigint: BigInt, date: Date };

/** The type that the compiler recorded, unless it is `Array`, which does not tell the type of the elements. */
export function recordedType(prototype: object, member: string): unknown {
  const type = reflectedType(prototype, member);
  return type === Array ? undefined : type;
}

/** The members of a class that have a type, those of its bases first. */
export function classMembers(type: unknown): MetadataList {
  if (typeof type !== 'function') return [];
  const chain = prototypesOf(type);
  const derivation = derivationOf(type as Class);
  const derived = derivation?.from.flatMap(classMembers).filter(([name]) => derivation.keeps(name)) ?? [];
  const declared = [...chain].reverse().flatMap(decorated);
  // The `AutoMap` of @automapper/classes records these, as in a shared package that still uses it.
  const foreign = (reflected('automap:properties', type) ?? []) as Declaration[];
  const own = [...foreign, ...declared].map(([name, facts]) =>
    metadataOf(name, plainType(facts.type), facts.isGetterOnly === true || lacksSetter(chain, name)),
  );
  return [...derived, ...own, ...generated(type)];
}

export function metadataOf(name: string, type: unknown, isGetterOnly?: boolean): MetadataList[number] {
  const isArray = Array.isArray(type);
  const element = (isArray ? type[0] : type) as MetadataIdentifier;
  return [name, { type: () => element, isArray, depth: 1, isGetterOnly }];
}

function decorated(prototype: object): Declaration[] {
  const all = ownAnnotations(prototype).flatMap((one) => (one.kind === 'autoMap' ? [one.facts] : []));
  const getters = new Set(all.filter(({ explicitOnly }) => explicitOnly).map(({ name }) => name));
  return all.flatMap(({ name, type = recordedType(prototype, name) }): Declaration[] =>
    type ? [[name, { type, isGetterOnly: getters.has(name) }]] : [],
  );
}

/** What the compiler plugin of @automapper/classes wrote. */
function generated(type: object): MetadataList {
  const list = (type as { __AUTOMAPPER_METADATA_FACTORY__?: () => Declaration[] }).__AUTOMAPPER_METADATA_FACTORY__?.();
  return (list ?? []).map(([name, facts]) => metadataOf(name, plainType(facts.type), facts.isGetterOnly));
}

function lacksSetter(chain: readonly object[], name: string): boolean {
  const owner = chain.find((prototype) => Object.hasOwn(prototype, name));
  const descriptor = owner && Object.getOwnPropertyDescriptor(owner, name);
  return descriptor?.get !== undefined && descriptor.set === undefined;
}

/** Reduces a type to a class or `[class]`, as @automapper writes it. The main entry's `AutoMap` allows richer ones. */
function plainType(type: unknown): unknown {
  if (typeof type === 'function' && type.prototype === undefined) return plainType((type as () => unknown)());
  if (Array.isArray(type)) return [[plainType(type[0])].flat()[0]];
  return isObject(type) && TYPE_NODE in type ? simplified(resolveType(type)) : type;
}

function simplified(type: TypeInfo): unknown {
  if (type.kind === 'array' || type.kind === 'set') return [[simplified(type.element)].flat()[0]];
  if (type.kind === 'scalar') return CONSTRUCTORS[type.scalar];
  if (type.kind === 'enum') return typeof type.values[0] === 'number' ? Number : String;
  if (type.kind === 'object') return type.ref;
  return type.kind === 'json' ? Object : undefined;
}
