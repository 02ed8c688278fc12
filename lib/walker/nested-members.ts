import { ignoreRejection, isObject, isThenable } from '../convert/objects.js';
import { locate } from '../errors/failure.js';
import { get, heldBy } from '../plan/entities/getters.js';
import type { MemberPlan } from '../plan/map-plan.js';
import type { Parent } from '../plan/writes.js';
import { gather } from '../runtime/gather.js';
import { after } from '../runtime/pending.js';
import { flushWrites, isWritten, write, type Frame } from './frame.js';
import { evaluateAll } from './member.js';
import { finishRelated, type Construction } from './related-entity.js';
import { isOtherRecord } from './stored-keys.js';

/** The writing of one object's nested members. */
interface NestedWrites {
  readonly frame: Frame;
  /** The parents that have been found or made, by their path. */
  readonly parents: Map<string, object>;
  /** The parents that have been made, outermost first. */
  readonly built: Map<object, Construction & { readonly parent: Parent; readonly attach?: (object: unknown) => void }>;
  /** Whether the new values give this parent another primary key than the stored one has. */
  readonly namesOther: (parent: Parent, stored: unknown) => boolean;
}

/** Maps the members of `forPath`, and those that a reverse map unflattens. */
export function mapNestedMembers(frame: Frame, members: readonly MemberPlan[]): unknown {
  return after(evaluateAll(frame, members), (values) => placeAll(frame, members, values as unknown[]));
}

/** Writes the values of nested members, once those that are pending are there. */
export function placeWhenReady(frame: Frame, members: readonly MemberPlan[], values: unknown[]): unknown {
  const ready = gather(frame.run, values, (index) => members[index]?.label);
  return after(ready, () => placeAll(frame, members, values));
}

function placeAll(frame: Frame, members: readonly MemberPlan[], values: readonly unknown[]): unknown {
  flushWrites(frame);
  const namesOther: NestedWrites['namesOther'] = ({ id }, stored) =>
    members.some((key, at) => key.primary && key.parents.at(-1)?.id === id && isOtherRecord(stored, key, values[at]));
  const writes: NestedWrites = { frame, parents: new Map(), built: new Map(), namesOther };
  let done: unknown;
  // A `null` creates no parent, so it comes after the values that do.
  for (const nulls of [false, true]) {
    for (const [index, member] of members.entries()) {
      const value = values[index];
      if (!isWritten(frame, member, value) || createsParents(member, value) === nulls) continue;
      done = after(done, () => {
        try {
          return place(writes, member, value, frame.destination as object, 0);
        } catch (thrown) {
          throw locate(thrown, member.label);
        }
      });
    }
  }
  return after(done, () => {
    for (const [object, { parent, attach, ...construction }] of [...writes.built].reverse()) {
      try {
        const finished = parent.related ? finishRelated(object, construction, parent.related, frame.run) : object;
        attach?.(finished);
      } catch (thrown) {
        throw locate(thrown, parent.label);
      }
    }
  });
}

function createsParents({ writesUndefined }: MemberPlan, value: unknown): boolean {
  return value !== undefined && (value !== null || writesUndefined);
}

function place(writes: NestedWrites, member: MemberPlan, value: unknown, object: object, depth: number): unknown {
  const { frame, parents, built } = writes;
  const put = (key: string, what: unknown): void => {
    write(frame, object, key, what, member.parents[depth - 1]?.model);
    flushWrites(frame);
  };
  const parent = member.parents[depth];
  (depth === 0 ? frame.construction : built.get(object))?.written.add(parent?.key ?? member.key);
  if (!parent) return put(member.key, value);
  const known = parents.get(parent.id);
  if (known) return place(writes, member, value, known, depth + 1);

  const found = get(object, heldBy({ name: parent.key, access: parent.access }));
  return after(frame.merging && isThenable(found) ? frame.run.wait(found) : found, (existing) => {
    const kept = frame.merging && writes.namesOther(parent, existing) ? undefined : existing;
    const next = parentFor(kept, parent, createsParents(member, value));
    // A key of `null` says that there is no such record.
    const clears = member.primary && value === null && parent === member.parents.at(-1);
    if (!next) return clears ? put(parent.key, null) : undefined;
    parents.set(parent.id, next);
    // An ORM may copy what it is given, so an object that its strategy writes is attached once it is filled.
    // So is one that was there, or the ORM would not learn of the change.
    const attach = parent.access?.write && ((filled: unknown): void => put(parent.key, filled));
    if (attach ?? (next !== kept && parent.related))
      built.set(next, { initial: next === kept ? undefined : { ...next }, written: new Set(), parent, attach });
    if (next !== existing && !attach) put(parent.key, next);
    return place(writes, member, value, next, depth + 1);
  });
}

/** The parent to write into: the existing object, a copy of it if it is shared, or a new one. */
export function parentFor(
  existing: unknown,
  { class: type, model, shared }: Parent,
  creates: boolean,
): object | undefined {
  // A promise here is the lazy relation of a new entity, which holds nothing yet.
  if (isThenable(existing)) ignoreRejection(existing);
  else if (isObject(existing)) return shared ? copyOf(existing) : existing;
  if (!creates) return undefined;
  return model?.create?.() ?? (type ? new (type as new () => object)() : {});
}

function copyOf(original: object): object {
  if (Array.isArray(original)) return [...(original as unknown[])];
  return Object.setPrototypeOf({ ...original }, Object.getPrototypeOf(original) as object | null) as object;
}
