import { isObject, isPlainObject, isThenable } from '../convert/objects.js';
import { failure } from '../errors/failure.js';
import { kindOf } from '../errors/kind-of.js';
import type { Task } from '../plan/map-plan.js';
import { after } from '../runtime/pending.js';
import { flushWrites, isWritten, write, type Frame } from './frame.js';
import { evaluate } from './member.js';
import { mapNestedMembers } from './nested-members.js';
import { passThrough, refuseUnknown } from './other-keys.js';
import { unsetStale } from './stored-keys.js';

/** Does the work of a task. The result, which may be pending, is then given to `applyResult`. */
export function perform(frame: Frame, task: Task): unknown {
  const { source, destination, run, merging } = frame;
  switch (task.kind) {
    case 'member':
      return run.tracer ? run.tracer.time(task.label, () => evaluate(frame, task)) : evaluate(frame, task);
    case 'new':
      return merging ? destination : (task.create?.() ?? (task.class ? new (task.class as new () => object)() : {}));
    case 'factory':
      return merging ? destination : checkReturned(frame, task, (0, task.fn)(source, run.context));
    case 'convert':
      return checkReturned(frame, task, (0, task.fn)(source, run.context));
    case 'hook':
    case 'result':
      flushWrites(frame);
      return checkReturned(frame, task, (0, task.fn)(source, destination, run.context));
    case 'builtIn':
      flushWrites(frame);
      return task.fn(source, destination, run, merging);
    case 'nestedMembers':
      return mapNestedMembers(frame, task.members);
    case 'passThrough':
      return passThrough(frame, task);
    case 'refuseUnknown':
      return refuseUnknown(frame, task.known);
  }
}

/** Awaits and checks what the user's function of a task returned. */
export function checkReturned(frame: Frame, task: Task, returned: unknown): unknown {
  const { run, trail, source, destination } = frame;
  return after(isThenable(returned) ? run.wait(returned) : returned, (value) => {
    if (task.kind === 'result' && (value === undefined || value === destination)) return destination;
    if (task.kind === 'convert' && frame.merging && isPlainObject(value))
      return after(run.conform(task.shape, value, { trail }), (built) => withoutInitialValues(built, value));
    if (task.kind === 'result' || task.kind === 'convert') return run.conform(task.shape, value, { trail });
    if (task.kind !== 'factory' || (isObject(value) && value !== source)) return value;
    throw failure(
      'RULE_FAILED',
      `constructUsing() gave ${value === source ? 'the source itself' : kindOf(value)}, not a new object.`,
    );
  });
}

/** A converter's plain result has been made into an instance. This drops the initial values that it gained that way. */
function withoutInitialValues(built: unknown, given: object): unknown {
  if (!isObject(built) || isPlainObject(built)) return built;
  const fresh = new ((built as object).constructor as new () => Record<string, unknown>)();
  return Object.fromEntries(Object.entries(built).filter(([key]) => key in given || fresh[key] === undefined));
}

export function applyResult(frame: Frame, task: Task, value: unknown): void {
  if (task.kind === 'member') {
    if (!isWritten(frame, task, value)) return;
    if (frame.merging) unsetStale(frame, task, value);
    write(frame, frame.destination, task.key, value);
  } else if (task.kind === 'convert' && frame.merging) {
    const entries = isObject(value) ? Object.entries(value) : [];
    for (const [key, member] of entries) if (member !== undefined) write(frame, frame.destination, key, member);
    frame.trail?.hold(frame.destination);
  } else if (task.kind === 'new' || task.kind === 'factory' || task.kind === 'convert' || task.kind === 'result') {
    if (task.kind === 'new' && frame.construction) frame.construction.initial = { ...(value as object) };
    frame.destination = value;
    frame.trail?.hold(value);
  }
}
