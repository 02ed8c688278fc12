// What the generator writes of each model of a schema.

export interface Column {
  /** A scalar type of Prisma's, or the values of an enum. */
  readonly type: string | readonly string[];
  readonly list?: boolean;
  readonly nullable?: boolean;
  readonly generated?: boolean;
  readonly calendarDay?: boolean;
}

/** `Target` is how the related model is named. */
export interface Relation<Target = () => object> {
  readonly model: Target;
  readonly list?: boolean;
  readonly nullable?: boolean;
  /** Where this model holds the foreign key: each of its columns, with the one that it refers to. */
  readonly foreignKey?: Readonly<Record<string, string>>;
  /** The related model holds the foreign key. */
  readonly ownsRelated?: boolean;
}

export interface Table<Target = () => object> {
  readonly name: string;
  /** The columns of its `@id` or, failing that, of a required `@unique`. */
  readonly key: readonly string[];
  /** The name of a composite key in a `where`. */
  readonly keyName?: string;
  readonly columns: Readonly<Record<string, Column>>;
  readonly relations: Readonly<Record<string, Relation<Target>>>;
}
