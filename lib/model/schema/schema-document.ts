import { isObject, readKey } from '../../convert/objects.js';
import type { SchemaNode, Side, StandardJsonSchema } from './standard-schema.js';

/** The part of a zod schema that says what JSON Schema cannot. */
export interface ZodSchema extends StandardJsonSchema {
  readonly _zod: {
    /** What `describe()`, `meta()` or `refine()` copied. */
    readonly parent?: ZodSchema;
    readonly def: { readonly type: string; readonly valueType?: ZodSchema; readonly values?: readonly unknown[] };
  };
}

const ORIGIN = 'x-mapper-origin';

/** The kinds of zod schema that JSON Schema loses or blurs, and objects, which may be models of their own. */
const TRACED = ['date', 'bigint', 'set', 'map', 'literal', 'undefined', 'void', 'object'];

/** One side of a schema, as JSON Schema. */
export class SchemaDocument {
  readonly root: SchemaNode;
  private readonly origins: ZodSchema[] = [];

  constructor(schema: StandardJsonSchema, side: Side) {
    const { vendor, jsonSchema } = schema['~standard'];
    // The result is copied as JSON, so a node can carry only a number that leads back to its schema.
    const override = ({ zodSchema, jsonSchema: node }: { zodSchema: ZodSchema; jsonSchema: object }): void => {
      if (TRACED.includes(zodSchema._zod.def.type)) Object.assign(node, { [ORIGIN]: this.origins.push(zodSchema) - 1 });
    };
    const libraryOptions = vendor === 'zod' ? { unrepresentable: 'any', override } : undefined;
    this.root = jsonSchema[side]({ target: 'draft-2020-12', libraryOptions });
  }

  originOf(node: SchemaNode): ZodSchema | undefined {
    const index = (node as { [ORIGIN]?: number })[ORIGIN];
    return index === undefined ? undefined : this.origins[index];
  }

  /** The node that a `$ref` leads to, if it is in this document. */
  follow(ref: string): SchemaNode | undefined {
    const [start, ...steps] = ref.split('/');
    let node: unknown = start === '#' ? this.root : undefined;
    for (const step of steps) {
      node = isObject(node) ? readKey(node, step.replaceAll('~1', '/').replaceAll('~0', '~')) : undefined;
    }
    return isObject(node) ? node : undefined;
  }
}
