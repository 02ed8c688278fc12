import { OMIT } from '../config/markers.js';
import { isDate, isObject, isSet, isThenable } from '../convert/objects.js';
import { failure } from '../errors/failure.js';
import type { MapPlan } from '../plan/map-plan.js';
import type { RelatedEntity, Shape, ShapeOf } from '../plan/shape.js';
import { fitEntries, fitList, fitTuple } from './containers.js';
import { fitEnum, fitFreeForm, fitScalar, fitValueObject, mismatch } from './leaves.js';
import { finalPlan, mergeObject, type Existing } from '../walker/merge.js';
import { after } from './pending.js';
import { finishRelated, type Construction } from '../walker/related-entity.js';
import type { Run } from './run.js';
import { caseTakes, hasMembers, partFor } from './takes.js';
import { TRAIL_START, type Trail } from './trail.js';
import { walkPlan } from '../walker/walk.js';

/**
 * Gives a value its shape, whatever it is: the one full statement of what each shape means.
 * Generated code takes short cuts for the usual values, and comes here with the rest.
 */
export function fit(
  shape: Shape,
  given: unknown,
  run: Run,
  trail?: Trail,
  list?: readonly unknown[],
  index?: number,
  stored?: Existing,
): unknown {
  if (isThenable(given)) return run.wait(given).chain((value) => fit(shape, value, run, trail, list, index, stored));
  const value = given === OMIT ? undefined : given;
  if (value === null || value === undefined)
    return shape.kind === 'present' ? fitAbsent(shape, value, stored !== undefined) : value;

  switch (shape.kind) {
    case 'scalar':
      return fitScalar(shape, value);
    case 'enum':
      return fitEnum(shape, value);
    case 'value':
      return fitValueObject(shape, value);
    case 'free':
      if (shape.onObject && isObject(value)) return shape.onObject(value);
      return fitFreeForm(shape, value, run.executor.depthLimit);
    case 'object':
      if (isSourceFor(shape.plan, value))
        return fitObject(shape.plan, value, run, trail, list, index, stored, shape.related);
      if (!shape.plan.verbatim) throw mismatch(shape, value);
      return Array.isArray(value) ? fitList({ kind: 'array', element: shape }, value, run, trail) : value;
    case 'dynamic': {
      if (!hasMembers(value)) throw mismatch(shape, value);
      const plan = shape.pick(value);
      // Where such a map leads is not known beforehand, so it is tracked from here on.
      return plan ? fitObject(plan, value, run, trail ?? TRAIL_START, list, index, stored, shape.related) : value;
    }
    case 'array':
    case 'set':
      if (shape.element.kind === 'object' && shape.element.plan.verbatim && !Array.isArray(value) && !isSet(value))
        return fit(shape.element, value, run, trail, list, index, stored);
      return fitList(shape, value, run, trail, stored);
    case 'map':
    case 'record':
      return fitEntries(shape, value, run, trail);
    case 'tuple':
      return fitTuple(shape, value, run, trail);
    case 'union': {
      const part = partFor(shape, value);
      if (!part) throw mismatch(shape, value);
      return fit(part, value, run, trail, list, index, stored);
    }
    case 'converted': {
      const converter = shape.cases.find((typeCase) => caseTakes(typeCase, value));
      if (converter) return fit(shape.result, converter.fn(value, run.context), run, trail);
      return fit(shape.otherwise, value, run, trail, list, index, stored);
    }
    case 'transformed':
      return transform(shape, 0, fit(shape.of, value, run, trail, list, index, stored), run);
    case 'present':
      return fit(shape.of, value, run, trail, list, index, stored);
  }
}

/** Whether the plan can map the value as it is. */
export function isSourceFor(plan: MapPlan, value: unknown): boolean {
  if (plan.verbatim && (Array.isArray(value) || (!plan.scalarSource && isDate(value)))) return false;
  if (plan.scalarSource) return value !== null && value !== undefined && value !== OMIT && !isThenable(value);
  if (plan.origin === 'parse') return hasMembers(value) && !isThenable(value);
  if (!isObject(value) || typeof value.then === 'function' || Array.isArray(value)) return false;
  // A Date, a Set or a Map has none of a model's members. The first test only saves time.
  const isUsual = value.getTime === undefined && value.forEach === undefined;
  return (
    isUsual ||
    hasMembers(value) ||
    plan.verbatim ||
    (!!plan.source.class && (value as object) instanceof plan.source.class)
  );
}

function fitObject(
  plan: MapPlan,
  value: unknown,
  run: Run,
  trail?: Trail,
  list?: readonly unknown[],
  index?: number,
  stored?: Existing,
  related?: RelatedEntity,
): unknown {
  const create = (): unknown => {
    if (!related) return run.executor.functionFor(plan, trail !== undefined)(value, run, trail, list, index);
    const building: Construction = { written: new Set() };
    const entity = walkPlan(finalPlan(plan, value, run), value, run, trail, list, index, undefined, building);
    return after(entity, (built) => (finishRelated(built, building, related, run, value), built));
  };
  return stored ? mergeObject(plan, value, stored, create, run, trail, list, index) : create();
}

function fitAbsent(shape: ShapeOf<'present'>, value: null | undefined, merging: boolean): unknown {
  if (value === null && shape.forNull) return shape.forNull(merging);
  if (value === undefined && !shape.optional) throw failure('MISSING_MEMBER', 'it is required, but missing.');
  if (value === null && !shape.nullable) throw mismatch(shape, value);
  return value;
}

/** Applies the value transforms from `first` on. `given` may be a promise, or pending. */
export function transform(shape: ShapeOf<'transformed'>, first: number, given: unknown, run: Run): unknown {
  return after(isThenable(given) ? run.wait(given) : given, (value) => {
    const at = shape.cases.findIndex((typeCase, index) => index >= first && caseTakes(typeCase, value));
    if (at < 0) return value === OMIT ? undefined : value;
    return transform(shape, at + 1, shape.cases[at]?.fn(value, run.context), run);
  });
}
