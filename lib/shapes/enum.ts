import { joined, js } from '../code/js.js';
import { refuseUnlisted } from '../convert/refuse.js';
import type { ShapeOf } from '../plan/map-plan.js';
import type { ShapeKind } from './shape-kind.js';

const LONGEST_INLINE_ENUM = 8;

export const enumShape: ShapeKind<'enum'> = () => ({
  conform(shape, value) {
    const found = find(shape, value, true) ?? find(shape, value, false);
    if (found === undefined) throw refuseUnlisted(value, shape.values);
    return found;
  },
  accepts: (shape, value, asItIs) => find(shape, value, asItIs) !== undefined,
  describe: ({ values }) =>
    values.map((value) => (typeof value === 'string' ? `'${value}'` : String(value))).join(' or '),
  testCode({ values }, w) {
    if (values.length > LONGEST_INLINE_ENUM) return js`${w.ref(new Set(values), js`allowed`)}.has(v)`;
    const tests = values.map((value) => js`v === ${typeof value === 'string' ? value : w.ref(value, js`allowed`)}`);
    return tests.length > 0 ? joined(tests, js` || `) : undefined;
  },
});

function find({ values, acceptsText }: ShapeOf<'enum'>, value: unknown, asItIs: boolean): unknown {
  return values.find((allowed) => allowed === value || (!asItIs && acceptsText && String(allowed) === value));
}
