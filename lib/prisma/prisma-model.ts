import { isObject, writeKey } from '../convert/objects.js';
import { decimalText } from '../convert/scalars/number.js';
import { kindOf } from '../errors/kind-of.js';
import { MappingError } from '../errors/mapping.error.js';
import { createModel, definitionOf, type ModelDefinition } from '../model/model-definition.js';
import type { MemberDescription } from '../model/strategy.js';
import type { Model, TypeRef } from '../model/types/type-ref.js';
import { enumOf, nullable } from '../model/types/vocabulary.js';
import type { Column, Relation, Table } from './table.js';

/** A model that the generator wrote. `Row` is the client's row, with each relation as an optional member. */
export interface PrismaModel<Row = unknown, CreateData = unknown, UpdateData = unknown> extends Model<Row> {
  /** Carries the types for the compiler; it is not there at run time. */
  readonly '~prisma': { readonly create: CreateData; readonly update: UpdateData };
}

/** What is used of the client's `Prisma` namespace. */
interface PrismaNamespace {
  readonly Decimal: new (digits: string) => object;
  readonly DbNull: unknown;
}

export interface PrismaDefinition extends ModelDefinition, Table {
  readonly namespace: PrismaNamespace;
}

const SCALARS: Readonly<Record<string, TypeRef>> = {
  String,
  Boolean,
  Int: Number,
  Float: Number,
  BigInt,
  DateTime: Date,
  Bytes: Uint8Array,
};

/** Makes a model from the generator's account of it. Only the generated file calls it. */
export function prismaModel<Row, CreateData, UpdateData>(
  namespace: PrismaNamespace,
  table: Table,
): PrismaModel<Row, CreateData, UpdateData> {
  const members = (side: 'input' | 'output'): MemberDescription[] => [
    ...Object.entries(table.columns).map(([name, column]) => columnMember(name, column, definition, side === 'input')),
    ...Object.entries(table.relations).map(([name, relation]) => relationMember(name, relation)),
  ];
  const definition: PrismaDefinition = { ...table, namespace, entity: true, members };
  return createModel(definition) as PrismaModel<Row, CreateData, UpdateData>;
}

export function prismaDefinitionOf(model: unknown): PrismaDefinition {
  const definition = isObject(model) ? definitionOf(model) : undefined;
  if (definition && 'namespace' in definition) return definition as PrismaDefinition;
  const reason = `Expected a model that nestjs-profile-mapper-prisma generated, but found ${kindOf(model)}.`;
  throw new MappingError('INVALID_ARGUMENT', reason);
}

function columnMember(
  name: string,
  column: Column,
  { key, relations, namespace }: PrismaDefinition,
  isInput: boolean,
): MemberDescription {
  const { type, generated, calendarDay, list } = column;
  const isDecimal = type === 'Decimal';
  // On its way in a decimal is text, to which numbers and other decimals convert too.
  const scalars: typeof SCALARS = { ...SCALARS, Decimal: isInput ? String : namespace.Decimal };
  const value = typeof type === 'string' ? (scalars[type] ?? Object) : enumOf(type);
  return {
    name,
    type: wrapped(value, column),
    primary: key.includes(name),
    invalidates: Object.keys(relations).filter((other) => Object.hasOwn(relations[other]?.foreignKey ?? {}, name)),
    storage: {
      kind: 'column',
      // Neither leaves as JSON in the form that a member of unknown type suggests.
      driverTyped: isDecimal || type === 'BigInt',
      calendarDay: calendarDay && !list,
      notNull: !column.nullable,
      key: key.includes(name),
      generated,
    },
    access:
      isDecimal && isInput ? { write: (row, text) => writeKey(row, name, toDecimal(text, namespace)) } : undefined,
  };
}

function toDecimal(text: unknown, namespace: PrismaNamespace): unknown {
  if (Array.isArray(text)) return text.map((element) => toDecimal(element, namespace));
  return typeof text === 'string' ? new namespace.Decimal(decimalText(text)) : text;
}

function relationMember(name: string, relation: Relation): MemberDescription {
  const { model, foreignKey, ownsRelated } = relation;
  return {
    name,
    type: wrapped(model as TypeRef, relation),
    storage: {
      kind: 'relation',
      notNull: foreignKey !== undefined && !relation.nullable,
      ownsRelated,
      references: foreignKey && Object.values(foreignKey),
    },
  };
}

function wrapped(type: TypeRef, field: Column | Relation): TypeRef {
  return field.list ? [type] : field.nullable ? nullable(type) : type;
}
