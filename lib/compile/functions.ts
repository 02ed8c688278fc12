import { js, type Code } from '../code/js.js';
import { locate, toError } from '../errors/failure.js';
import type { MapPlan, Shape } from '../plan/map-plan.js';
import { descend } from '../runtime/descend.js';
import { gather } from '../runtime/gather.js';
import type { Run } from '../runtime/run.js';
import { divertCode, fillCode, IN_LIST } from './object-code.js';
import type { Writer } from './writer.js';

/** The whole work for `s`, inline. V8 inlines only small functions, and a call costs as much as several members. */
function inlined(w: Writer, plan: MapPlan): Code {
  return js`done: {\n${divertCode(w, plan)}\n${fillCode(w, plan)}\n}`;
}

/** An `ObjectFunction` for a plan. */
export function objectFunction(w: Writer, plan: MapPlan): Code {
  const define = (name: Code, body: Code): Code =>
    js`function ${name}(s, ${w.state}${IN_LIST}) {\nlet v;\n${body}\nreturn v;\n}`;
  if (!w.tracked) return js`return ${define(js`mapObject`, inlined(w, plan))};`;
  const enter = js`v = ${w.ref(descend, js`descend`)}(${w.ref(plan, js`plan`)}, fill, s, ${w.state}${IN_LIST});`;
  return js`${define(js`fill`, js`done: {\n${fillCode(w, plan)}\n}`)}
    return ${define(js`mapObject`, js`done: {\n${divertCode(w, plan)}\n${enter}\n}`)};`;
}

/** An `ObjectFunction` for a list of the given elements. */
export function listFunction(w: Writer, element: Shape): Code {
  const work =
    element.kind === 'object' && !element.related && !w.tracked
      ? js`const s = list[index];\nlet v;\n${inlined(w, element.plan)}`
      : js`let v = list[index];\nv = ${w.shaped(element, IN_LIST)};`;
  // The results start as a copy: `new Array(count)` would have holes, which slow JSON.stringify down.
  return js`return function mapEach(list, ${w.state}) {
    if (!${w.ref(Array.isArray, js`isArray`)}(list)) return ${w.conform({ kind: 'array', element }, js`list`)};
    const results = [...list], count = results.length;
    let index = 0;
    try {
      for (; index < count; index++) {
        ${work}
        results[index] = v;
      }
    } catch (thrown) {
      throw ${w.ref(locate, js`locate`)}(thrown, index);
    }
    return run.waiting === true ? ${w.ref(gather, js`gather`)}(run, results) : results;
  };`;
}

/** Users may keep a function from `toFunction`. After a change of configuration it calls `successor` instead. */
export interface Redirect {
  successor: ((source: unknown) => unknown) | undefined;
}

/** A one-argument function for a plan that keeps no state. */
export function boundFunction(w: Writer, plan: MapPlan, run: Run, redirect: Redirect): Code {
  const redirected = w.ref(redirect, js`redirect`);
  return js`return function mapOne(s) {
    if (${redirected}.successor !== undefined) return ${redirected}.successor(s);
    const run = ${w.ref(run, js`sharedRun`)}, trail = undefined, list = undefined, index = undefined;
    let v;
    try {
      ${inlined(w, plan)}
    } catch (thrown) {
      throw ${w.ref(toError, js`toError`)}(thrown, ${plan.name});
    }
    return v;
  };`;
}
