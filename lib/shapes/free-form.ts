import { joined, js } from '../code/js.js';
import { faultWithin, holdsMembers } from '../convert/free-form-search.js';
import { isMap, isObject, isSet } from '../convert/objects.js';
import type { Scalar } from '../convert/scalars/conversions.js';
import type { ShapeKind } from './shape-kind.js';

export const freeFormShape: ShapeKind<'free'> = () => ({
  conform({ guard, copiesContainer, onUncut, onObject }, value, run) {
    if (!isObject(value)) return value;
    if (onObject) return onObject(value);
    const fault = guard && faultWithin(value, guard, run.depthLimit);
    if (fault) throw fault;
    if (onUncut && holdsMembers(value)) onUncut();
    if (!copiesContainer) return value;
    if (Array.isArray(value)) return [...(value as unknown[])];
    return isSet(value) ? new Set(value) : isMap(value) ? new Map(value) : value;
  },
  accepts: () => true,
  describe: () => 'a value',
  testCode({ expected }, w) {
    const usual: readonly Scalar[] = expected ? [expected] : ['string', 'number', 'boolean', 'date'];
    const tests = usual.map((scalar) => w.isScalar(scalar));
    return joined(tests, js` || `);
  },
});
