import type { Aggregation } from '../../convert/converter.js';
import type { Condition, SortKey } from './conditions.js';

/** What one list step says. */
export type ListOperation =
  | { readonly name: 'where'; readonly conditions: readonly Condition[] | ((context: unknown) => Condition[]) }
  | { readonly name: 'orderBy'; readonly keys: readonly SortKey[] }
  | { readonly name: 'skip' | 'take'; readonly count: number }
  | { readonly name: 'first' };

/**
 * The list steps that one SELECT can do, in its order: filter, sort, cut to a page, and then take the first or aggregate.
 * A projection that has done them puts an object in place of the list, with the answer under `rowsKey` or `totalKey`.
 */
export interface ListQuery {
  /** The same for the queries that several maps have from one inherited rule. */
  readonly rule: unknown;
  /** It throws if a function gives wrong conditions. */
  conditions(context: unknown): readonly Condition[];
  /** It ends with the primary key, which settles ties. `null` comes last in both directions. */
  readonly order: readonly SortKey[];
  readonly skip: number;
  readonly take: number;
  readonly isFirst: boolean;
  readonly aggregation?: Aggregation;
  /** No list step comes before its aggregate. */
  readonly isWhole: boolean;
  readonly rowsKey: symbol;
  readonly totalKey: symbol | 'length';
}

/** Its conditions; `undefined` if their function fails. The map calls that again, and reports the failure with its path. */
export function tryConditions(query: ListQuery, context: unknown): readonly Condition[] | undefined {
  try {
    return query.conditions(context);
  } catch {
    return undefined;
  }
}

/** The paths that it reads of each element. */
export function pathsOf(query: ListQuery, context: unknown): string[] {
  const total = query.aggregation?.path;
  return [...(tryConditions(query, context) ?? []), ...query.order].map(({ path }) => path).concat(total ?? []);
}

export function isPaged({ skip, take }: ListQuery): boolean {
  return skip > 0 || take < Infinity;
}

/** `list.length`, as a query. */
export const LENGTH: ListQuery = {
  rule: 'length',
  conditions: () => [],
  order: [],
  skip: 0,
  take: Infinity,
  isFirst: false,
  aggregation: { name: 'count' },
  isWhole: true,
  rowsKey: Symbol('rows'),
  totalKey: 'length',
};
