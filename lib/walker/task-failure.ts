import { isObject } from '../convert/objects.js';
import { failure, locate, type Failure } from '../errors/failure.js';
import type { Task } from '../plan/map-plan.js';
import type { ReadStep } from '../plan/reads.js';
import type { Run } from '../runtime/run.js';
import type { Step } from '../steps/step.js';

/** The place of the context among the parameters of each kind of callback. */
const CONTEXT_AT: Readonly<Partial<Record<(ReadStep | Step | Task)['kind'], number>>> = {
  step: 1,
  function: 1,
  factory: 1,
  convert: 1,
  hook: 2,
  result: 2,
  listFunction: 3,
};

/** Whatever a task threw, as a failure at its member. */
export function taskFailure(thrown: unknown, task: Task, run: Run): Failure {
  const label = task.kind === 'member' ? task.label : undefined;
  if (run.context !== undefined || !readUndefined(thrown) || !takesContext(task)) return locate(thrown, label);
  const reason =
    'a rule or hook that takes a context read a property of undefined, and the call has no context. Pass one, as in ' +
    'map(value, Source, Dto, { context }) or @MapResponse(Source, Dto, { context }). See the cause.';
  return locate(failure('RULE_FAILED', reason, thrown), label);
}

function readUndefined(thrown: unknown): boolean {
  return isObject(thrown) && thrown.name === 'TypeError' && String(thrown.message).includes('undefined');
}

export function takesContext(task: Task): boolean {
  const callbacks = task.kind === 'member' ? task.steps : [task];
  return callbacks.some((one) => 'fn' in one && (one.fn?.length ?? 0) > (CONTEXT_AT[one.kind] ?? Infinity));
}
