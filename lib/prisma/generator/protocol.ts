// The parts that are read of what Prisma sends to a generator.

export type Request = { readonly id: number } & (
  { readonly method: 'getManifest' } | { readonly method: 'generate'; readonly params: GenerateParams }
);

export interface GenerateParams {
  readonly generator: GeneratorBlock;
  readonly otherGenerators: readonly GeneratorBlock[];
  readonly dmmf: Dmmf;
}

export interface GeneratorBlock {
  readonly provider: { readonly value: string | null };
  /** An absolute path. */
  readonly output: { readonly value: string };
  readonly isCustomOutput?: boolean;
  readonly config: Readonly<Record<string, unknown>>;
}

interface Named {
  readonly name: string;
}

/** Prisma's account of a schema. */
export interface Dmmf {
  readonly datamodel: {
    readonly models: readonly DmmfModel[];
    readonly enums: readonly (Named & { readonly values: readonly Named[] })[];
  };
  readonly schema: { readonly inputObjectTypes: { readonly prisma?: readonly Named[] } };
}

export interface DmmfModel extends Named {
  readonly fields: readonly DmmfField[];
  readonly primaryKey: DmmfIndex | null;
  readonly uniqueIndexes: readonly DmmfIndex[];
}

export interface DmmfIndex {
  readonly name: string | null;
  readonly fields: readonly string[];
}

export interface DmmfField extends Named {
  readonly kind: 'scalar' | 'enum' | 'object' | 'unsupported';
  readonly type: string;
  readonly nativeType?: readonly [name: string, args: readonly string[]] | null;
  readonly isList: boolean;
  readonly isRequired: boolean;
  readonly isId: boolean;
  readonly isUnique: boolean;
  readonly isUpdatedAt?: boolean;
  /** A value, a list of values, or an object for a function such as `now()`. */
  readonly default?: unknown;
  readonly relationName?: string;
  readonly relationFromFields?: readonly string[];
  readonly relationToFields?: readonly string[];
}
