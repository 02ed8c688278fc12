import { isPlainObject } from '../convert/objects.js';
import { configError } from '../errors/mapper-config.error.js';
import { createModel } from './model-definition.js';
import type { InferShape, ModelShape } from './model-shape.js';
import { schemaModel } from './schema/schema-model.js';
import type { StandardJsonSchema } from './schema/standard-schema.js';
import { resolveType } from './types/type-info.js';
import type { Model, TypeRef } from './types/type-ref.js';

/**
 * Stands for what a schema, such as a zod object, describes: its output as a source, its input as a destination.
 *
 * @example
 * const Signup = defineModel('Signup', z.object({ email: z.email() }));
 */
export function defineModel<Input, Output>(
  name: string,
  schema: StandardJsonSchema<Input, Output>,
): Model<Output, Input>;
/**
 * Stands for an interface, a database row or any other type without a class.
 *
 * @example
 * const UserRow = defineModel<UserRow>('UserRow', { id: Number, nickname: nullable(String) });
 */
export function defineModel<const Shape extends Record<string, TypeRef>>(
  name: string,
  shape: Shape,
): Model<InferShape<Shape>>;
export function defineModel<T extends object>(name: string, shape: ModelShape<T>): Model<T>;
export function defineModel(name: string, shape: object): Model {
  if ('~standard' in Object(shape)) return schemaModel(name, shape as StandardJsonSchema);
  if (!isPlainObject(shape)) {
    throw configError(
      'INVALID_TYPE',
      name,
      'defineModel() takes a name, and a schema or an object that gives the type of each member.',
    );
  }
  const members = Object.entries(shape as Record<string, TypeRef | undefined>);
  return createModel({
    name,
    members: () =>
      members.map(([member, type]) => ({
        name: member,
        type: () => type as TypeRef,
        required: !resolveType(type).optional,
      })),
  });
}
