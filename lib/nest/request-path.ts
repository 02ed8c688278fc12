import type { MapPlan, Shape } from '../plan/map-plan.js';
import { shapesWithin } from '../plan/shapes/nested-shapes.js';

/** A path in the result of a map, in the names of its source: `author.id` is the client's `authorId`. */
export function requestPath(path: string, plan: MapPlan | undefined): string {
  const [, indexes = '', rest = ''] = /^((?:\[\d+\])*\.?)(.*)$/s.exec(path) ?? [];
  const member = plan?.members
    .filter(({ label }) => rest.startsWith(label) && /^($|[.[])/.test(rest.slice(label.length)))
    .sort((a, b) => b.label.length - a.label.length)[0];
  if (member?.read.kind !== 'path') return path;
  const beneath = requestPath(rest.slice(member.label.length), planIn(member.shape));
  return indexes + [...member.within, ...member.read.path].join('.') + beneath;
}

function planIn(shape: Shape): MapPlan | undefined {
  return shape.kind === 'object' ? shape.plan : shapesWithin(shape).map(planIn).find(Boolean);
}
