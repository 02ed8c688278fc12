import { OMIT } from '../config/markers.js';
import { isAbsent, isThenable } from '../convert/objects.js';
import { kindOf } from '../errors/kind-of.js';
import { MappingError } from '../errors/mapping.error.js';
import type { Shape, ShapeOf } from '../plan/map-plan.js';
import { shapesWithin } from '../plan/shape-choice/nested-shapes.js';
import type { Run } from '../runtime/run.js';
import type { Trail } from '../runtime/trail.js';
import { convertedShape, transformedShape } from './converted.js';
import { entriesShape } from './entries.js';
import { enumShape } from './enum.js';
import { freeFormShape } from './free-form.js';
import { listShape, tupleShape } from './list.js';
import { dynamicObjectShape, objectShape } from './object.js';
import { presentShape } from './present.js';
import { scalarShape } from './scalar.js';
import type { ShapeMethods, Shapes } from './shape-kind.js';
import { unionShape } from './union.js';
import { valueObjectShape } from './value-object.js';

/** Hands each shape to the methods of its kind. */
export const SHAPES: Shapes = {
  conform(shape, given, run, place) {
    if (isThenable(given)) return run.wait(given).chain((settled) => run.conform(shape, settled, place));
    const value = given === OMIT ? undefined : given;
    return isAbsent(value) && shape.kind !== 'present' ? value : methodsOf(shape).conform(shape, value, run, place);
  },
  accepts: (shape, value, asItIs) => isAbsent(value) || methodsOf(shape).accepts(shape, value, asItIs),
  describe: (shape) => methodsOf(shape).describe(shape),
  explain: (shape) =>
    methodsOf(shape).explain?.(shape) ??
    shapesWithin(shape)
      .flatMap((inner) => SHAPES.explain(inner))
      .map((line) => ('element' in shape ? `each ${line}` : line)),
  mismatch: (shape, value, hint = '') =>
    new MappingError('CONVERSION_FAILED', `expected ${SHAPES.describe(shape)}, but found ${kindOf(value)}.${hint}`),
};

const KINDS: { readonly [Kind in Shape['kind']]: ShapeMethods<ShapeOf<Kind>> } = {
  scalar: scalarShape(SHAPES),
  enum: enumShape(SHAPES),
  value: valueObjectShape(SHAPES),
  free: freeFormShape(SHAPES),
  object: objectShape(SHAPES),
  dynamic: dynamicObjectShape(SHAPES),
  array: listShape(SHAPES),
  set: listShape(SHAPES),
  tuple: tupleShape(SHAPES),
  map: entriesShape(SHAPES),
  record: entriesShape(SHAPES),
  union: unionShape(SHAPES),
  converted: convertedShape(SHAPES),
  transformed: transformedShape(SHAPES),
  present: presentShape(SHAPES),
};

export function methodsOf({ kind }: Shape): ShapeMethods<Shape> {
  return KINDS[kind];
}

/** `conform` as generated code calls it. */
export function conform(
  shape: Shape,
  value: unknown,
  run: Run,
  trail?: Trail,
  list?: unknown[],
  index?: number,
): unknown {
  return SHAPES.conform(shape, value, run, { trail, list, index });
}
