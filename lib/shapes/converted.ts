// The shapes that run a user's function on every value of a type: type converters and value transforms.

import { joined, js, type Code } from '../code/js.js';
import { OMIT } from '../config/markers.js';
import { isObject, isThenable } from '../convert/objects.js';
import { isScalar } from '../convert/scalars/conversions.js';
import type { ShapeOf, TypeCase } from '../plan/map-plan.js';
import { after } from '../runtime/pending.js';
import type { Run } from '../runtime/run.js';
import type { ShapeKind, ShapeWriter } from './shape-kind.js';

export const convertedShape: ShapeKind<'converted'> = (shapes) => ({
  conform({ cases, result, otherwise }, value, run, place) {
    const converter = cases.find((typeCase) => applies(typeCase, value));
    if (!converter) return run.conform(otherwise, value, place);
    return run.conform(result, converter.fn(value, run.context), { trail: place.trail });
  },
  accepts: ({ cases, otherwise }, value, asItIs) =>
    cases.some((typeCase) => applies(typeCase, value)) || shapes.accepts(otherwise, value, asItIs),
  describe: ({ otherwise }) => shapes.describe(otherwise),
  explain: () => ['type converter'],
  code(shape, w, inList) {
    const branches: Code[] = [];
    for (const typeCase of shape.cases) {
      const test = appliesCode(typeCase, w);
      if (!test) return undefined;
      branches.push(
        js`${test} ? (v = ${w.ref(typeCase.fn, js`converter`)}(v, run.context), ${w.shaped(shape.result)}) : `,
      );
    }
    // An object that failed the tests may be a promise of a value that passes, or a Date of another realm.
    const otherwise = js`typeof v === "object" ? ${w.conform(shape, js`v`, inList)} : ${w.shaped(shape.otherwise, inList)}`;
    return js`(${joined(branches, js``)}${otherwise})`;
  },
});

export const transformedShape: ShapeKind<'transformed'> = (shapes) => ({
  conform: (shape, value, run, place) => transformFrom(shape, 0, run.conform(shape.of, value, place), run),
  accepts: ({ of }, value, asItIs) => shapes.accepts(of, value, asItIs),
  describe: ({ of }) => shapes.describe(of),
  explain: ({ of }) => [...shapes.explain(of), 'transformValues'],
  code(shape, w, inList) {
    const [first, second] = shape.cases;
    const [hasShape, test] = [w.hasShape(shape.of), first && appliesCode(first, w)];
    if (!first?.scalar || !hasShape || !test) return undefined;
    const otherwise = w.conform(shape, js`v`, inList);
    const rest = js`${w.ref(transformFrom, js`transform`)}(${w.ref(shape, js`shape`)}, 1, v, run)`;
    const result = second ? rest : js`${test} ? v : ${rest}`;
    return js`((${hasShape}) && ${test} ? (v = ${w.ref(first.fn, js`change`)}(v, run.context), ${result}) : ${otherwise})`;
  },
});

/** Applies the value transforms from the index `first` on. `given` may be a promise, or pending. */
function transformFrom(shape: ShapeOf<'transformed'>, first: number, given: unknown, run: Run): unknown {
  return after(isThenable(given) ? run.wait(given) : given, (value) => {
    const at = shape.cases.findIndex((typeCase, index) => index >= first && applies(typeCase, value));
    if (at < 0) return value === OMIT ? undefined : value;
    return transformFrom(shape, at + 1, shape.cases[at]?.fn(value, run.context), run);
  });
}

function applies({ scalar, class: type }: TypeCase, value: unknown): boolean {
  if (scalar) return isScalar(value, scalar);
  return type ? value instanceof type : isObject(value);
}

function appliesCode({ scalar, class: type }: TypeCase, w: ShapeWriter): Code | undefined {
  return scalar ? w.isScalar(scalar) : type && js`v instanceof ${w.ref(type, js`Type`)}`;
}
