import { comparable } from '../convert/comparable.js';
import { elementsOf, isObject, isThenable, readKey } from '../convert/objects.js';
import { failure } from '../errors/failure.js';
import { get, heldBy } from '../plan/entities/getters.js';
import type { MapPlan, Shape } from '../plan/map-plan.js';
import { mapEach } from '../runtime/gather.js';
import { after } from '../runtime/pending.js';
import type { Existing, Place, Run } from '../runtime/run.js';
import type { Trail } from '../runtime/trail.js';
import { newFrame } from './frame.js';
import { evaluateAll } from './member.js';
import { isOtherRecord } from './stored-keys.js';
import { finalPlan, isOtherSubtype } from './subtypes.js';
import { walkPlan } from './walk.js';

function whenRead(existing: Existing, run: Run, next: (value: unknown) => unknown): unknown {
  const value = existing.read();
  return after(isThenable(value) ? run.wait(value) : value, next);
}

/** Updates the stored object in place; where there is none that fits, `create` makes one. */
export function mergeObject(
  plan: MapPlan,
  source: unknown,
  existing: Existing,
  create: () => unknown,
  run: Run,
  place: Place,
): unknown {
  if (plan.tasks[0]?.kind === 'convert') return create();
  return whenRead(existing, run, (target) => {
    if (!isObject(target) || Array.isArray(target) || target === source) return create();
    const chosen = finalPlan(plan, source, run);
    const keys = chosen.members.filter((key) => key.primary && key.parents.length === 0 && !key.seesDestination);
    const frame = newFrame(chosen, source, undefined, run, undefined, place.list, place.index);
    return after(evaluateAll(frame, keys), (values) => {
      const isOther =
        isOtherSubtype(plan, chosen, target) ||
        keys.some((key, at) => isOtherRecord(target, key, (values as unknown[])[at]));
      return isOther ? create() : walkPlan(chosen, source, run, place, target);
    });
  });
}

/** A new list in the source's order, in which each child that was stored under the same key is updated in place. */
export function mergeList(
  element: Shape,
  list: readonly unknown[],
  existing: Existing,
  key: string,
  run: Run,
  trail?: Trail,
): unknown {
  return whenRead(existing, run, (children) => {
    const all = elementsOf(children) ?? [];
    const member = element.kind === 'object' ? element.plan.destination.members.get(key) : undefined;
    const held = member ? heldBy(member) : key;
    const byKey = new Map(all.filter(isObject).map((child) => [comparable(get(child, held)), child]));
    const taken = new Set<unknown>();
    return mapEach(run, list.length, (index) =>
      after(keyOf(element, list, index, key, run), (given) => {
        const id = comparable(given);
        if (id === undefined) return run.conform(element, list[index], { trail, list, index });
        if (taken.has(id)) throw failure('KEY_COLLISION', `an earlier element has the same '${key}'.`);
        taken.add(id);
        return run.conform(element, list[index], { trail, list, index, existing: { read: () => byKey.get(id) } });
      }),
    );
  });
}

/** The key as the destination has it, so that renames and conversions count. */
function keyOf(element: Shape, list: readonly unknown[], index: number, key: string, run: Run): unknown {
  const source = list[index];
  if (!isObject(source)) return undefined;
  const plan = element.kind === 'object' ? element.plan : element.kind === 'dynamic' ? element.pick(source) : undefined;
  // Another member may stand for the same property, as `id` does for `_id`.
  const propertyOf = (name: string): string => plan?.destination.members.get(name)?.access?.property ?? name;
  const member =
    plan?.members.find(({ label }) => label === key) ??
    plan?.members.find(({ label }) => propertyOf(label) === propertyOf(key));
  if (!plan || !member || member.seesDestination) return readKey(source, key);
  const values = evaluateAll(newFrame(plan, source, undefined, run, undefined, list, index), [member]);
  return after(values, (all) => (all as unknown[])[0]);
}
