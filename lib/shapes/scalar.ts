import { js } from '../code/js.js';
import { leak } from '../convert/free-form-search.js';
import { isObject } from '../convert/objects.js';
import { refuse } from '../convert/refuse.js';
import { CONVERT_TO, isScalar } from '../convert/scalars/conversions.js';
import { isDecimal } from '../convert/scalars/decimal.js';
import { printsWholeRecord } from '../model/recorded/orm-records.js';
import type { ShapeOf } from '../plan/map-plan.js';
import type { ShapeKind } from './shape-kind.js';

export const scalarShape: ShapeKind<'scalar'> = (shapes) => ({
  conform(shape, value) {
    const { scalar, exact } = shape;
    const isRight = isScalar(value, scalar);
    if (scalar === 'string' && isObject(value) && printsWholeRecord(value)) throw leak(value);
    if (!isRight && mayConvert(shape, value)) return CONVERT_TO[scalar](value);
    if (!isRight) throw shapes.mismatch(shape, value);
    if (exact && (scalar === 'number' || scalar === 'date') && Number.isNaN(Number(value)))
      throw refuse(value, shapes.describe(shape), 'it is invalid');
    return value;
  },
  accepts(shape, value, asItIs) {
    if (asItIs || !mayConvert(shape, value)) return asItIs && isScalar(value, shape.scalar);
    try {
      CONVERT_TO[shape.scalar](value);
      return true;
    } catch {
      return false;
    }
  },
  describe: ({ scalar }) => (scalar === 'date' ? 'a Date' : `a ${scalar}`),
  explain: ({ scalar, expected }) => (expected && expected !== scalar ? [`${expected} to ${scalar}`] : []),
  testCode({ scalar, exact }, w) {
    if (exact && scalar === 'number') return js`(typeof v === "number" && v === v)`;
    return exact && scalar === 'date' ? undefined : w.isScalar(scalar);
  },
  code(shape, w, inList) {
    const { scalar, expected = scalar, exact } = shape;
    if (exact) return undefined;
    const from = expected !== scalar ? expected : scalar === 'string' ? 'number' : 'string';
    const isUsual = from === 'decimal' ? js`${w.ref(isDecimal, js`isDecimal`)}(v)` : w.isScalar(from);
    return js`(${isUsual} ? ${w.ref(CONVERT_TO[scalar], js`convert`)}(v) : ${w.conform(shape, js`v`, inList)})`;
  },
});

/** JSON has no Date, so even an exact one takes text. */
function mayConvert({ scalar, exact }: ShapeOf<'scalar'>, value: unknown): boolean {
  return !exact || (scalar === 'date' && typeof value === 'string');
}
