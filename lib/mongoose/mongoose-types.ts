// The parts of Mongoose that this adapter uses. It imports nothing, so it serves whichever copy the app has.

import { isObject } from '../convert/objects.js';

/** The paths of a schema, as they were written. */
export type Definition = Readonly<Record<string, unknown>>;

export interface SchemaOptions {
  readonly _id?: boolean;
  readonly typeKey?: string;
  readonly versionKey?: string | boolean;
  readonly discriminatorKey?: string;
  readonly timestamps?: boolean | Readonly<Record<string, unknown>>;
}

export interface Schema {
  readonly instanceOfSchema: true;
  /** The definition that it was made from. */
  readonly obj?: Definition;
  /** The same, with all that was added later: `_id`, timestamps, virtuals and the paths of plugins. */
  readonly tree: Definition;
  readonly options: SchemaOptions;
  readonly aliases: Readonly<Record<string, string>>;
  readonly discriminatorMapping?: { readonly value: unknown };
  path(name: string): { readonly selected?: boolean } | undefined;
}

export type ObjectIdClass = new (hex: string) => object;

export interface Connection {
  readonly models: Readonly<Record<string, Model | undefined>>;
  readonly base: { readonly Types: { readonly ObjectId: ObjectIdClass } };
}

export interface Model {
  new (): object;
  readonly prototype: object;
  readonly modelName: string;
  readonly baseModelName?: string;
  readonly schema: Schema;
  readonly db: Connection;
  readonly discriminators?: Readonly<Record<string, Model>>;
}

/** A document, a subdocument, or the object that stands for a nested path in one. */
export interface Document {
  readonly $__: { readonly activePaths: object };
  readonly _doc: object;
  readonly $isNew: boolean;
  $parent(): Document | undefined;
  $isDefault(path: string): boolean;
  ownerDocument?(): Document;
  isSelected(path: string): boolean;
}

export function isSchema(value: unknown): value is Schema {
  return isObject(value) && value.instanceOfSchema === true;
}

export function isModel(value: unknown): value is Model {
  return typeof value === 'function' && 'modelName' in value && isSchema((value as Partial<Model>).schema);
}

export function isDocument(value: object): value is Document {
  return (value as Partial<Document>).$__ !== undefined;
}
