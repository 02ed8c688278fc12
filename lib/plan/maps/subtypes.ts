import { prototypesOf } from '../../model/annotations.js';
import type { Class } from '../../model/types/type-ref.js';
import type { Report } from '../checks/report.js';
import type { Subtype } from '../map-plan.js';
import type { PlanContext } from '../plan-context.js';
import type { Spec } from './spec.js';

type Included = Spec['config']['subtypes'][number];

/** Predicates in the order written, then classes, the most derived first. */
export function planSubtypes(spec: Spec, report: Report, planning: PlanContext): Subtype[] {
  const subtypes = includedBy(spec).flatMap(({ source, destination, when }): Subtype[] => {
    if (!when && typeof source !== 'function') {
      const name = planning.catalogue.models.nameOf(source);
      report.add(
        'INVALID_RULE',
        undefined,
        `${name} has no class to tell it by. Give include() a predicate as its third argument.`,
      );
      return [];
    }
    const isOwn = source === spec.config.source && destination === spec.config.destination;
    const plan = planning.planOf(
      isOwn ? spec : planning.specs.nested({ source, destination }, spec, `include() of ${report.map}`),
    );
    return [when ? { plan, when } : { plan, class: source as Class }];
  });
  const rank = (subtype: Subtype): number =>
    subtype.class ? prototypesOf(subtype.class).length : Number.MAX_SAFE_INTEGER;
  return subtypes.sort((a, b) => rank(b) - rank(a));
}

/** A predicate cannot be inverted, so a reverse map recognises each subtype by its destination class. */
function includedBy({ config, forward }: Spec): readonly Included[] {
  if (config.subtypes.length > 0 || !forward) return config.subtypes;
  return includedBy(forward).map(({ source, destination }) => ({ source: destination, destination: source }));
}
