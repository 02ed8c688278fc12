import type { MapPlan, Shape } from './map-plan.js';
import { shapesOf, shapesWithin } from './shape-choice/nested-shapes.js';

/** Facts about all the maps that a value of one shape can pass through. */
export interface Reach {
  readonly plans: readonly MapPlan[];
  /** The call must keep a `Trail`, because a map can recur, nests very deep, or has a rule about depth. */
  readonly tracked: boolean;
  /** A call keeps state of its own even when it is not async. */
  readonly stateful: boolean;
}

/** Maps that nest deeper are tracked too, since only a trail lets a call unwind the stack before it overflows. */
const DEEPEST_UNTRACKED = 100;

/** `complete` is given each plan before its members are read. */
export function reachOf(root: Shape, depthLimit: number, complete: (plan: MapPlan) => void): Reach {
  const beneath = new Map<MapPlan, MapPlan[]>();
  let dynamic = false;
  const plansIn = (shape: Shape): MapPlan[] => {
    dynamic ||= shape.kind === 'dynamic';
    return shape.kind === 'object' ? [shape.plan] : shapesWithin(shape).flatMap(plansIn);
  };

  let level = new Set(plansIn(root));
  const all = new Set(level);
  for (const plan of all) {
    complete(plan);
    const subtypes = plan.subtypes.map((subtype) => subtype.plan).filter((subtype) => subtype !== plan);
    const next = [...shapesOf(plan).flatMap(plansIn), ...subtypes];
    beneath.set(plan, next);
    for (const nested of next) all.add(nested);
  }

  // Go down level by level. If maps remain after as many levels as there are maps, one of them recurs.
  const deepest = Math.min(depthLimit, DEEPEST_UNTRACKED, all.size);
  for (let depth = 0; depth < deepest && level.size > 0; depth++) {
    level = new Set([...level].flatMap((plan) => beneath.get(plan) ?? []));
  }
  const plans = [...all];
  const tracked = level.size > 0 || plans.some((plan) => plan.maxDepth !== undefined || plan.preserveReferences);
  const loads = plans.some(({ members }) =>
    members.some(({ steps }) => steps.some((step) => step.kind === 'step' && step.loads)),
  );
  return { plans, tracked, stateful: tracked || dynamic || loads };
}
