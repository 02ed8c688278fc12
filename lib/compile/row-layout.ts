/** One raw row of a query, by the aliases of its cells. */
export type Row = Readonly<Record<string, unknown>>;

/** What the reading of one query's rows shares. */
export interface ReadContext {
  /** Is handed to each `create`. */
  readonly queryRunner: unknown;
  /** For each number in `notes`: an object, then the row that it came from, and so on. */
  readonly queued: readonly unknown[][];
}

export type RowReader = (row: Row, context: ReadContext) => object;

/** How to make one object from a row. */
export interface ObjectLayout {
  readonly kind: 'object';
  /** Absent for a plain object. An object that the holder has in this place already is used instead, if it `adopts`. */
  readonly create?: (queryRunner: unknown) => object;
  readonly reusesExisting: boolean;
  readonly fields: ReadonlyMap<string, Layout>;
  /** The lists that it joins, because there is more to do for it once all rows are read. */
  readonly queues: readonly number[];
}

export type Layout =
  | ObjectLayout
  | {
      readonly kind: 'cell';
      readonly cell: string;
      readonly convert: (raw: unknown) => unknown;
      /** The raw values that `convert` is known to give back as they are. */
      readonly unconverted?: 'text' | 'int32';
    }
  /** `null` where the cell is. */
  | { readonly kind: 'optional'; readonly cell: string; readonly of: Layout }
  | {
      readonly kind: 'choice';
      readonly cell: string;
      readonly cases: ReadonlyMap<unknown, Layout>;
      readonly otherwise: Layout;
    };
