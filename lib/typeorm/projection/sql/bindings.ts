import { locate, toError } from '../../../errors/failure.js';
import type { Test } from '../../../steps/list/conditions.js';
import { tryConditions, type ListQuery } from '../../../steps/list/list-query.js';
import { RuleError } from '../../../steps/rule.error.js';
import type { Dialect } from './dialect.js';
import type { List, Route, Routes } from './routes.js';
import { TestWriter } from './test-sql.js';

/** A condition whose values are bound. In `sql`, `VALUE` stands for the end of the route. */
export interface BoundCondition {
  readonly route: Route;
  readonly sql: string;
}

/** The values of one call. Its statements depend only on `signature`, so calls with the same one share their SQL. */
export class Bindings {
  readonly parameters: Record<string, unknown> = {};
  signature = '';
  /** The lists whose conditions were asked for, in that order. */
  readonly lists: List[] = [];
  private readonly byQuery = new Map<ListQuery, BoundCondition[] | 'never' | undefined>();
  private bound = 0;

  constructor(
    readonly routes: Routes,
    private readonly dialect: Dialect | undefined,
    private readonly context: unknown,
  ) {}

  /** It throws a `RuleError` that goes on from the member's name, as in "takes a number". */
  bind(name: string, route: Route, tests: readonly Test[]): BoundCondition {
    const sql = new TestWriter(this.dialect, route, (value) => {
      this.parameters[`projected_${this.bound}`] = value;
      return `projected_${this.bound++}`;
    }).all(tests);
    this.signature += `${name} ${sql};`;
    return { route, sql };
  }

  /**
   * The conditions of a list's `where` steps; `undefined` if SQL cannot test them. If their function fails, no row is
   * read.
   */
  conditionsOf(list: List): BoundCondition[] | 'never' | undefined {
    const { query } = list;
    if (this.byQuery.has(query)) return this.byQuery.get(query);
    const conditions = this.bindList(list);
    this.signature += `${Array.isArray(conditions) ? '' : conditions}|`;
    this.byQuery.set(query, conditions);
    this.lists.push(list);
    return conditions;
  }

  /** Throws what the function of the list's `where` threw. A filter cannot leave that to the map, which may get no row. */
  assertConditions(list: List, member: string): void {
    try {
      if (this.conditionsOf(list) === 'never') list.query.conditions(this.context);
    } catch (thrown) {
      throw toError(locate(thrown, member));
    }
  }

  private bindList({ relation, query }: List): BoundCondition[] | 'never' | undefined {
    const conditions = tryConditions(query, this.context);
    if (!conditions) return 'never';
    this.signature += conditions.map(({ path }) => path).join();
    const bound: BoundCondition[] = [];
    for (const { path, tests } of conditions) {
      const route = this.routes.ofPath(relation.inverseEntityMetadata, path);
      if (!route) return undefined;
      try {
        bound.push(this.bind('', route, tests));
      } catch (error) {
        if (error instanceof RuleError) return undefined;
        throw error;
      }
    }
    return bound;
  }
}
