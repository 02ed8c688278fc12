import { OMIT } from '../config/markers.js';
import { hasMembers, isAbsent, isDate, isObject, isThenable } from '../convert/objects.js';
import type { MapPlan } from '../plan/map-plan.js';

/** Whether the plan can map the value as it is. */
export function isSourceFor({ accepts, scalarSource, source }: MapPlan, value: unknown): boolean {
  if (accepts === 'any' && (Array.isArray(value) || (!scalarSource && isDate(value)))) return false;
  if (scalarSource) return !isAbsent(value) && value !== OMIT && !isThenable(value);
  if (accepts === 'data') return hasMembers(value) && !isThenable(value);
  if (!isObject(value) || typeof value.then === 'function' || Array.isArray(value)) return false;
  // Only a Date, a Set or a Map could still be wrong, and this rules them out quickly.
  if (value.getTime === undefined && value.forEach === undefined) return true;
  return hasMembers(value) || accepts === 'any' || (!!source.class && (value as object) instanceof source.class);
}
