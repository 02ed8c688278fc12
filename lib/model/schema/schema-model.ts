import { configError } from '../../errors/mapper-config.error.js';
import { createModel } from '../model-definition.js';
import type { MemberDescription } from '../strategy.js';
import type { Model } from '../types/type-ref.js';
import type { ZodSchema } from './schema-document.js';
import { SchemaReader } from './schema-reader.js';
import type { Side, StandardJsonSchema } from './standard-schema.js';

/** The first model made of each schema. Where that schema is nested in another, the model's maps then apply. */
const named = new WeakMap<object, Model>();

function modelOf(schema: ZodSchema): Model | undefined {
  return named.get(schema) ?? (schema._zod.parent && modelOf(schema._zod.parent));
}

/** The members of one side of a schema, for a class that stands for it; `undefined` if it is not an object. */
export function schemaMembers(name: string, schema: StandardJsonSchema, side: Side): MemberDescription[] | undefined {
  // Where the schema contains itself, the nested objects are plain.
  const model = createModel({ name, members: () => members ?? [] });
  const members: MemberDescription[] | undefined = readSide(model, name, schema, side);
  return members;
}

function readSide(model: Model, name: string, schema: StandardJsonSchema, side: Side): MemberDescription[] | undefined {
  try {
    return new SchemaReader(schema, side, modelOf).rootMembers(model, name);
  } catch (error) {
    throw configError('INVALID_TYPE', name, `Its schema cannot be written as JSON Schema (${String(error)}).`);
  }
}

/** The schema is read when the model is first needed, since a recursive one may not be whole before. */
export function schemaModel(name: string, schema: StandardJsonSchema): Model {
  if (typeof schema['~standard']?.jsonSchema?.output !== 'function') {
    const message = "Its schema does not follow Standard JSON Schema. With zod, import from 'zod', 4.2 or later.";
    throw configError('INVALID_TYPE', name, message);
  }
  const read = (side: Side): MemberDescription[] | undefined => readSide(model, name, schema, side);
  const sides: Partial<Record<Side, MemberDescription[]>> = {};
  const model: Model = createModel({
    name,
    members(side) {
      const members = (sides[side] ??= read(side));
      if (members) return members;
      // A transform hides one side only, and the model is still good for the other.
      if (read(side === 'input' ? 'output' : 'input')) return [];
      throw configError('INVALID_TYPE', name, 'Its schema must describe one object with named members.');
    },
  });
  if (!named.has(schema)) named.set(schema, model);
  return model;
}
