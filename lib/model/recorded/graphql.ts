import { enumEntries, type EnumLike } from '../../convert/enum-entries.js';
import { isObject, isPlainObject } from '../../convert/objects.js';
import { prototypesOf } from '../annotations.js';
import { reflected } from '../types/reflected-type.js';
import { UNKNOWN_TYPE } from '../types/type-info.js';
import type { TypeRef } from '../types/type-ref.js';
import { nullable, oneOf } from '../types/vocabulary.js';
import { callNow, enumHint, type Hint, type TypeHint } from './hint.js';

interface Options {
  readonly nullable?: boolean | 'items' | 'itemsAndList';
  readonly arrayDepth?: number;
}

interface TypeRecords {
  readonly fields: { getAll(): { name: string; typeFn?: () => unknown; options?: Options }[] };
  readonly objectType?: { readonly name: string };
  readonly interface?: { readonly name: string };
}

/** Every copy of @nestjs/graphql shares these. */
interface Storages {
  readonly GqlLazyMetadataStorageHost?: { readonly lazyMetadataByTarget?: Map<unknown, (() => void)[]> };
  readonly GqlTypeMetadataStorage?: { readonly metadataByTargetCollection?: { get(type: object): TypeRecords } };
}

const PLUGIN_FACTORY = '_GRAPHQL_METADATA_FACTORY';

/** What any other scalar holds is for its own code to say. */
const BY_SCALAR = new Map<unknown, TypeRef>([
  ['String', String],
  ['Int', Number],
  ['Float', Number],
  ['Boolean', Boolean],
  ['ID', oneOf(String, Number)],
  ['DateTime', Date],
  ['Timestamp', Date],
  ['JSON', Object],
  ['JSONObject', Object],
]);

/** What `@Field`, and then the CLI plugin, recorded on this very class. */
export function graphqlHints({ constructor: type }: object): Hint[] {
  const factory = Object.getOwnPropertyDescriptor(type, PLUGIN_FACTORY)?.value as (() => object) | undefined;
  const generated = Object.entries(factory?.() ?? {}) as [string, Options & { type?: () => unknown }][];
  const fields = [
    ...(recordsOf(type)?.fields.getAll() ?? []),
    ...generated.map(([name, options]) => ({ name, typeFn: options.type, options })),
  ];
  return fields.map(({ name, typeFn, options = {} }) => ({ name, ...hintOf(typeFn && callNow(typeFn), options) }));
}

function lazyRecords(): Map<unknown, (() => void)[]> | undefined {
  return (globalThis as Storages).GqlLazyMetadataStorageHost?.lazyMetadataByTarget;
}

/** `@Field` leaves its record to be written when the schema is built. Nest's own mapped types ask early, too. */
function recordsOf(type: object): TypeRecords | undefined {
  const writers = lazyRecords()?.get(type);
  for (const write of writers ?? []) {
    try {
      write();
    } catch {
      // The field has no type that GraphQL can use, which building the schema reports.
    }
  }
  return writers && (globalThis as Storages).GqlTypeMetadataStorage?.metadataByTargetCollection?.get(type);
}

/** `@Field` moves the brackets of a list into `arrayDepth` when its type is first asked for; the plugin does not. */
function hintOf(stated: unknown, { arrayDepth = 0, nullable: mayBeNull }: Options): TypeHint {
  let depth = arrayDepth;
  for (; Array.isArray(stated); depth++) stated = stated[0];
  let item = itemOf(stated);
  if (item && typeof mayBeNull === 'string') item = nullable(item);
  for (let level = 1; level < depth; level++) item = [item ?? UNKNOWN_TYPE];
  const optional = mayBeNull === true || mayBeNull === 'itemsAndList';
  return { item, list: depth > 0, nullable: optional, optional };
}

/** An interface or a union stays unknown: only its `resolveType` can tell which members a value has. */
function itemOf(stated: unknown): TypeRef | undefined {
  if (isPlainObject(stated)) return enumHint(enumEntries(stated as EnumLike).map(([, value]) => value)).item;
  if (isObject(stated)) return BY_SCALAR.get(stated.name);
  if (typeof stated !== 'function') return undefined;
  const isScalar = [String, Number, Boolean, Date].includes(stated as never);
  const kind = reflected('graphql:class_type', stated);
  return isScalar || (kind !== undefined && kind !== 'interface') ? (stated as TypeRef) : undefined;
}

/** Whether a `@ResolveField` fills this field of the class or of a base. */
export function isResolved(type: object, field: string): boolean {
  const resolved = resolvedFields();
  return prototypesOf(type).some(({ constructor: level }) => {
    const records = (globalThis as Storages).GqlTypeMetadataStorage?.metadataByTargetCollection?.get(level);
    return resolved.has(`${(records?.objectType ?? records?.interface)?.name}.${field}`);
  });
}

let known: { readonly classes: number; readonly fields: Set<string> } | undefined;

/** As `Type.field`. They are read off the resolvers, since writing those records early would reorder the schema. */
function resolvedFields(): Set<string> {
  const targets = lazyRecords() ?? new Map<unknown, unknown>();
  if (known?.classes === targets.size) return known.fields;
  known = { classes: targets.size, fields: new Set() };
  for (const target of targets.keys()) {
    const typeName = typeof target === 'function' && reflected('graphql:resolver_type', target);
    if (typeof typeName !== 'string') continue;
    for (const prototype of prototypesOf(target as object)) {
      for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
        if (typeof value !== 'function' || !reflected('graphql:resolve_property', value as object)) continue;
        const name = reflected('graphql:resolver_name', value as object) as string | undefined;
        known.fields.add(`${typeName}.${key}`).add(`${typeName}.${name ?? key}`);
      }
    }
  }
  return known.fields;
}
