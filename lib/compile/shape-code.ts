import { CONVERT_TO, type Scalar } from '../convert/scalars/conversions.js';
import type { Shape, ShapeOf, TypeCase } from '../plan/shape.js';
import { transform } from '../runtime/fit.js';
import { joined, js, type Code } from '../code/js.js';
import type { Writer } from './writer.js';

const V = js`v`;
const LONGEST_INLINE_ENUM = 8;
const GET_TIME: unknown = Reflect.get(Date.prototype, 'getTime');

function isScalar(w: Writer, scalar: Scalar): Code {
  if (scalar === 'boolean') return js`(v === true || v === false)`;
  // V8 knows a method from the object's shape, where `instanceof` walks the prototypes.
  return scalar === 'date' ? js`v?.getTime === ${w.ref(GET_TIME, js`getTime`)}` : js`typeof v === ${scalar}`;
}

/** A test that `v` has the shape already, and is neither `null` nor `undefined`. It may miss some that do. */
export function isRight(w: Writer, shape: Shape): Code | undefined {
  switch (shape.kind) {
    case 'scalar':
      if (!shape.exact) return isScalar(w, shape.scalar);
      if (shape.scalar === 'number') return js`(typeof v === "number" && v === v)`;
      return shape.scalar === 'date' ? undefined : isScalar(w, shape.scalar);
    case 'enum': {
      if (shape.values.length > LONGEST_INLINE_ENUM) return js`${w.ref(new Set(shape.values), js`allowed`)}.has(v)`;
      const tests = shape.values.map(
        (value) => js`v === ${typeof value === 'string' ? value : w.ref(value, js`allowed`)}`,
      );
      return tests.length > 0 ? joined(tests, js` || `) : undefined;
    }
    case 'free': {
      const usual: readonly Scalar[] = shape.expected ? [shape.expected] : ['string', 'number', 'boolean', 'date'];
      return joined(
        usual.map((scalar) => isScalar(w, scalar)),
        js` || `,
      );
    }
    case 'present':
      return isRight(w, shape.of);
    default:
      return undefined;
  }
}

/** A test that `v` can be written as it is. */
function asItIs(w: Writer, shape: Shape): Code | undefined {
  const test = isRight(w, shape);
  return test && shape.kind !== 'present' ? js`${test} || v === null` : test;
}

/** An expression for `v` in the given shape, whatever it holds. `place` adds the list that it stands in. */
export function shaped(w: Writer, shape: Shape, place: Code = js``): Code {
  const test = asItIs(w, shape);
  return test ? js`(${test} ? v : ${reshaped(w, shape, place)})` : reshaped(w, shape, place);
}

/** As `shaped`, for where `isRight` has been tried. */
export function reshaped(w: Writer, shape: Shape, place: Code = js``): Code {
  const longWay = (): Code => w.fit(shape, V, place);
  switch (shape.kind) {
    case 'scalar': {
      if (shape.exact) return longWay();
      const other: Scalar = shape.scalar === 'string' ? 'number' : 'string';
      const from = shape.expected === undefined || shape.expected === shape.scalar ? other : shape.expected;
      return js`(${isScalar(w, from)} ? ${w.ref(CONVERT_TO[shape.scalar], js`convert`)}(v) : ${longWay()})`;
    }
    case 'object':
      if (shape.related) return longWay();
      return js`${w.mapFunction(shape.plan)}(v, ${w.state}${place})`;
    case 'array':
      return js`${w.listFunction(shape.element)}(v, ${w.state})`;
    case 'present':
      return js`(v === null || v === undefined ? ${longWay()} : ${reshaped(w, shape.of, place)})`;
    case 'converted':
      return converted(w, shape, place) ?? longWay();
    case 'transformed':
      return transformed(w, shape, longWay());
    default:
      return longWay();
  }
}

function takes(w: Writer, { scalar, class: type }: TypeCase): Code | undefined {
  if (scalar) return isScalar(w, scalar);
  return type && js`v instanceof ${w.ref(type, js`Type`)}`;
}

function converted(w: Writer, shape: ShapeOf<'converted'>, place: Code): Code | undefined {
  const branches: Code[] = [];
  for (const typeCase of shape.cases) {
    const test = takes(w, typeCase);
    if (!test) return undefined;
    branches.push(
      js`${test} ? (v = ${w.ref(typeCase.fn, js`converter`)}(v, run.context), ${shaped(w, shape.result)}) : `,
    );
  }
  // An object that passed the tests may yet be a promise of one that does not, or a Date of another realm.
  const otherwise = js`typeof v === "object" ? ${w.fit(shape, V, place)} : ${shaped(w, shape.otherwise, place)}`;
  return js`(${joined(branches, js``)}${otherwise})`;
}

function transformed(w: Writer, shape: ShapeOf<'transformed'>, longWay: Code): Code {
  const [first, second] = shape.cases;
  const [right, taken] = [isRight(w, shape.of), first && takes(w, first)];
  if (!first?.scalar || !right || !taken) return longWay;
  const rest = js`${w.ref(transform, js`transform`)}(${w.ref(shape, js`shape`)}, 1, v, run)`;
  const result = second ? rest : js`${taken} ? v : ${rest}`;
  return js`((${right}) && ${taken} ? (v = ${w.ref(first.fn, js`change`)}(v, run.context), ${result}) : ${longWay})`;
}
