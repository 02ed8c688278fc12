import { js } from '../code/js.js';
import { hasMembers } from '../convert/objects.js';
import type { MapPlan } from '../plan/map-plan.js';
import type { RelatedEntity } from '../plan/writes.js';
import { after } from '../runtime/pending.js';
import type { Place, Run } from '../runtime/run.js';
import { TRAIL_START } from '../runtime/trail.js';
import { mergeObject } from '../walker/merge.js';
import { finishRelated, type Construction } from '../walker/related-entity.js';
import { isSourceFor } from '../walker/source-check.js';
import { finalPlan } from '../walker/subtypes.js';
import { walkPlan } from '../walker/walk.js';
import type { ShapeKind } from './shape-kind.js';

export const objectShape: ShapeKind<'object'> = (shapes) => ({
  conform(shape, value, run, place) {
    const { plan, related } = shape;
    if (isSourceFor(plan, value)) return mapObject(plan, value, run, place, related);
    if (plan.accepts === 'any')
      return Array.isArray(value)
        ? run.conform({ kind: 'array', element: shape }, value, { trail: place.trail })
        : value;
    const pair = `${plan.source.name}, ${plan.destination.name}`;
    const hint = ` A list is mapped by mapArray(), as in mapArray(list, ${pair}), or by a member whose type is a list.`;
    throw shapes.mismatch(shape, value, plan.accepts === 'model' && Array.isArray(value) ? hint : '');
  },
  accepts: (_shape, value) => hasMembers(value),
  describe: () => 'an object',
  explain: ({ plan }) => [plan.name],
  code: ({ plan, related }, w, inList) => (related ? undefined : js`${w.mapFunction(plan)}(v, ${w.state}${inList})`),
});

export const dynamicObjectShape: ShapeKind<'dynamic'> = (shapes) => ({
  conform(shape, value, run, place) {
    if (!hasMembers(value)) throw shapes.mismatch(shape, value);
    const plan = shape.pick(value);
    // Nothing knew beforehand where this map leads, so it keeps a trail in case it recurs.
    return plan ? mapObject(plan, value, run, { ...place, trail: place.trail ?? TRAIL_START }, shape.related) : value;
  },
  accepts: ({ declines }, value) => hasMembers(value) && !declines?.(value),
  describe: () => 'an object',
  explain: ({ name }) => [`(by value) -> ${name}`],
});

function mapObject(plan: MapPlan, value: unknown, run: Run, place: Place, related?: RelatedEntity): unknown {
  const { trail, list, index, existing } = place;
  const create = (): unknown => {
    if (!related) return run.executor.functionFor(plan, trail !== undefined)(value, run, trail, list, index);
    const construction: Construction = { written: new Set() };
    const entity = walkPlan(finalPlan(plan, value, run), value, run, place, undefined, construction);
    return after(entity, (built) => finishRelated(built, construction, related, run, value));
  };
  return existing ? mergeObject(plan, value, existing, create, run, place) : create();
}
