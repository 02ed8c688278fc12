import { enumEntries, type EnumLike } from '../../convert/enum-entries.js';
import { isObject, isPlainObject, type AnyObject } from '../../convert/objects.js';
import { createModel } from '../model-definition.js';
import { ownReflected, reflected } from '../types/reflected-type.js';
import { UNKNOWN_TYPE } from '../types/type-info.js';
import type { TypeRef } from '../types/type-ref.js';
import { callNow, enumHint, typeFromHints, type Hint, type TypeHint } from './hint.js';

const PLUGIN_FACTORY = '_OPENAPI_METADATA_FACTORY';

const BY_NAME = new Map<unknown, TypeRef>([
  ['string', String],
  ['number', Number],
  ['integer', Number],
  ['boolean', Boolean],
]);

/** With these, the stated type is that of the JSON, and the property may well hold a Date, a bigint or bytes. */
const WIRE_FORMATS: readonly unknown[] = ['date', 'date-time', 'int64', 'binary', 'byte'];

/** What the CLI plugin, which saw the real types, and then `@ApiProperty` recorded on this very class. */
export function swaggerHints(prototype: object): Hint[] {
  const type = prototype.constructor as { name: string; [PLUGIN_FACTORY]?: () => AnyObject };
  const generated = Object.hasOwn(type, PLUGIN_FACTORY) ? type[PLUGIN_FACTORY]?.() : undefined;
  const keys = (reflected('swagger/apiModelPropertiesArray', prototype) ?? []) as string[];
  if (!generated && keys.length === 0) return [];
  const decorated = keys
    .map((key) => key.slice(1))
    .map((name) => [name, ownReflected('swagger/apiModelProperties', prototype, name)] as const)
    .filter(([name, options]) => options !== undefined && !isCopy(prototype, name));
  return [...Object.entries(generated ?? {}), ...decorated].map(([name, options]) => ({
    name,
    ...hintOf(options, `${type.name}.${name}`),
  }));
}

/** Building the document copies what the plugin wrote for a base onto each subclass, which never declared it. */
function isCopy(prototype: object, name: string): boolean {
  if (!(PLUGIN_FACTORY in Object.getPrototypeOf(prototype.constructor))) return false;
  if (ownReflected('design:type', prototype, name)) return false;
  // A member that a base declares: with a decorator, or in the schema of `createZodDto`.
  const base = Object.getPrototypeOf(prototype.constructor) as { schema?: { shape?: object } };
  return reflected('design:type', prototype, name) !== undefined || name in (base.schema?.shape ?? {});
}

function hintOf(options: unknown, place: string): TypeHint {
  if (!isObject(options)) return {};
  const type = isLazy(options.type) ? callNow(options.type) : options.type;
  const flags = { nullable: options.nullable === true, optional: options.required === false };
  if (type === 'array') return { ...flags, list: true, item: typeOf(options.items, place) };

  const list = options.isArray === true || type === Array || Array.isArray(type);
  if (options.enum !== undefined) {
    const { item, nullable } = enumHint(valuesOf(options.enum));
    return { ...flags, list, item, nullable: flags.nullable || nullable };
  }
  if (type === 'object' && options.additionalProperties && !options.properties) {
    const free = options.additionalProperties === true;
    return { ...flags, list, record: !free, item: free ? Object : typeOf(options.additionalProperties, place) };
  }
  const stated: unknown = Array.isArray(type) ? type[0] : type;
  return { ...flags, list, item: itemOf(stated, options, place) };
}

function itemOf(stated: unknown, options: AnyObject, place: string): TypeRef | undefined {
  if (Array.isArray(stated)) return [itemOf(stated[0], options, place) ?? UNKNOWN_TYPE];
  // The plugin writes an inline object type as a table of its members.
  if (isPlainObject(stated)) return inlineModel(stated, place);
  if (stated === 'object' && isObject(options.properties) && !options.additionalProperties) {
    return inlineModel(options.properties, place);
  }
  // Swagger copies the compiler's record, where these say nothing of an item.
  if ([Object, Array, Set, Map, Promise, Function].includes(stated as never)) return undefined;
  const type = typeof stated === 'function' ? stated : BY_NAME.get(stated);
  return (type === String || type === Number) && WIRE_FORMATS.includes(options.format) ? undefined : type;
}

function inlineModel(members: AnyObject, name: string): TypeRef | undefined {
  const entries = Object.entries(members);
  if (entries.length === 0 || !entries.every(([, options]) => isObject(options))) return undefined;
  return createModel({
    name,
    members: () => entries.map(([member, options]) => ({ name: member, type: typeOf(options, `${name}.${member}`) })),
  });
}

function typeOf(options: unknown, place: string): TypeRef | undefined {
  return typeFromHints([hintOf(options, place)], undefined);
}

function valuesOf(given: unknown): unknown {
  const values = typeof given === 'function' ? callNow(given as () => unknown) : given;
  return isPlainObject(values) ? enumEntries(values as EnumLike).map(([, value]) => value) : values;
}

function isLazy(type: unknown): type is () => unknown {
  return typeof type === 'function' && (type.prototype === undefined || type.name === 'type');
}
