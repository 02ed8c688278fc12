import { isObject } from '../../convert/objects.js';
import { ownAnnotations, prototypesOf } from '../../model/annotations.js';
import { derivationOf } from '../../model/derivation.js';
import { reflected, reflectedType } from '../../model/types/reflected-type.js';
import { resolveType, type TypeInfo } from '../../model/types/type-info.js';
import { TYPE_NODE, type Class } from '../../model/types/type-ref.js';
import type { ClassIdentifier, Constructor, MetadataIdentifier } from '../api/common-types.js';
import type { MetadataList } from '../api/types.js';
import { isModel } from './identifiers.js';
import { AUTOMAP_PROPERTIES_METADATA_KEY, AUTOMAPPER_METADATA_FACTORY_KEY } from './metadata-keys.js';

const OWNER = Symbol.for('nestjs-profile-mapper.automapper.owner');

interface Facts {
  readonly type: unknown;
  /** Set where a helper has copied the entry from `getMetadataList`, whose `type` is that of the elements. */
  readonly isArray?: boolean;
  readonly depth?: number;
  readonly isGetterOnly?: boolean;
  readonly [OWNER]?: object;
}

type Declaration = [member: string, facts: Facts];
type ClassMetadataList = [member: string, facts: Omit<MetadataList[number][1], 'type'> & { type: () => Constructor }][];

const CONSTRUCTORS = { string: String, number: Number, boolean: Boolean, bigint: BigInt, date: Date };

/** The type that the compiler recorded, unless it is `Array`, which does not tell the type of the elements. */
export function recordedType(prototype: object, member: string): unknown {
  const type = reflectedType(prototype, member);
  return type === Array ? undefined : type;
}

/**
 * Lists a member under @automapper's own key too, where users' helpers look for it. The entry remembers its class, which
 * tells it from one that such a helper, or the `AutoMap` of @automapper/classes, has put there.
 */
export function publish(prototype: object, name: string, facts: Facts): void {
  const { defineMetadata } = Reflect as { defineMetadata?: (key: string, value: unknown, target: object) => void };
  const entry: Declaration = [name, Object.defineProperty({ ...facts }, OWNER, { value: prototype })];
  const type = prototype.constructor;
  defineMetadata?.(AUTOMAP_PROPERTIES_METADATA_KEY, [...published(type), entry], type);
}

function published(type: object): Declaration[] {
  return (reflected(AUTOMAP_PROPERTIES_METADATA_KEY, type) ?? []) as Declaration[];
}

/**
 * The members that a class declares, and the classes that they nest.
 *
 * @example
 * const [members] = getMetadataList(UserDto);
 * const names = members.map(([name]) => name);
 */
export function getMetadataList(model: ClassIdentifier): [members: ClassMetadataList, nested: Constructor[]] {
  const members = classMembers(model) as ClassMetadataList;
  return [members, members.map(([, { type }]) => type()).filter(isModel)];
}

/** The members of a class that have a type, those of its bases first. */
export function classMembers(type: unknown): MetadataList {
  if (typeof type !== 'function') return [];
  const chain = prototypesOf(type);
  const derivation = derivationOf(type as Class);
  const derived = derivation?.from.flatMap(classMembers).filter(([name]) => derivation.keeps(name)) ?? [];
  const listed = published(type);
  const foreign = listed.filter(([, facts]) => !chain.includes(facts[OWNER] as object));
  const declared = [...chain].reverse().flatMap((prototype) => decorated(prototype, listed));
  const own = [...foreign, ...declared].map(([name, facts]) =>
    toMetadata([name, lacksSetter(chain, name) ? { ...facts, isGetterOnly: true } : facts]),
  );
  const generated = (type as Constructor)[AUTOMAPPER_METADATA_FACTORY_KEY]?.() ?? [];
  return [...derived, ...own, ...(generated as Declaration[]).map(toMetadata)];
}

export function metadataOf(name: string, type: unknown, facts: Omit<Facts, 'type'>): MetadataList[number] {
  const { isArray = Array.isArray(type), depth, isGetterOnly } = facts;
  const element = (Array.isArray(type) ? type[0] : type) as MetadataIdentifier;
  return [name, { type: () => element, isArray, depth: depth as number, isGetterOnly }];
}

function toMetadata([name, facts]: Declaration): MetadataList[number] {
  return metadataOf(name, plainType(facts.type), facts);
}

/** What the `AutoMap` of either entry says. Only this entry's has published a depth. */
function decorated(prototype: object, listed: readonly Declaration[]): Declaration[] {
  const own = new Map(listed.filter(([, facts]) => facts[OWNER] === prototype));
  const all = ownAnnotations(prototype).flatMap((one) => (one.kind === 'autoMap' ? [one.facts] : []));
  return all.flatMap(({ name, explicitOnly, type = recordedType(prototype, name) }): Declaration[] =>
    type ? [[name, { ...(own.get(name) ?? { depth: 1, isGetterOnly: explicitOnly ? true : undefined }), type }]] : [],
  );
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
