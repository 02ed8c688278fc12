interface Converter {
  (options: { readonly target: 'draft-2020-12'; readonly libraryOptions?: Record<string, unknown> }): object;
}

/** A schema that follows Standard JSON Schema, as those of zod 4 do. */
export interface StandardJsonSchema<Input = unknown, Output = Input> {
  readonly '~standard': {
    readonly vendor: string;
    readonly types?: { readonly input: Input; readonly output: Output };
    readonly jsonSchema: { readonly input: Converter; readonly output: Converter };
  };
}

export type Side = 'input' | 'output';

/** The keywords of JSON Schema that bear on a type. */
export interface SchemaNode {
  readonly $ref?: string;
  readonly type?: string | readonly string[];
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly Subschema[];
  readonly oneOf?: readonly Subschema[];
  readonly allOf?: readonly Subschema[];
  readonly properties?: Readonly<Record<string, Subschema>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: Subschema;
  readonly patternProperties?: Readonly<Record<string, Subschema>>;
  readonly items?: Subschema;
  readonly prefixItems?: readonly Subschema[];
  readonly minItems?: number;
}

export type Subschema = SchemaNode | boolean;
