import type { Type } from '@nestjs/common';
import { addProperty, namedClass, propertiesOf, type ApiOptions } from './classes.js';

/** One mapped part of a response. */
export interface Part {
  readonly path: readonly string[];
  readonly type: Type;
  readonly isArray: boolean;
}

/** The options of an `@ApiResponse` for these parts, within the class `wrapper` if Swagger knows that. */
export function bodyOf(parts: readonly Part[], wrapper: Type | undefined): ApiOptions {
  const whole = wholeOf(parts);
  if (whole) return whole;
  if (!wrapper) return { schema: schemaOf(parts) };
  const names = parts.map(({ type }) => schemaName(type));
  const type = namedClass(`${schemaName(wrapper)}Of${names.join('And')}`, wrapper);
  for (const [key, within] of byFirstKey(parts)) {
    const options = wholeOf(within) ?? { type: Object, isArray: false, allOf: [schemaOf(within)] };
    // The wrapper's default and example are of the unmapped value.
    addProperty(type, key, { ...propertiesOf(wrapper).get(key), ...options, default: undefined, example: undefined });
  }
  return { type, isArray: false };
}

function wholeOf(parts: readonly Part[]): Pick<Part, 'type' | 'isArray'> | undefined {
  const whole = parts.find(({ path }) => path.length === 0);
  return whole && { type: whole.type, isArray: whole.isArray };
}

function schemaOf(parts: readonly Part[]): object {
  const whole = wholeOf(parts);
  if (whole) {
    const one = { $ref: `#/components/schemas/${schemaName(whole.type)}` };
    return whole.isArray ? { type: 'array', items: one } : one;
  }
  const properties = byFirstKey(parts).map(([key, within]) => [key, schemaOf(within)] as const);
  // `at: '0'` names a place in a tuple, which OpenAPI 3.0 cannot tell from its other places.
  if (properties.every(([key]) => /^\d+$/.test(key)))
    return { type: 'array', items: { anyOf: [...properties.map(([, schema]) => schema), {}] } };
  return { type: 'object', properties: Object.fromEntries(properties) };
}

function byFirstKey(parts: readonly Part[]): [string, Part[]][] {
  return [...new Set(parts.map(({ path }) => path[0] as string))].map((key) => [
    key,
    parts.filter(({ path }) => path[0] === key).map((part) => ({ ...part, path: part.path.slice(1) })),
  ]);
}

/** `@ApiSchema` may have renamed it. */
function schemaName(type: Type): string {
  const schemas = (Reflect.getOwnMetadata('swagger/apiSchema', type) ?? []) as { name?: string }[];
  return schemas.at(-1)?.name ?? type.name;
}
