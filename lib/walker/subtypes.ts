import { ignoreRejection, isThenable } from '../convert/objects.js';
import { failure } from '../errors/failure.js';
import { kindOf } from '../errors/kind-of.js';
import type { Class } from '../model/types/type-ref.js';
import type { MapPlan } from '../plan/map-plan.js';
import type { Run } from '../runtime/run.js';

/** The index of the subtype that `source` belongs to, or -1 where the map itself is the right one. */
export function pickSubtype(plan: MapPlan, source: unknown, run: Run): number {
  const { subtypes } = plan;
  const own = subtypes.length > 0 ? plan.source.modelOf?.(source as object) : undefined;
  for (let index = 0; index < subtypes.length; index++) {
    const subtype = subtypes[index] as MapPlan['subtypes'][number];
    const answer = subtype.when ? subtype.when(source, run.context) : isOfClass(source, own, subtype.class);
    if (isThenable(answer)) {
      ignoreRejection(answer);
      throw failure('UNEXPECTED_PROMISE', 'the predicate of include() gave a promise. It must answer at once.');
    }
    if (answer) return subtype.plan.id === plan.id ? -1 : index;
  }
  const isOwn = own ? own === plan.source.ref : Object.getPrototypeOf(source) === plan.source.class?.prototype;
  const isBase = isOwn && !subtypes.some(({ when }) => when);
  if (subtypes.length === 0 || isBase) return -1;
  const known = subtypes.map((subtype) => subtype.plan.name).join(', ');
  throw failure(
    'UNKNOWN_SUBTYPE',
    `${kindOf(source)} is none of the included subtypes (${known}). Add an include() for it.`,
  );
}

/** `own` is the model that a strategy gives for the source, if any does. */
function isOfClass(source: unknown, own: object | undefined, type: Class | undefined): boolean {
  return type !== undefined && (own === type || ((own as Class | undefined)?.prototype ?? source) instanceof type);
}

/** The map that `source` takes, subtypes considered. */
export function finalPlan(plan: MapPlan, source: unknown, run: Run): MapPlan {
  const subtype = plan.subtypes[pickSubtype(plan, source, run)];
  return subtype ? finalPlan(subtype.plan, source, run) : plan;
}

/** Whether `target` is of another subtype than the one that the source has turned out to need. */
export function isOtherSubtype(declared: MapPlan, chosen: MapPlan, target: object): boolean {
  const [base, needed] = [declared.destination.class, chosen.destination.class];
  const own = declared.destination.modelOf?.(target);
  const isOfBase = own !== undefined || isOfClass(target, own, base);
  return needed !== undefined && needed !== base && isOfBase && !isOfClass(target, own, needed);
}
