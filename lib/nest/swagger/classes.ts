import type { Type } from '@nestjs/common';
import { definitionOf } from '../../model/model-definition.js';
import { resolveType, UNKNOWN, type TypeInfo } from '../../model/types/type-info.js';

const PROPERTY = 'swagger/apiModelProperties';
const PROPERTY_KEYS = 'swagger/apiModelPropertiesArray';
const PLUGIN_FACTORY = '_OPENAPI_METADATA_FACTORY';

/** The options of `@ApiProperty` or `@ApiResponse`. */
export type ApiOptions = Readonly<Record<string, unknown>>;

/** A type as Swagger was told it. */
export interface Declared {
  readonly type?: unknown;
  readonly isArray?: boolean;
}

const SCALARS = { string: String, number: Number, boolean: Boolean, bigint: BigInt, date: Date };
const modelClasses = new WeakMap<object, Type>();

export function declaredBy({ type, isArray }: ApiOptions = {}): Declared {
  const given: unknown = typeof type === 'function' && type.name === 'type' ? (type as () => unknown)() : type;
  if (Array.isArray(given)) return { type: given[0], isArray: true };
  return { type: given, isArray: isArray === true || given === Array || given === Set };
}

/** What the CLI plugin recorded of a class's properties or methods. `loadPluginMetadata` adds that late. */
export function pluginRecords(type: unknown): Record<string, ApiOptions> {
  if (typeof type !== 'function') return {};
  const factory = (type as { [PLUGIN_FACTORY]?: () => Record<string, ApiOptions> })[PLUGIN_FACTORY];
  return { ...pluginRecords(Object.getPrototypeOf(type)), ...factory?.call(type) };
}

/** The properties that Swagger shows of a class. */
export function propertiesOf(type: unknown): Map<string, ApiOptions> {
  const properties = new Map(Object.entries(pluginRecords(type)));
  const prototype = typeof type === 'function' ? (type.prototype as object | undefined) : undefined;
  if (!prototype) return properties;
  for (const key of decoratedKeys(prototype).map((marked) => marked.slice(1)))
    properties.set(key, { ...properties.get(key), ...(Reflect.getMetadata(PROPERTY, prototype, key) as ApiOptions) });
  return properties;
}

/** What a wrapper's class declares at `path`, if anything. */
export function declaredAt(declared: Declared, [key, ...rest]: readonly string[]): Declared | undefined {
  if (key === undefined) return declared;
  const property = propertiesOf(declared.type).get(key);
  return property && declaredAt(declaredBy(property), rest);
}

/** An empty class with this name, which Swagger uses as the name of its schema. */
export function namedClass(name: string, base: Type = class {}): Type {
  return Object.defineProperty(class extends base {}, 'name', { value: name });
}

/** As `@ApiProperty(options)`. */
export function addProperty(type: Type, key: string, options: ApiOptions): void {
  const prototype = type.prototype as object;
  Reflect.defineMetadata(PROPERTY_KEYS, [...new Set([...decoratedKeys(prototype), `:${key}`])], prototype);
  Reflect.defineMetadata(PROPERTY, options, prototype, key);
}

/** Swagger reads only classes, so one is made for a `defineModel`. */
export function classFor(model: unknown): Type {
  if (typeof model === 'function') return model as Type;
  const definition = definitionOf(model as object);
  if (!definition) return Object;
  const known = modelClasses.get(definition);
  if (known) return known;
  const type = namedClass(definition.name);
  modelClasses.set(definition, type);
  for (const member of definition.members('input')) {
    const info = member.type === undefined ? UNKNOWN : resolveType(member.type);
    const nullable = info.nullable ? { nullable: true } : {};
    addProperty(type, member.name, { ...optionsFor(info), ...nullable, required: member.required === true });
  }
  return type;
}

function optionsFor(info: TypeInfo): ApiOptions {
  switch (info.kind) {
    case 'scalar':
      return { type: SCALARS[info.scalar] };
    case 'enum':
      return { type: info.values.every((value) => typeof value === 'number') ? 'number' : 'string', enum: info.values };
    case 'object':
      return { type: classFor(info.ref) };
    case 'array':
    case 'set': {
      const element = optionsFor(info.element);
      if (typeof element.type === 'string') return { type: 'array', items: element };
      return element.isArray ? { type: [[element.type]] } : { ...element, isArray: true };
    }
    case 'tuple':
      return { type: 'array', items: {} };
    default:
      return { type: Object };
  }
}

function decoratedKeys(prototype: object): string[] {
  return (Reflect.getMetadata(PROPERTY_KEYS, prototype) ?? []) as string[];
}
