import { js } from '../code/js.js';
import { isAbsent } from '../convert/objects.js';
import { failure } from '../errors/failure.js';
import type { ShapeKind } from './shape-kind.js';

/** The one shape that is given `null` and `undefined` too. */
export const presentShape: ShapeKind<'present'> = (shapes) => ({
  conform(shape, value, run, place) {
    if (!isAbsent(value)) return run.conform(shape.of, value, place);
    if (value === null && shape.forNull) return shape.forNull(place.existing !== undefined);
    if (value === undefined && !shape.optional) throw failure('MISSING_MEMBER', 'it is required, but missing.');
    if (value === null && !shape.nullable) throw shapes.mismatch(shape, value);
    return value;
  },
  accepts: ({ of }, value, asItIs) => shapes.accepts(of, value, asItIs),
  describe: ({ of }) => shapes.describe(of),
  testCode: ({ of }, w) => w.hasShape(of),
  code: (shape, w, inList) =>
    js`(v === null || v === undefined ? ${w.conform(shape, js`v`, inList)} : ${w.reshaped(shape.of, inList)})`,
});
