import { isAbsent } from '../convert/objects.js';
import type { MapPlan, Task } from '../plan/map-plan.js';
import { descend } from '../runtime/descend.js';
import { collectFault, gather, takeFaults } from '../runtime/gather.js';
import { after, Pending } from '../runtime/pending.js';
import type { ObjectFunction, Place, Run } from '../runtime/run.js';
import { newFrame, type Frame } from './frame.js';
import { awaitStep } from './member.js';
import type { Construction } from './related-entity.js';
import { isSourceFor } from './source-check.js';
import { pickSubtype } from './subtypes.js';
import { taskFailure } from './task-failure.js';
import { applyResult, checkReturned, perform } from './tasks.js';

/** Carries a plan out by reading it, with no generated code. */
export function walkerFunction(plan: MapPlan): ObjectFunction {
  return (source, run, trail, list, index) => {
    if (!isSourceFor(plan, source)) return run.conform({ kind: 'object', plan }, source, { trail, list, index });
    const subtype = plan.subtypes[pickSubtype(plan, source, run)];
    if (subtype) return run.executor.functionFor(subtype.plan, trail !== undefined)(source, run, trail, list, index);
    return walkPlan(plan, source, run, { trail, list, index });
  };
}

/** Maps `source` by exactly this plan; into `target`, if there is one. */
export function walkPlan(
  plan: MapPlan,
  source: unknown,
  run: Run,
  { trail, list, index }: Place,
  target?: object,
  construction?: Construction,
): unknown {
  const fill: ObjectFunction = (_source, _run, here) => {
    const frame = newFrame(plan, source, target, run, here, list, index, target !== undefined);
    frame.construction = construction;
    return run.tracer ? run.tracer.time(plan.name, () => walkFrom(frame, 0)) : walkFrom(frame, 0);
  };
  return trail ? descend(plan, fill, source, run, trail) : fill(source, run, trail);
}

/**
 * Takes an object over from generated code, which has met something to wait for in task `at`: a
 * `Pending` of the task's value, or a promise from its function or from the member's `step`.
 */
export function resume(frame: Frame, at: number, step: number, result: unknown, held: unknown): unknown {
  const task = frame.plan.tasks[at] as Task;
  const value = attempt(frame, task, () => {
    if (task.kind === 'member' && step >= 0) return awaitStep(frame, task, step, result, held);
    return result instanceof Pending ? result : checkReturned(frame, task, result);
  });
  return suspend(frame, at, value);
}

function walkFrom(frame: Frame, first: number): unknown {
  const { tasks } = frame.plan;
  for (let at = first; at < tasks.length; at++) {
    const task = tasks[at] as Task;
    if (at > 0 && isAbsent(frame.destination)) break;
    // A hook never sees an object that is missing a failed member.
    if (frame.faults.length > 0 && 'fn' in task) break;
    const value = attempt(frame, task, perform);
    if (value instanceof Pending) return suspend(frame, at, value);
    acceptAt(frame, task, value);
  }
  if (frame.faults.length > 0) throw takeFaults(frame.run, frame.faults);
  return frame.destination;
}

/** Starts the members after a pending one too, and writes them all, in order, once they are there. */
function suspend(frame: Frame, at: number, first: unknown): unknown {
  const { tasks } = frame.plan;
  const values = [first];
  for (let next = tasks[at + 1]; tasks[at]?.kind === 'member' && next?.kind === 'member' && !next.seesDestination;) {
    next = tasks[at + values.push(attempt(frame, next, perform))];
  }
  return after(
    gather(frame.run, values, () => undefined),
    () => {
      values.forEach((value, offset) => acceptAt(frame, tasks[at + offset] as Task, value));
      return walkFrom(frame, at + values.length);
    },
  );
}

/** Does `work`. If it fails, now or later, the failure gets the task's path. */
function attempt(frame: Frame, task: Task, work: (frame: Frame, task: Task) => unknown): unknown {
  try {
    const value = work(frame, task);
    return value instanceof Pending
      ? value.chain(
          (settled) => settled,
          (thrown) => fail(frame, task, thrown),
        )
      : value;
  } catch (thrown) {
    return fail(frame, task, thrown);
  }
}

function acceptAt(frame: Frame, task: Task, value: unknown): void {
  try {
    applyResult(frame, task, value);
  } catch (thrown) {
    fail(frame, task, thrown);
  }
}

function fail({ run, faults }: Frame, task: Task, thrown: unknown): undefined {
  const failure = taskFailure(thrown, task, run);
  if (task.kind !== 'member' && task.kind !== 'nestedMembers') throw failure;
  collectFault(run, faults, failure, undefined);
}
