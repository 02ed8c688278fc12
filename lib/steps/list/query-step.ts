import { js } from '../../code/js.js';
import { readersOf, withReaders } from '../../convert/converter.js';
import { elementsOf, isAbsent } from '../../convert/objects.js';
import { refuse } from '../../convert/refuse.js';
import { failure } from '../../errors/failure.js';
import { RuleError } from '../rule.error.js';
import type { Step } from '../step.js';
import type { Condition } from './conditions.js';
import { compare, holds, type ValueKind } from './evaluate.js';
import type { ListOperation, ListQuery } from './list-query.js';

/** A value within each element of a list. */
export interface Field {
  readonly kind: ValueKind | undefined;
  /** Gives `null` where there is none. */
  read(element: unknown): unknown;
}

/** What is known of the elements of a list. */
export interface Elements {
  /** The fields of their primary key, by path. */
  readonly key: ReadonlyMap<string, Field>;
  /** It throws a `RuleError` if they have no such field. */
  field(path: string): Field;
}

/**
 * One step for list steps that stand in the order of a `ListQuery`, and for the aggregate that may follow them.
 * It throws a `RuleError` for a path that the elements do not have.
 */
export function queryStep(operations: readonly ListOperation[], aggregate: Step | undefined, elements: Elements): Step {
  const query = queryOf(operations, aggregate, elements);
  const { order, skip, take, isFirst, rowsKey, totalKey } = query;
  const sorting = order.map(({ path, direction }) => ({
    ...(elements.key.get(path) ?? elements.field(path)),
    sign: direction === 'ASC' ? 1 : -1,
  }));
  const sources = operations.flatMap((operation) => (operation.name === 'where' ? [operation.conditions] : []));
  const fixed = sources.flatMap((source) => (typeof source === 'function' ? [] : source));
  for (const { path } of fixed) elements.field(path);

  const rowsOf = (list: unknown, conditions: readonly Condition[]): readonly unknown[] => {
    let rows = elementsOf(list);
    if (!rows) throw refuse(list, 'a list');
    for (const { path, tests } of conditions) {
      const field = elements.field(path);
      rows = rows.filter((row) => holds(tests, field.read(row), field.kind));
    }
    const page = (sorting.length > 0 ? sorted(rows, sorting) : rows).slice(skip, skip + take);
    return withReaders(page, readersOf(list));
  };
  const run = (list: unknown, context: unknown): unknown => {
    // Also where a projection has answered, so that wrong conditions fail here, with the member's path.
    const conditions = query.conditions(context);
    const answers = list as Record<symbol | string, unknown>;
    if (answers[totalKey] !== undefined) return answers[totalKey];
    const rows = (answers[rowsKey] as unknown[] | undefined) ?? (query.isWhole ? list : rowsOf(list, conditions));
    if (aggregate) return aggregate.run(rows, undefined as never);
    return isFirst ? ((rows as unknown[])[0] ?? null) : rows;
  };

  return {
    kind: 'step',
    name: [...operations.map(({ name }) => name), ...(aggregate ? [aggregate.name] : [])].flat(),
    query,
    computes: aggregate !== undefined,
    // A function may name other paths in another call.
    reads: { value: sources.some((source) => typeof source === 'function') },
    run: (list, { run: call }) => run(list, call.context),
    code: (program) => js`${program.ref(run, js`query`)}(v, run.context)`,
  };
}

function queryOf(operations: readonly ListOperation[], aggregate: Step | undefined, elements: Elements): ListQuery {
  let conditions: ListQuery['conditions'] = () => NO_CONDITIONS;
  let [order, skip, take]: [ListQuery['order'], number, number] = [[], 0, Infinity];
  for (const operation of operations) {
    if (operation.name === 'where') conditions = bothOf(conditions, operation.conditions, elements);
    else if (operation.name === 'orderBy') order = operation.keys;
    else if (operation.name === 'skip') [skip, take] = [skip + operation.count, Math.max(0, take - operation.count)];
    else take = Math.min(take, operation.name === 'first' ? 1 : operation.count);
  }
  const ties = [...elements.key.keys()].filter((path) => order.length > 0 && !order.some((key) => key.path === path));
  return {
    rule: operations[0] ?? aggregate,
    conditions,
    order: [...order, ...ties.map((path) => ({ path, direction: 'ASC' }) as const)],
    skip,
    take,
    isFirst: operations.at(-1)?.name === 'first',
    aggregation: aggregate?.aggregation,
    isWhole: operations.length === 0,
    rowsKey: Symbol('rows'),
    totalKey: Symbol('total'),
  };
}

const NO_CONDITIONS: readonly Condition[] = [];

function bothOf(
  earlier: ListQuery['conditions'],
  source: readonly Condition[] | ListQuery['conditions'],
  elements: Elements,
): ListQuery['conditions'] {
  if (typeof source !== 'function') return (context) => [...earlier(context), ...source];
  return (context) => {
    try {
      const conditions = source(context);
      for (const { path } of conditions) elements.field(path);
      return [...earlier(context), ...conditions];
    } catch (thrown) {
      throw thrown instanceof RuleError ? failure('INVALID_ARGUMENT', `where() failed. ${thrown.message}`) : thrown;
    }
  };
}

function sorted(rows: readonly unknown[], sorting: readonly (Field & { readonly sign: number })[]): unknown[] {
  const keyed = rows.map((row) => ({ row, values: sorting.map((field) => field.read(row)) }));
  keyed.sort((a, b) => {
    for (const [at, { kind, sign }] of sorting.entries()) {
      const [left, right] = [a.values[at], b.values[at]];
      const order =
        isAbsent(left) || isAbsent(right) ? +isAbsent(left) - +isAbsent(right) : sign * compare(left, right, kind);
      if (order) return order;
    }
    return 0;
  });
  return keyed.map(({ row }) => row);
}
