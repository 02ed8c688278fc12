import { tooDeep } from '../convert/free-form-search.js';
import { failure } from '../errors/failure.js';
import type { MapPlan } from '../plan/map-plan.js';
import { after, Pending } from './pending.js';
import type { ObjectFunction, Run } from './run.js';
import { Trail } from './trail.js';

/** The stack is unwound after this many levels, so that no `depthLimit` can overflow it. */
const LEVELS_PER_STACK = 64;
/** A longer loop is refused by `depthLimit` instead. */
const LONGEST_LOOP = 256;
const WIDEST_FETCH = 4096;

/** Maps `source` one level beneath `parent`, with `fill`. */
export function descend(
  plan: MapPlan,
  fill: ObjectFunction,
  source: unknown,
  run: Run,
  parent: Trail,
  list?: readonly unknown[],
  index?: number,
): unknown {
  const depth = parent.depth + 1;
  const lastLevel =
    plan.maxDepth === undefined ? parent.lastLevel : Math.min(parent.lastLevel, parent.depth + plan.maxDepth);
  const trail = new Trail(parent, plan, source, depth, lastLevel, parent.preserves || plan.preserveReferences);
  if (!trail.preserves) {
    if (lastLevel === Infinity) refuseLoop(trail);
    return enter(fill, run, trail, list, index);
  }

  const seen = (run.seen ??= new Map<number, Map<unknown, unknown>>()).get(plan.id) ?? new Map<unknown, unknown>();
  run.seen.set(plan.id, seen);
  if (seen.has(source)) {
    const known = seen.get(source);
    return known instanceof Pending && known.state === 'done' ? known.outcome : known;
  }
  seen.set(source, (trail.placeholder = new Pending(run)));
  try {
    return after(enter(fill, run, trail, list, index), (result) => (seen.set(source, result), result));
  } catch (thrown) {
    seen.delete(source);
    throw thrown;
  }
}

function enter(fill: ObjectFunction, run: Run, trail: Trail, list?: readonly unknown[], index?: number): unknown {
  if (trail.depth > run.depthLimit) throw tooDeep(run.depthLimit);
  const room = run.waiting ? roomAt(trail) : Infinity;
  if (trail.depth % LEVELS_PER_STACK !== 0 && !run.isUnwinding && run.hasRoom(room))
    return fill(trail.source, run, trail, list, index);
  const later = new Pending(run);
  run.pause(() => later.follow(() => fill(trail.source, run, trail, list, index)), room);
  return later;
}

/**
 * Data that is fetched level by level may have no end, as when two lazy relations lead to each other. Taking each level
 * whole would fill the memory long before `depthLimit`, so the deeper it goes, the less is fetched side by side.
 */
function roomAt({ depth, lastLevel }: Trail): number {
  return depth <= 2 || lastLevel !== Infinity ? Infinity : Math.ceil(WIDEST_FETCH / depth ** 1.5);
}

function refuseLoop(trail: Trail): void {
  const { source, plan } = trail;
  let above = trail.parent;
  for (let steps = 0; above && steps < LONGEST_LOOP; above = above.parent, steps++) {
    if (above.source !== source || above.plan?.id !== plan?.id) continue;
    const loop: string[] = [];
    for (let level: Trail | undefined = trail; level && level !== above.parent; level = level.parent) {
      loop.unshift(level.plan?.source.name ?? '');
    }
    const shown = loop.length > 8 ? [...loop.slice(0, 4), '...', ...loop.slice(-3)] : loop;
    const fix =
      'Add maxDepth() or preserveReferences() to the map, or leave the member that leads back out of the destination';
    throw failure('CYCLE', `the data leads back to an object that is being mapped (${shown.join(' -> ')}). ${fix}.`);
  }
}
