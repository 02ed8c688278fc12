import { js } from '../code/js.js';
import { elementsOf } from '../convert/objects.js';
import { failure } from '../errors/failure.js';
import type { Shape } from '../plan/map-plan.js';
import { mapEach } from '../runtime/gather.js';
import { after } from '../runtime/pending.js';
import { mergeList } from '../walker/merge.js';
import type { ShapeKind } from './shape-kind.js';

export const listShape: ShapeKind<'array' | 'set'> = (shapes) => ({
  conform(shape, value, run, place) {
    const { element } = shape;
    const { trail, existing } = place;
    const list = elementsOf(value);
    if (!list && element.kind === 'object' && element.plan.accepts === 'any') return run.conform(element, value, place);
    if (!list) throw shapes.mismatch(shape, value);
    const elements =
      existing?.mergeBy === undefined
        ? mapEach(run, list.length, (index) => run.conform(element, list[index], { trail, list, index }))
        : mergeList(element, list, existing, existing.mergeBy, run, trail);
    return shape.kind === 'set' ? after(elements, (all) => new Set(all as unknown[])) : elements;
  },
  accepts: ({ element }, value, asItIs) =>
    elementsOf(value)?.every((one) => !asItIs || shapes.accepts(element, one, true)) === true,
  describe: () => 'a list',
  code: ({ kind, element }, w) => (kind === 'array' ? js`${w.listFunction(element)}(v, ${w.state})` : undefined),
});

export const tupleShape: ShapeKind<'tuple'> = (shapes) => ({
  conform(shape, value, run, { trail }) {
    const { parts } = shape;
    const list = elementsOf(value);
    if (!list) throw shapes.mismatch(shape, value);
    const mayBeAbsent = (part: Shape): boolean => part.kind === 'present' && part.optional;
    if (list.length > parts.length || !parts.slice(list.length).every(mayBeAbsent)) {
      throw failure('CONVERSION_FAILED', `expected a list of ${parts.length}, but found one of ${list.length}.`);
    }
    return mapEach(run, list.length, (index) =>
      run.conform(parts[index] as Shape, list[index], { trail, list, index }),
    );
  },
  accepts: ({ parts }, value, asItIs) =>
    Array.isArray(value) &&
    value.length === parts.length &&
    parts.every((part, index) => !asItIs || shapes.accepts(part, value[index], true)),
  describe: ({ parts }) => `a list of ${parts.length}`,
});
