/** One raw row of a query, by the aliases of its cells. */
export type Row = Readonly<Record<string, unknown>>;

/** What the reading of one query's rows shares. */
export interface Reading {
  /** Is handed to each `create`. */
  readonly scope: unknown;
  /** For each number in `notes`: an object, then the row that it came from, and so on. */
  readonly noted: readonly unknown[][];
}

export type RowReader = (row: Row, reading: Reading) => object;

/** How to make one object from a row. */
export interface ObjectLayout {
  readonly kind: 'object';
  /** Absent for a plain object. An object that the holder has in this place already is used instead, if it `adopts`. */
  readonly create?: (scope: unknown) => object;
  readonly adopts: boolean;
  readonly fields: ReadonlyMap<string, Layout>;
  /** The lists that it joins, because there is more to do for it once all rows are read. */
  readonly notes: readonly number[];
}

export type Layout =
  | ObjectLayout
  | {
      readonly kind: 'cell';
      readonly cell: string;
      readonly convert: (raw: unknown) => unknown;
      /** The raw values that `convert` is known to give back as they are. */
      readonly passes?: 'text' | 'int32';
    }
  /** `null` where the cell is. */
  | { readonly kind: 'optional'; readonly cell: string; readonly of: Layout }
  | {
      readonly kind: 'choice';
      readonly cell: string;
      readonly cases: ReadonlyMap<unknown, Layout>;
      readonly otherwise: Layout;
    };
