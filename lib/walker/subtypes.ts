import { isThenable } from '../convert/objects.js';
import { failure } from '../errors/failure.js';
import { kindOf } from '../errors/kind-of.js';
import type { MapPlan } from '../plan/map-plan.js';
import { ignoreRejection, type Run } from '../runtime/run.js';

/** The index of the subtype that `source` belongs to, or -1 where the map itself is the right one. */
export function pickSubtype(plan: MapPlan, source: unknown, run: Run): number {
  const { subtypes } = plan;
  for (let index = 0; index < subtypes.length; index++) {
    const subtype = subtypes[index] as MapPlan['subtypes'][number];
    const answer = subtype.when ? subtype.when(source, run.context) : subtype.class && source instanceof subtype.class;
    if (isThenable(answer)) {
      ignoreRejection(answer);
      throw failure('UNEXPECTED_PROMISE', 'the predicate of include() gave a promise. It must answer at once.');
    }
    if (answer) return subtype.plan.id === plan.id ? -1 : index;
  }
  const isBase = Object.getPrototypeOf(source) === plan.source.class?.prototype && !subtypes.some(({ when }) => when);
  if (subtypes.length === 0 || isBase) return -1;
  const known = subtypes.map((subtype) => subtype.plan.name).join(', ');
  throw failure(
    'UNKNOWN_SUBTYPE',
    `${kindOf(source)} is none of the included subtypes (${known}). Add an include() for it.`,
  );
}
