import { isObject, isThenable, readKey } from '../convert/objects.js';
import { locate } from '../errors/failure.js';
import type { MemberPlan, Parent } from '../plan/map-plan.js';
import { expose, write, type Frame } from './frame.js';
import { mapEach } from './gather.js';
import { evaluate } from './member.js';
import { after } from './pending.js';
import { disown } from './run.js';

/** The parents that this call has made, by path. */
type Made = Map<string, object>;

/** Maps the members of `forPath`, and those that a reverse map unflattens. */
export function mapNestedMembers(frame: Frame, members: readonly MemberPlan[]): unknown {
  const labelOf = (index: number): string | undefined => members[index]?.label;
  const values = mapEach(frame.run, members.length, (index) => evaluate(frame, members[index] as MemberPlan), labelOf);
  return after(values, (all) => {
    expose(frame);
    const entries = members.map((member, index) => [member, (all as unknown[])[index]] as const);
    // A `null` creates no parent, so it comes after the values that do.
    const ordered = [
      ...entries.filter(([, value]) => value !== null && value !== undefined),
      ...entries.filter(([, value]) => value === null),
    ];
    const made: Made = new Map();
    return ordered.reduce<unknown>(
      (before, [member, value]) =>
        after(before, () => {
          try {
            return place(frame, member, value, frame.destination as object, 0, made);
          } catch (thrown) {
            throw locate(thrown, member.label);
          }
        }),
      undefined,
    );
  });
}

function place(frame: Frame, member: MemberPlan, value: unknown, holder: object, depth: number, made: Made): unknown {
  const put = (key: string, what: unknown): void => {
    write(frame, holder, key, what);
    expose(frame);
  };
  const parent = member.parents[depth];
  if (!parent) return put(member.key, value);
  const path = JSON.stringify(member.parents.slice(0, depth + 1).map(({ key }) => key));
  const own = made.get(path);
  if (own) return place(frame, member, value, own, depth + 1, made);

  return after(storedParent(frame, holder, parent), (existing) => {
    if (!isObject(existing) && value === null) return undefined;
    if (isObject(existing) && !parent.shared) return place(frame, member, value, existing, depth + 1, made);
    const created = create(parent, existing);
    made.set(path, created);
    put(parent.key, created);
    return place(frame, member, value, created, depth + 1, made);
  });
}

function storedParent({ merging, run }: Frame, holder: object, { key }: Parent): unknown {
  const found = readKey(holder, key);
  if (!isThenable(found)) return found;
  if (merging) return run.wait(found);
  // The lazy relation of a new entity, which holds nothing yet.
  disown(found);
  return undefined;
}

function create({ class: type }: Parent, existing: unknown): object {
  if (type) return new (type as new () => object)();
  if (!isObject(existing)) return {};
  return Array.isArray(existing)
    ? [...(existing as unknown[])]
    : (Object.setPrototypeOf({ ...existing }, Object.getPrototypeOf(existing) as object) as object);
}
