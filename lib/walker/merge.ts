import { comparable } from '../convert/comparable.js';
import { isObject, isSet, isThenable, readKey } from '../convert/objects.js';
import { failure } from '../errors/failure.js';
import type { MapPlan, MemberPlan } from '../plan/map-plan.js';
import type { Shape } from '../plan/shape.js';
import { fit } from '../runtime/fit.js';
import { mapEach } from '../runtime/gather.js';
import { evaluate } from './member.js';
import { after } from '../runtime/pending.js';
import type { Run } from '../runtime/run.js';
import { isOtherRecord } from './stored-keys.js';
import { pickSubtype } from './subtypes.js';
import type { Trail } from '../runtime/trail.js';
import { newFrame, walkPlan } from './walk.js';

/** What a member of the target holds already, under `mapInto`. It is read only if needed, since that may run a query. */
export interface Existing {
  readonly read: () => unknown;
  readonly mergeBy?: string;
}

function whenRead(stored: Existing, run: Run, next: (value: unknown) => unknown): unknown {
  const value = stored.read();
  return after(isThenable(value) ? run.wait(value) : value, next);
}

/** The map that `source` takes, subtypes considered. */
export function finalPlan(plan: MapPlan, source: unknown, run: Run): MapPlan {
  const subtype = plan.subtypes[pickSubtype(plan, source, run)];
  return subtype ? finalPlan(subtype.plan, source, run) : plan;
}

/** Whether `target` is of another subtype than the one that the source has turned out to need. */
export function isOtherSubtype(declared: MapPlan, chosen: MapPlan, target: object): boolean {
  const [base, needed] = [declared.destination.class, chosen.destination.class];
  return base !== undefined && needed !== undefined && target instanceof base && !(target instanceof needed);
}

/** Updates the stored object in place; where there is none that fits, `create` makes one. */
export function mergeObject(
  plan: MapPlan,
  source: unknown,
  stored: Existing,
  create: () => unknown,
  run: Run,
  trail?: Trail,
  list?: readonly unknown[],
  index?: number,
): unknown {
  if (plan.tasks[0]?.kind === 'convert') return create();
  return whenRead(stored, run, (target) => {
    if (!isObject(target) || Array.isArray(target) || target === source) return create();
    const chosen = finalPlan(plan, source, run);
    const keys = chosen.members.filter((key) => key.primary && key.parents.length === 0 && !key.seesDestination);
    const frame = newFrame(chosen, source, undefined, run, undefined, list, index);
    const given = mapEach(
      run,
      keys.length,
      (at) => evaluate(frame, keys[at] as MemberPlan),
      (at) => keys[at]?.label,
    );
    return after(given, (values) => {
      const isOther =
        isOtherSubtype(plan, chosen, target) ||
        keys.some(({ key }, at) => isOtherRecord(target, key, (values as unknown[])[at]));
      return isOther ? create() : walkPlan(chosen, source, run, trail, list, index, target);
    });
  });
}

/** A new list in the source's order, in which each child that was stored under the same key is updated in place. */
export function mergeList(
  element: Shape,
  list: readonly unknown[],
  stored: Existing,
  key: string,
  run: Run,
  trail?: Trail,
): unknown {
  return whenRead(stored, run, (children) => {
    const all = Array.isArray(children) || isSet(children) ? [...(children as Iterable<unknown>)] : [];
    const byKey = new Map(all.filter(isObject).map((child) => [comparable(readKey(child, key)), child]));
    const taken = new Set<unknown>();
    return mapEach(run, list.length, (index) =>
      after(keyOf(element, list, index, key, run), (given) => {
        const id = comparable(given);
        if (id === undefined) return fit(element, list[index], run, trail, list, index);
        if (taken.has(id)) throw failure('KEY_COLLISION', `an earlier element has the same '${key}'.`);
        taken.add(id);
        return fit(element, list[index], run, trail, list, index, { read: () => byKey.get(id) });
      }),
    );
  });
}

/** The key as the destination has it, so that renames and conversions count. */
function keyOf(element: Shape, list: readonly unknown[], index: number, key: string, run: Run): unknown {
  const source = list[index];
  if (!isObject(source)) return undefined;
  const plan = element.kind === 'object' ? element.plan : element.kind === 'dynamic' ? element.pick(source) : undefined;
  const member = plan?.members.find(({ label }) => label === key);
  if (!plan || !member || member.seesDestination) return readKey(source, key);
  return placed(run, key, () => evaluate(newFrame(plan, source, undefined, run, undefined, list, index), member));
}

function placed(run: Run, label: string, work: () => unknown): unknown {
  return after(
    mapEach(run, 1, work, () => label),
    (values) => (values as unknown[])[0],
  );
}
