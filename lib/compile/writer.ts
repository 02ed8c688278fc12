import { OMIT } from '../config/markers.js';
import { isBuiltInKey, readKey, writeKey } from '../convert/objects.js';
import type { MapPlan } from '../plan/map-plan.js';
import type { Shape } from '../plan/shape.js';
import { fit } from '../runtime/fit.js';
import { Pending } from '../runtime/pending.js';
import type { ObjectFunction } from '../runtime/run.js';
import { js, Program, type Code } from '../code/js.js';

/** Gives generated code the functions of the maps beneath it. */
export interface Linker {
  functionFor(plan: MapPlan, tracked: boolean): ObjectFunction;
  listFunctionFor(element: Shape, tracked: boolean): ObjectFunction;
}

/**
 * The phrases of one generated function. Its variables are `s`, the source; `d`, the destination;
 * `v`, the value at hand; `run`, the call; and, if the map is tracked, `trail`.
 */
export class Writer extends Program {
  constructor(
    private readonly linker: Linker,
    readonly tracked: boolean,
  ) {
    super();
  }

  /** The arguments that follow a value in every call. */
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

  read(holder: Code, key: string): Code {
    return isBuiltInKey(key) ? js`${this.ref(readKey, js`readKey`)}(${holder}, ${key})` : js`${holder}[${key}]`;
  }

  write(key: string, holder: Code = js`d`, value: Code = js`v`): Code {
    if (key !== '__proto__') return js`${holder}[${key}] = ${value};`;
    return js`${this.ref(writeKey, js`writeKey`)}(${holder}, ${key}, ${value});`;
  }

  /** The long way, which is right for every value. */
  fit(shape: Shape, value: Code, place: Code = js``): Code {
    return js`${this.ref(fit, js`fit`)}(${this.ref(shape, js`shape`)}, ${value}, ${this.state}${place})`;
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
