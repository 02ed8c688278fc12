import { writeKey } from '../convert/objects.js';
import type { Fault } from '../errors/failure.js';
import type { ModelInfo } from '../model/model-info.js';
import type { MapPlan, MemberPlan } from '../plan/map-plan.js';
import type { Run } from '../runtime/run.js';
import type { Trail } from '../runtime/trail.js';
import type { Construction } from './related-entity.js';

/** One object being mapped. */
export interface Frame {
  readonly plan: MapPlan;
  readonly source: unknown;
  destination: unknown;
  readonly run: Run;
  readonly trail: Trail | undefined;
  readonly list: readonly unknown[] | undefined;
  readonly index: number | undefined;
  /** The destination was there before the call, as under `mapInto`. */
  readonly merging: boolean;
  readonly faults: Fault[];
  /** While merging, the keys of the destination that have been written. */
  written?: Set<string>;
  /** Only for a new related entity. */
  construction?: Construction;
}

export function newFrame(
  plan: MapPlan,
  source: unknown,
  destination: unknown,
  run: Run,
  trail?: Trail,
  list?: readonly unknown[],
  index?: number,
  merging = false,
): Frame {
  return { plan, source, destination, run, trail, list, index, merging, faults: [] };
}

export function isWritten({ merging }: Frame, member: MemberPlan, value: unknown): boolean {
  return value !== undefined || (member.writesUndefined && !merging);
}

/** `model` is that of `target`, if that is not the frame's destination. */
export function write(frame: Frame, target: unknown, key: string, value: unknown, model?: ModelInfo): void {
  const { merging, run, plan } = frame;
  const owner = target === frame.destination ? plan.destination : model;
  const byStrategy = owner?.entity ? owner.members.get(key)?.access?.write : undefined;
  if (target === frame.destination) frame.construction?.written.add(key);
  if (!merging || !run.journal)
    return byStrategy ? byStrategy(target as object, value) : writeKey(target as object, key, value);
  // An entity's declared accessor may be a lazy relation, and reading one runs a query.
  const mayRead = !plan.destination.entity || plan.destination.members.get(key)?.accessor === true;
  if (target === frame.destination) (frame.written ??= new Set()).add(key);
  run.journal.write(target as object, key, value, { mayRead, snapshot: owner?.snapshot, write: byStrategy });
}

/** Makes the journal's pending writes, because a callback is about to see the destination. */
export function flushWrites({ merging, run, destination, plan }: Frame): void {
  if (merging) run.journal?.flush(destination as object, plan.destination.snapshot);
}
