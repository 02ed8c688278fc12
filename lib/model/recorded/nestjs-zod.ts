import { schemaMembers } from '../schema/schema-model.js';
import type { StandardJsonSchema } from '../schema/standard-schema.js';
import type { RecordedModel } from './description.js';

/** The members of a class that `createZodDto` made, or of its subclass; `undefined` where they cannot be read. */
export function zodMembers(type: object): RecordedModel['schemaMembers'] {
  const { isZodDto, schema, name } = type as { isZodDto?: boolean; schema: StandardJsonSchema; name: string };
  if (isZodDto !== true || !schema['~standard']?.jsonSchema) return undefined;
  const input = schemaMembers(name, schema, 'input');
  // A transform of the whole object hides what it gives.
  return input && ((side) => (side === 'output' ? schemaMembers(name, schema, side) : undefined) ?? input);
}
