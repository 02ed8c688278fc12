import { faultWithin } from '../convert/free-form-search.js';
import { isObject, isThenable } from '../convert/objects.js';
import { failure, locate } from '../errors/failure.js';
import type { Task } from '../plan/map-plan.js';
import { collectFault } from '../runtime/gather.js';
import { write, type Frame } from './frame.js';

/** Copies the keys of the source that no member took. Whatever is or holds an entity stays behind. */
export function passThrough(frame: Frame, { visibilityOf, guard }: Task & { kind: 'passThrough' }): void {
  const { run, destination } = frame;
  const source = frame.source as Record<string, unknown>;
  const { depthLimit } = run.executor;
  for (const key of Object.keys(source)) {
    const visibility = visibilityOf(source, key);
    const value = visibility && run.admits(visibility) ? source[key] : undefined;
    if (value === undefined || typeof value === 'function' || isThenable(value)) continue;
    const fault = isObject(value) ? faultWithin(value, guard, depthLimit) : undefined;
    if (fault?.fatal) throw locate(fault, key);
    if (!fault) write(frame, destination, key, run.conform({ kind: 'free', copiesContainer: true }, value));
  }
}

export function refuseUnknown({ source, run, faults }: Frame, known: ReadonlySet<string>): void {
  for (const key of Object.keys(source as object)) {
    if (!known.has(key)) collectFault(run, faults, failure('UNKNOWN_KEY', 'there is no such member.'), key);
  }
}
