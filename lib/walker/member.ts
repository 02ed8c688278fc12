import { OMIT } from '../config/markers.js';
import type { Callback } from '../convert/converter.js';
import { isAbsent, isThenable, readKey } from '../convert/objects.js';
import { get, heldBy } from '../plan/entities/getters.js';
import { loadedAt } from '../plan/entities/relation.js';
import type { MemberPlan } from '../plan/map-plan.js';
import type { Expectation, ReadStep, GetterPath } from '../plan/reads.js';
import type { Write } from '../plan/writes.js';
import { gather, mapEach } from '../runtime/gather.js';
import { after, Pending } from '../runtime/pending.js';
import type { Run } from '../runtime/run.js';
import { fillsAbsent, type Step } from '../steps/step.js';
import { flushWrites, type Frame } from './frame.js';
import { linked } from './link.js';

/** The value to write to a member: `undefined` for none, or a `Pending`. */
export function evaluate(frame: Frame, member: MemberPlan): unknown {
  const { run, trail, source } = frame;
  if ((member.holdsObjects && trail?.isLast) || (member.visibility.length > 0 && !run.admits(member.visibility)))
    return undefined;
  if (member.seesDestination) flushWrites(frame);
  if (member.within.length === 0) return proceed(frame, member, 0, source);
  return after(readPath(source, member.withinGetters, run, frame.merging), (inner) => {
    if (inner === undefined) for (const step of member.steps) if (step.kind === 'get') absent(step, frame);
    return isAbsent(inner) ? inner : proceed({ ...frame, source: inner, list: undefined }, member, 0, inner);
  });
}

/** The values of several members, worked out side by side. */
export function evaluateAll(frame: Frame, members: readonly MemberPlan[]): unknown {
  const evaluateAt = (index: number): unknown => evaluate(frame, members[index] as MemberPlan);
  return mapEach(frame.run, members.length, evaluateAt, (index) => members[index]?.label);
}

/** Goes on once the promise that step `at` gave has settled. `held` is the value that the step was given. */
export function awaitStep(frame: Frame, member: MemberPlan, at: number, result: unknown, held: unknown): unknown {
  const pending = result instanceof Pending ? result : frame.run.wait(result as PromiseLike<unknown>);
  return pending.chain((settled) => {
    if (isThenable(settled)) return awaitStep(frame, member, at, settled, held);
    const value = outcomeOf(member.steps[at] as ReadStep | Step, settled, held);
    return value === OMIT ? undefined : proceed(frame, member, at + 1, value);
  });
}

function proceed(frame: Frame, member: MemberPlan, first: number, start: unknown): unknown {
  const { steps } = member;
  let value = start;
  for (let at = first; at < steps.length; at++) {
    const step = steps[at] as ReadStep | Step;
    const result = step.kind === 'step' ? runStep(step, value, frame, member) : read(step, value, frame);
    if (result instanceof Pending || isThenable(result)) return awaitStep(frame, member, at, result, value);
    value = outcomeOf(step, result, value);
    if (value === OMIT) return undefined;
  }
  const existing =
    frame.merging && !member.replaces
      ? { read: () => existingValue(frame, member), mergeBy: member.mergeBy }
      : undefined;
  const shaped = frame.run.conform(member.shape, value, { trail: frame.trail, existing });
  return member.storedAt.length === 0 ? shaped : after(shaped, (ready) => beforeWriting(frame, member, ready));
}

function existingValue({ destination }: Frame, member: MemberPlan): unknown {
  const path = [...member.parents, member].map(({ key, access }) => heldBy({ name: key, access }));
  return loadedAt(destination, path);
}

/** Turns the keys of `link()` into entities, and checks the value against what the entity holds. */
function beforeWriting(
  { source, destination, merging, run }: Frame,
  { link, checks, storedAt }: MemberPlan,
  value: unknown,
): unknown {
  // Without a destination, the member is worked out only to find which stored child its source belongs to.
  if (value === undefined || destination === undefined) return value;
  const stored = merging ? loadedAt(destination, storedAt) : undefined;
  const write: Write = { value, stored, source, target: destination as object, merging };
  for (const { onlyMerging, happens, alarm } of checks) if ((merging || !onlyMerging) && happens(write)) alarm();
  return link && value !== null ? linked(link, value, stored, run) : value;
}

function outcomeOf(step: ReadStep | Step, result: unknown, held: unknown): unknown {
  if (step.kind !== 'step' || !step.isTest) return result;
  return result ? held : OMIT;
}

function runStep(step: Step, value: unknown, frame: Frame, member: MemberPlan): unknown {
  if (!fillsAbsent(step)) return isAbsent(value) && step.runsOn !== 'all' ? value : step.run(value, frame);
  if (value !== undefined) return value === null && step.runsOn === 'absent' ? step.run(value, frame) : value;
  // What a PATCH leaves out keeps its stored value.
  return frame.merging && existingValue(frame, member) !== undefined ? OMIT : step.run(value, frame);
}

function read(step: ReadStep, value: unknown, frame: Frame): unknown {
  const { source, destination, run, list, index, merging } = frame;
  switch (step.kind) {
    case 'function':
      return (0, step.fn)(source, run.context, destination);
    case 'listFunction':
      return (0, step.fn)(source, list ?? [source], list ? index : 0, run.context);
    case 'paths': {
      const values = (step.getterPaths ?? step.paths).map((path) => readPath(source, path, run, merging));
      return combine(step.fn, values, run, step.expects, merging);
    }
    case 'get': {
      const found = isAbsent(value) ? value : get(value, step.getter ?? step.key, merging);
      if (found !== undefined) return found;
      return step.otherKey === undefined ? absent(step, frame) : readKey(value, step.otherKey);
    }
    case 'constant':
      return step.value;
  }
}

/** Under `mapInto`, what the source lacks keeps its stored value, so nothing goes missing. */
function absent({ onAbsent }: ReadStep & { kind: 'get' }, { merging }: Frame): undefined {
  if (!merging) onAbsent?.();
}

/** Calls the function of `mapFrom([...], fn)` once the values at its paths are there. */
export function combine(fn: Callback, values: unknown[], run: Run, expects?: Expectation, merging = false): unknown {
  return after(
    gather(run, values, () => undefined),
    () => {
      if (merging && values.length > 0 && values.every((value) => value === undefined)) return undefined;
      if (expects?.at.some((index) => values[index] === undefined)) expects.onAbsent();
      return fn(...values);
    },
  );
}

function readPath(start: unknown, path: GetterPath, run: Run, merging = false): unknown {
  let value = start;
  for (let at = 0; at < path.length && !isAbsent(value); at++) {
    value = get(value, path[at] as GetterPath[number], merging);
    if (isThenable(value)) return readLater(value, path.slice(at + 1), run);
  }
  return value;
}

export function readLater(promise: PromiseLike<unknown>, rest: GetterPath, run: Run): Pending {
  return run.wait(promise).chain((settled) => readPath(settled, rest, run));
}
