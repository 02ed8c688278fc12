import { isDate, isObject, isPlainObject } from '../../convert/objects.js';
import { didYouMean } from '../../errors/did-you-mean.js';
import { kindOf } from '../../errors/kind-of.js';
import { RuleError } from '../rule.error.js';

export type Operand = string | number | bigint | boolean | Date;
export type Comparison = 'gt' | 'gte' | 'lt' | 'lte';

/** As in SQL, a test of `null` is neither true nor false, so its `not` does not hold either. Only `null` finds it. */
export type Test =
  | { readonly operator: 'null' }
  | { readonly operator: 'eq' | Comparison; readonly value: Operand }
  | { readonly operator: 'contains' | 'startsWith'; readonly value: string }
  | { readonly operator: 'in'; readonly values: readonly Operand[]; readonly orNull: boolean }
  | { readonly operator: 'not'; readonly tests: readonly Test[] };

/** All the tests must hold for the value at the path. */
export interface Condition {
  readonly path: string;
  readonly tests: readonly Test[];
}

export interface SortKey {
  readonly path: string;
  readonly direction: 'ASC' | 'DESC';
}

const OPERATORS = ['eq', 'not', 'in', 'gt', 'gte', 'lt', 'lte', 'contains', 'startsWith'];

/** Reads conditions as users write them. */
export function readConditions(given: unknown): Condition[] {
  if (!isPlainObject(given))
    throw new RuleError(`Conditions are an object such as { status: 'paid' }, not ${kindOf(given)}.`);
  return Object.entries(given).map(([path, value]) => ({ path, tests: readTests(value, path) }));
}

export function readSort(given: unknown): SortKey[] {
  if (!isPlainObject(given))
    throw new RuleError(`An order is an object such as { name: 'ASC' }, not ${kindOf(given)}.`);
  return Object.entries(given).map(([path, direction]) => {
    if (direction === 'ASC' || direction === 'DESC') return { path, direction };
    throw new RuleError(`The direction of '${path}' must be 'ASC' or 'DESC'.`);
  });
}

function readTests(given: unknown, path: string): Test[] {
  if (!isPlainObject(given)) return [readTest('eq', given, path)];
  const entries = Object.entries(given);
  if (entries.length === 0) throw new RuleError(`The condition on '${path}' is empty, so it would match everything.`);
  return entries.map(([operator, value]) => readTest(operator, value, path));
}

function readTest(operator: string, value: unknown, path: string): Test {
  const refuse = (wanted: string): RuleError =>
    new RuleError(`In the condition on '${path}', ${operator} takes ${wanted}, not ${kindOf(value)}.`);
  switch (operator) {
    case 'not':
      return { operator, tests: readTests(value, path) };
    case 'eq':
      return value === null ? { operator: 'null' } : { operator, value: readOperand(value, path) };
    case 'gt':
    case 'gte':
    case 'lt':
    case 'lte':
      return { operator, value: readOperand(value, path) };
    case 'in': {
      if (!Array.isArray(value)) throw refuse('a list');
      const values = Array.from(value as unknown[]).filter((one) => one !== null);
      return { operator, values: values.map((one) => readOperand(one, path)), orNull: values.length < value.length };
    }
    case 'contains':
    case 'startsWith':
      if (typeof value !== 'string') throw refuse('text');
      return { operator, value };
    default: {
      const hint = didYouMean(operator, OPERATORS) || ` For a member of it, write '${path}.${operator}'.`;
      throw new RuleError(`The condition on '${path}' has '${operator}', which is no operator.${hint}`);
    }
  }
}

function readOperand(value: unknown, path: string): Operand {
  if (value === undefined)
    throw new RuleError(`The condition on '${path}' is undefined. Check the value first, or leave the key out.`);
  const isNumber = typeof value === 'number' || isDate(value);
  if (isNumber ? Number.isFinite(Number(value)) : ['string', 'bigint', 'boolean'].includes(typeof value))
    return value as Operand;
  // An id or a decimal that is an object, as an ObjectId is, stands for its text.
  const json = isObject(value) && typeof value.toJSON === 'function' && (value.toJSON as () => unknown)();
  if (typeof json === 'string') return json;
  const given = isNumber ? 'an invalid number or date' : kindOf(value);
  const hint = Array.isArray(value) ? ' For one of several values, write { in: [...] }.' : '';
  throw new RuleError(`The condition on '${path}' needs text, a number, a boolean or a Date, not ${given}.${hint}`);
}
