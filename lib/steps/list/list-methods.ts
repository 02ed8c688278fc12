// The builder's methods for lists. They only record what was said: the plan joins them into steps that can run.
import type { Callback } from '../../convert/converter.js';
import { kindOf } from '../../errors/kind-of.js';
import { RuleError } from '../rule.error.js';
import type { Step } from '../step.js';
import { readConditions, readSort, type Condition } from './conditions.js';
import type { ListOperation } from './list-query.js';

export function where(given: unknown): Step {
  const fromContext = (context: unknown): Condition[] => readConditions((given as Callback)(context));
  return recorded({ name: 'where', conditions: typeof given === 'function' ? fromContext : readConditions(given) });
}

export function orderBy(given: unknown): Step {
  return recorded({ name: 'orderBy', keys: readSort(given) });
}

export function skip(count: unknown): Step {
  return recorded({ name: 'skip', count: asCount('skip', count) });
}

export function take(count: unknown): Step {
  return recorded({ name: 'take', count: asCount('take', count) });
}

export function first(): Step {
  return recorded({ name: 'first' });
}

function recorded(operation: ListOperation): Step {
  return { kind: 'step', name: operation.name, operation, run: (list) => list };
}

function asCount(method: string, given: unknown): number {
  if (Number.isSafeInteger(given) && (given as number) >= 0) return given as number;
  const shown = typeof given === 'number' ? given : kindOf(given);
  throw new RuleError(`${method}() takes a whole number from 0 up, not ${shown}.`);
}
