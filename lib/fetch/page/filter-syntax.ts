// The filters of a query string, as in `filter.price=$not:$btw:10,20`.
import type { Condition, Test } from '../../steps/list/conditions.js';
import { RuleError } from '../../steps/rule.error.js';
import type { PageRequest } from './page.js';

const MAX_CONDITIONS = 20;
const MAX_VALUES = 100;
const MAX_LENGTH = 1000;

const OPERATORS: Readonly<Record<string, (text: string) => Test[]>> = {
  $eq: (value) => [{ operator: 'eq', value }],
  $null: () => [{ operator: 'null' }],
  $in: (text) => [{ operator: 'in', values: valuesOf(text), orNull: false }],
  $gt: (value) => [{ operator: 'gt', value }],
  $gte: (value) => [{ operator: 'gte', value }],
  $lt: (value) => [{ operator: 'lt', value }],
  $lte: (value) => [{ operator: 'lte', value }],
  $btw: (text) => {
    const [least, most, more] = valuesOf(text);
    if (least === undefined || most === undefined || more !== undefined)
      throw new RuleError('$btw takes two values, as in $btw:1,9.');
    return [
      { operator: 'gte', value: least },
      { operator: 'lte', value: most },
    ];
  },
  $ilike: (value) => [{ operator: 'contains', value }],
  $sw: (value) => [{ operator: 'startsWith', value }],
};

export const OPERATOR_NAMES = ['$not', ...Object.keys(OPERATORS)];

/** It throws a `RuleError`, whose message is meant for the client. */
export function readFilter(filter: NonNullable<PageRequest['filter']>): Condition[] {
  const written = Object.entries(filter).map(([path, texts]) => ({ path, texts: [texts].flat() }));
  if (written.flatMap(({ texts }) => texts).length > MAX_CONDITIONS)
    throw new RuleError(`A request may have ${MAX_CONDITIONS} filters at most.`);
  return written.map(({ path, texts }) => ({ path, tests: texts.flatMap(testsOf) }));
}

function testsOf(text: string): Test[] {
  // Other text that begins with a dollar sign is a value.
  const [prefix = '', operator = '$eq'] = /^(\$[a-z]+):/.exec(text) ?? [];
  const rest = text.slice(prefix.length);
  if (text === '$null') return [{ operator: 'null' }];
  if (operator === '$not' && !rest.startsWith('$not:')) return [{ operator: 'not', tests: testsOf(rest) }];
  const read = Object.hasOwn(OPERATORS, operator) ? OPERATORS[operator] : undefined;
  if (!read) throw new RuleError(`A filter has an unknown operator. The operators are ${OPERATOR_NAMES.join(', ')}.`);
  if (operator !== '$in' && rest.length > MAX_LENGTH)
    throw new RuleError(`The value of a filter may have ${MAX_LENGTH} characters at most.`);
  return read(rest);
}

function valuesOf(text: string): string[] {
  const values = text.split(',');
  if (values.length > MAX_VALUES) throw new RuleError(`$in takes ${MAX_VALUES} values at most.`);
  return values.map((value) => value.trim());
}
