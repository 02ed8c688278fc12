import { isAbsent } from '../../convert/objects.js';
import { createModel } from '../model-definition.js';
import type { MemberDescription } from '../strategy.js';
import { resolveType, UNKNOWN_TYPE } from '../types/type-info.js';
import { invalidType, type Literal, type Model, type TypeRef } from '../types/type-ref.js';
import { enumOf, mapOf, nullable, oneOf, optional, recordOf, setOf, tupleOf } from '../types/vocabulary.js';
import { SchemaDocument, type ZodSchema } from './schema-document.js';
import type { SchemaNode, Side, StandardJsonSchema, Subschema } from './standard-schema.js';

/** One alternative of a type. `null` and `undefined` stand for themselves, as literals do. */
type Option = TypeRef | Literal | null | undefined;

const BY_NAME = new Map<unknown, Option>([
  ['string', String],
  ['number', Number],
  ['integer', Number],
  ['boolean', Boolean],
  ['null', null],
]);

/** Turns one side of a schema into this package's types. Each object in it becomes a model. */
export class SchemaReader {
  private readonly document: SchemaDocument;
  private readonly entered = new Set<SchemaNode>();
  private readonly repeating = new Set<SchemaNode>();
  private objectsMet = 0;

  /** `models` has the model of each object met so far, by its zod schema or else by its node. */
  constructor(
    schema: StandardJsonSchema,
    private readonly side: Side,
    private readonly named: (schema: ZodSchema) => Model | undefined,
    private readonly models = new Map<object, Model>(),
  ) {
    this.document = new SchemaDocument(schema, side);
  }

  /** The members of the whole schema, for which `model` stands; `undefined` if it is not an object. */
  rootMembers(model: Model, name: string): MemberDescription[] | undefined {
    const { root } = this.document;
    const node = (root.$ref && this.document.follow(root.$ref)) || root;
    this.models.set(this.document.originOf(node) ?? node, model);
    return this.objectParts(node).length > 0 ? this.membersOf(node, name) : undefined;
  }

  private membersOf(node: SchemaNode, name: string): MemberDescription[] {
    const parts = this.objectParts(node);
    const required = new Set(parts.flatMap((part) => part.required ?? []));
    const schemas = new Map<string, Subschema[]>();
    for (const [member, schema] of parts.flatMap((part) => Object.entries(part.properties ?? {}))) {
      schemas.set(member, [...(schemas.get(member) ?? []), schema]);
    }
    return [...schemas].map(([member, allOf]) => {
      const options = this.optionsOf({ allOf }, `${name}.${member}`);
      const type = unite(required.has(member) ? options : [...options, undefined]);
      return { name: member, type, required: !resolveType(type).optional };
    });
  }

  /** The nodes that list an object's members: one, or several for an intersection. */
  private objectParts(schema: Subschema | undefined, seen = new Set<SchemaNode>()): SchemaNode[] {
    if (typeof schema !== 'object' || seen.has(schema)) return [];
    seen.add(schema);
    const others = [schema.$ref === undefined ? undefined : this.document.follow(schema.$ref), ...(schema.allOf ?? [])];
    return [...(schema.properties ? [schema] : []), ...others.flatMap((other) => this.objectParts(other, seen))];
  }

  private typeOf(schema: Subschema | undefined, name: string): TypeRef {
    return unite(this.optionsOf(schema, name));
  }

  private optionsOf(node: Subschema | undefined, name: string): Option[] {
    if (typeof node !== 'object') return [UNKNOWN_TYPE];
    const origin = this.document.originOf(node);
    if (origin && origin._zod.def.type !== 'object') return this.zodOptions(origin, name);
    if (node.$ref !== undefined && !node.properties) return this.referenced(node.$ref, name);
    if (node.allOf && !node.properties) return this.intersection(node, node.allOf, name);
    if ('const' in node || node.enum) {
      return (node.enum ?? [node.const]).map(
        (value) => (value && typeof value === 'object' ? Object : value) as Option,
      );
    }
    const alternatives = node.anyOf ?? node.oneOf;
    if (alternatives && !node.properties) return alternatives.flatMap((option) => this.optionsOf(option, name));
    return [node.type ?? (node.properties ? 'object' : 'any')].flat().map((type) => {
      if (type === 'object') return node.properties ? this.modelOf(node, name) : this.recordOf(node, name);
      if (type === 'array') return this.listOf(node, name);
      return BY_NAME.has(type) ? BY_NAME.get(type) : UNKNOWN_TYPE;
    });
  }

  private zodOptions({ _zod: { def } }: ZodSchema, name: string): Option[] {
    if (def.type === 'date') return [Date];
    if (def.type === 'bigint') return [BigInt];
    if (def.type === 'literal') return [...(def.values as Option[])];
    if (!def.valueType) return [undefined];
    // The elements of a Set or a Map are not in the document.
    const reader = new SchemaReader(def.valueType, this.side, this.named, this.models);
    const element = reader.typeOf(reader.document.root, name);
    return [def.type === 'set' ? setOf(element) : mapOf(element)];
  }

  /** A type that contains itself with no object in between can be written only as free-form JSON. */
  private referenced(ref: string, name: string): Option[] {
    const node = this.document.follow(ref);
    if (!node) return [invalidType(`its schema refers to '${ref}', which is not a part of it`)];
    if (this.entered.has(node)) {
      this.repeating.add(node);
      return [UNKNOWN_TYPE];
    }
    const before = this.objectsMet;
    this.entered.add(node);
    const options = this.optionsOf(node, name);
    this.entered.delete(node);
    if (!this.repeating.has(node)) return options;
    if (this.objectsMet === before) return [Object, ...options.filter((option) => option === null)];
    return [invalidType('it contains itself. Put the part that repeats in an object')];
  }

  private intersection(node: SchemaNode, parts: readonly Subschema[], name: string): Option[] {
    const stated = parts.map((part) => this.optionsOf(part, name)).filter((options) => options[0] !== UNKNOWN_TYPE);
    const objects = parts.filter((part) => this.objectParts(part).length > 0);
    if (stated.length < 2 || objects.length === 0) return stated[0] ?? [UNKNOWN_TYPE];
    // An object and a union give a union of objects.
    const union = parts.find((part) => this.alternativesOf(part));
    if (union === undefined) return [this.modelOf(node, name)];
    const rest = parts.filter((part) => part !== union);
    return (this.alternativesOf(union) ?? []).flatMap((option) => this.optionsOf({ allOf: [...rest, option] }, name));
  }

  private alternativesOf(schema: Subschema): readonly Subschema[] | undefined {
    if (typeof schema !== 'object') return undefined;
    const node = (schema.$ref && this.document.follow(schema.$ref)) || schema;
    return node.anyOf ?? node.oneOf;
  }

  private modelOf(node: SchemaNode, name: string): Model {
    this.objectsMet++;
    const origin = this.document.originOf(node);
    const key = origin ?? node;
    const model = this.models.get(key) ?? (origin && this.named(origin)) ?? this.newModel(node, name);
    this.models.set(key, model);
    return model;
  }

  private newModel(node: SchemaNode, name: string): Model {
    let members: MemberDescription[] | undefined;
    return createModel({ name, members: () => (members ??= this.membersOf(node, name)) });
  }

  private recordOf(node: SchemaNode, name: string): TypeRef {
    const values = [...Object.values(node.patternProperties ?? {}), node.additionalProperties].filter(Boolean);
    const type = values.length === 0 ? UNKNOWN_TYPE : this.typeOf({ anyOf: values as Subschema[] }, name);
    return type === UNKNOWN_TYPE ? Object : recordOf(type);
  }

  private listOf({ prefixItems, items, minItems = 0 }: SchemaNode, name: string): TypeRef {
    if (!prefixItems) return [this.typeOf(items, name)];
    if (items) return [this.typeOf({ anyOf: [...prefixItems, items] }, name)];
    const parts = prefixItems.map((part, index) => this.typeOf(part, `${name}[${index}]`));
    return tupleOf(...parts.map((part, index) => (index >= minItems ? optional(part) : part)));
  }
}

function unite(options: readonly Option[]): TypeRef {
  const present = [...new Set(options)].filter((option) => !isAbsent(option));
  const literals = present.filter((option) => typeof option !== 'object' && typeof option !== 'function');
  const types = present.filter((option) => typeof option === 'object' || typeof option === 'function');
  if (literals.length > 0) types.unshift(enumOf(literals));
  let type = types.includes(UNKNOWN_TYPE)
    ? UNKNOWN_TYPE
    : types.length > 1
      ? oneOf(...types)
      : (types[0] ?? UNKNOWN_TYPE);
  if (options.includes(null)) type = nullable(type);
  return options.includes(undefined) ? optional(type) : type;
}
