import { js, Program, type Code } from '../code/js.js';
import { OMIT } from '../config/markers.js';
import { isBuiltInKey, readKey, writeKey } from '../convert/objects.js';
import type { Scalar } from '../convert/scalars/conversions.js';
import type { MapPlan, Shape } from '../plan/map-plan.js';
import { Pending } from '../runtime/pending.js';
import type { ObjectFunction } from '../runtime/run.js';
import { conform, methodsOf } from '../shapes/all-shapes.js';
import type { ShapeWriter } from '../shapes/shape-kind.js';

const GET_TIME: unknown = Reflect.get(Date.prototype, 'getTime');

/** Gives generated code the functions of the maps beneath it. */
export interface Linker {
  functionFor(plan: MapPlan, tracked: boolean): ObjectFunction;
  listFunctionFor(element: Shape, tracked: boolean): ObjectFunction;
}

/**
 * Writes the parts of one generated function. Its variables are `s`, the source; `d`, the destination; `v`, the current
 * value; `run`, the call; and, if the map is tracked, `trail`.
 */
export class Writer extends Program implements ShapeWriter {
  constructor(
    private readonly linker: Linker,
    readonly tracked: boolean,
  ) {
    super();
  }

  get state(): Code {
    return js`run, trail`;
  }

  get omit(): Code {
    return this.ref(OMIT, js`OMIT`);
  }

  isPromise(value: Code): Code {
    return js`typeof ${value} === "object" && ${value} !== null && typeof ${value}.then === "function"`;
  }

  isPending(value: Code): Code {
    return js`run.waiting === true && ${value} instanceof ${this.ref(Pending, js`Pending`)}`;
  }

  read(object: Code, key: string): Code {
    return isBuiltInKey(key) ? js`${this.ref(readKey, js`readKey`)}(${object}, ${key})` : js`${object}[${key}]`;
  }

  write(key: string, object: Code = js`d`, value: Code = js`v`): Code {
    if (key !== '__proto__') return js`${object}[${key}] = ${value};`;
    return js`${this.ref(writeKey, js`writeKey`)}(${object}, ${key}, ${value});`;
  }

  isScalar(scalar: Scalar): Code {
    if (scalar === 'boolean') return js`(v === true || v === false)`;
    // V8 knows a method from the object's hidden class, whereas `instanceof` walks the prototypes.
    return scalar === 'date' ? js`v?.getTime === ${this.ref(GET_TIME, js`getTime`)}` : js`typeof v === ${scalar}`;
  }

  hasShape(shape: Shape): Code | undefined {
    return methodsOf(shape).testCode?.(shape, this);
  }

  shaped(shape: Shape, inList = js``): Code {
    const test = this.hasShape(shape);
    const other = this.reshaped(shape, inList);
    return test ? js`(${test}${shape.kind !== 'present' && js` || v === null`} ? v : ${other})` : other;
  }

  reshaped(shape: Shape, inList = js``): Code {
    return methodsOf(shape).code?.(shape, this, inList) ?? this.conform(shape, js`v`, inList);
  }

  conform(shape: Shape, value: Code, inList = js``): Code {
    return js`${this.ref(conform, js`conform`)}(${this.ref(shape, js`shape`)}, ${value}, ${this.state}${inList})`;
  }

  mapFunction(plan: MapPlan): Code {
    return this.link(() => this.linker.functionFor(plan, this.tracked), js`map`);
  }

  listFunction(element: Shape): Code {
    return this.link(() => this.linker.listFunctionFor(element, this.tracked), js`mapList`);
  }

  /** Tracked maps may refer to each other in a loop, so each of their links is made when it is first followed. */
  private link(find: () => ObjectFunction, hint: Code): Code {
    if (!this.tracked) return this.ref(find(), hint);
    const link: { call: ObjectFunction } = { call: (...args) => (link.call = find())(...args) };
    return js`${this.ref(link, hint)}.call`;
  }
}
