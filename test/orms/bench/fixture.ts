/** One list of an ORM's records, and two ways to make the same DTOs of it. */
export interface Case<Row = any> {
  readonly name: string;
  readonly rows: Row[];
  /** One call of `mapArray`. */
  readonly mapped: (rows: Row[]) => unknown[];
  readonly byHand: (rows: Row[]) => unknown[];
}

/** What each file in `fixtures` exports as `cases`. It gets the URL of an empty database, and closes what it opens. */
export type Cases = (url: string) => Promise<Case[]>;
