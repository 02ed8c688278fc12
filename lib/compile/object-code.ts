import { js, type Code } from '../code/js.js';
import { locate } from '../errors/failure.js';
import type { MapPlan, MemberPlan, Task } from '../plan/map-plan.js';
import { newFrame } from '../walker/frame.js';
import { isSourceFor } from '../walker/source-check.js';
import { pickSubtype } from '../walker/subtypes.js';
import { takesContext, taskFailure } from '../walker/task-failure.js';
import { checkReturned, perform } from '../walker/tasks.js';
import { resume } from '../walker/walk.js';
import { memberCode, needsWalker, store } from './member-code.js';
import { nestedMembersCode } from './nested-members-code.js';
import type { Writer } from './writer.js';

const V = js`v`;
const OBJECT_TO_STRING: unknown = Reflect.get(Object.prototype, 'toString');
export const IN_LIST = js`, list, index`;

/**
 * Statements that deal with `s` if it is not for this plan to fill: a `null`, a promise, a wrong
 * value, or a subtype. They put the result in `v` and leave the block `done`.
 */
export function divertCode(w: Writer, plan: MapPlan): Code {
  const isUnfit = js`!${w.ref(isSourceFor, js`isSourceFor`)}(${w.ref(plan, js`plan`)}, s)`;
  // Only an ordinary object passes all three tests, and V8 knows their answers from its hidden class.
  const isUnusual = js`s.toString !== ${w.ref(OBJECT_TO_STRING, js`objectToString`)} || s.then !== undefined || s.forEach !== undefined`;
  const isOdd = plan.accepts === 'data' ? isUnfit : js`s === null || s === undefined || ((${isUnusual}) && ${isUnfit})`;
  const cases = plan.subtypes.map(
    (subtype, index) =>
      subtype.plan.id !== plan.id &&
      js`case ${index}: v = ${w.mapFunction(subtype.plan)}(s, ${w.state}${IN_LIST}); break done;`,
  );
  return js`if (${isOdd}) {
      v = ${w.conform({ kind: 'object', plan }, js`s`, IN_LIST)};
      break done;
    }
    ${cases.length > 0 && js`switch (${w.ref(pickSubtype, js`pickSubtype`)}(${w.ref(plan, js`plan`)}, s, run)) {\n${cases}\n}`}`;
}

/**
 * Statements that map `s`, put the result in `v` and leave the block `done`. On meeting something
 * to await they hand the object to the plan walker, so the same code serves plain and async calls.
 */
export function fillCode(w: Writer, plan: MapPlan): Code {
  const tasks = [...plan.tasks];
  const codeOf = (task: Task, at: number): Code => {
    if (task.kind !== 'nestedMembers' || task.members.some(isPlacedByWalker)) return taskCode(w, task, frame);
    const first = tasks.length;
    tasks.push(...task.members);
    return nestedMembersCode(
      w,
      task.members,
      frame,
      (member) => js`at = ${member ? first + task.members.indexOf(member) : at};`,
    );
  };
  const frame = js`${w.ref(newFrame, js`frame`)}(${w.ref(plan, js`plan`)}, s, d, ${w.state}${IN_LIST})`;
  return js`let at = 0, step = -1, d, held;
    wait: try {
      ${plan.tasks.map((task, at) => js`${at > 0 && js`at = ${at};`}\n${codeOf(task, at)}`)}
      v = d;
      break done;
    } catch (thrown) {
      throw ${failureCode(w, tasks)};
    }
    v = ${w.ref(resume, js`resume`)}(${frame}, at, step, v, held);`;
}

function isPlacedByWalker({ parents, access }: MemberPlan): boolean {
  return access !== undefined || parents.some((parent) => parent.related ?? parent.access ?? parent.model?.create);
}

/** An expression for `thrown`, as a failure of the task `at`. */
function failureCode(w: Writer, tasks: readonly Task[]): Code {
  if (tasks.some(takesContext))
    return js`${w.ref(taskFailure, js`taskFailure`)}(thrown, ${w.ref(tasks, js`tasks`)}[at], run)`;
  const labels = tasks.map((task) => (task.kind === 'member' ? task.label : undefined));
  return js`${w.ref(locate, js`locate`)}(thrown, ${w.ref(labels, js`labels`)}[at])`;
}

function taskCode(w: Writer, task: Task, frame: Code): Code {
  const byWalker = (): Code => js`v = ${w.ref(perform, js`perform`)}(${frame}, ${w.ref(task, js`task`)});`;
  const pause = js`if (${w.isPending(V)}) break wait;`;
  const hold = w.tracked && js`trail.hold(d);`;
  const replace = js`${pause}\nd = v;\n${hold}\nif (d === null || d === undefined) break done;`;
  switch (task.kind) {
    case 'member':
      return needsWalker(task) ? js`${byWalker()}\n${store(w, task)}` : memberCode(w, task);
    case 'new':
      if (task.create) return js`d = ${w.ref(task.create, js`create`)}();\n${hold}`;
      return js`d = ${task.class ? js`new ${w.ref(task.class, js`Destination`)}()` : js`{}`};\n${hold}`;
    case 'factory':
      return js`v = ${w.ref(task.fn, js`factory`)}(s, run.context);
        if (typeof v !== "object" || v === null || v === s || typeof v.then === "function") {
          v = ${w.ref(checkReturned, js`conclude`)}(${frame}, ${w.ref(task, js`task`)}, v);
        }
        ${replace}`;
    case 'convert':
      return js`v = ${w.ref(task.fn, js`converter`)}(s, run.context);\nv = ${w.shaped(task.shape)};\n${replace}`;
    case 'hook':
      return js`v = ${w.ref(task.fn, js`hook`)}(s, d, run.context);\nif (${w.isPromise(V)}) break wait;`;
    case 'builtIn':
      return js`${w.ref(task.fn, js`builtIn`)}(s, d, run, false);`;
    case 'result':
      return js`${byWalker()}\n${replace}`;
    default:
      return js`${byWalker()}\n${pause}`;
  }
}
