import { applyDecorators, type Type } from '@nestjs/common';
import { ApiExtraModels, ApiOkResponse, getSchemaPath } from '@nestjs/swagger';

export interface Page<T> {
  items: T[];
  /** How many there are on all pages. */
  total: number;
}

/** Tells Swagger that a route answers with a `Page` of `item`. */
export function ApiPageResponse(item: Type): MethodDecorator {
  const properties = { items: { type: 'array', items: { $ref: getSchemaPath(item) } }, total: { type: 'integer' } };
  return applyDecorators(
    ApiExtraModels(item),
    ApiOkResponse({ schema: { type: 'object', required: ['items', 'total'], properties } }),
  );
}
