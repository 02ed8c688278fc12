import type { Shape } from '../plan/map-plan.js';
import type { ShapeKind } from './shape-kind.js';

export const unionShape: ShapeKind<'union'> = (shapes) => ({
  conform(shape, value, run, place) {
    const first = (asItIs: boolean): Shape | undefined =>
      shape.parts.find((part) => shapes.accepts(part, value, asItIs));
    const part = first(true) ?? first(false);
    if (!part) throw shapes.mismatch(shape, value);
    return run.conform(part, value, place);
  },
  accepts: ({ parts }, value, asItIs) => parts.some((part) => shapes.accepts(part, value, asItIs)),
  describe: ({ parts }) => [...new Set(parts.map((part) => shapes.describe(part)))].join(' or '),
});
