import { joined, js, type Code } from '../code/js.js';
import type { Callback } from '../convert/converter.js';
import { isAbsent } from '../convert/objects.js';
import { whenAbsent } from '../plan/entities/getters.js';
import type { MemberPlan } from '../plan/map-plan.js';
import type { Getter, ReadStep, GetterPath } from '../plan/reads.js';
import type { Step } from '../steps/step.js';
import { combine, readLater } from '../walker/member.js';
import type { Writer } from './writer.js';

const V = js`v`;
const IS_THERE = js`v !== null && v !== undefined`;
const RUNS_IF = { undefined: js`v === undefined`, absent: js`v === undefined || v === null`, all: js`true` };

/** Whether the member has a step that only the plan walker takes. */
export function needsWalker({ within, steps, link, checks }: MemberPlan): boolean {
  if (link || checks.some(({ onlyMerging }) => !onlyMerging)) return true;
  return within.length > 0 || steps.some((step) => step.kind === 'step' && !step.code);
}

/** The statements that map one member. They leave the block `wait` when something has to be awaited. */
export function memberCode(w: Writer, member: MemberPlan): Code {
  const { steps, shape } = member;
  const test = w.hasShape(shape);
  // The rare branch starts with a call on purpose: V8 profiles calls, and leaves out a branch whose call never ran.
  const body = js`${stepsCode(w, member, js`wait`)}
    ${test && js`if (${test}) ${writeCode(w, member)}\nelse {`}
    ${absenceCode(w, steps.at(-1))}
    v = ${test && shape.kind !== 'present' && js`${w.ref(isAbsent, js`isAbsent`)}(v) ? v : `}${w.reshaped(shape)};
    ${store(w, member)}
    ${test && js`}`}`;
  const mayStop = steps.length > 1 && steps.some(({ kind }) => kind !== 'get');
  return guarded(w, member, mayStop ? js`member: {\n${body}\n}` : body);
}

/** `body`, unless `maxDepth` or the call's groups and version leave the member out. */
export function guarded(w: Writer, { holdsObjects, visibility }: MemberPlan, body: Code): Code {
  const guards = [
    ...(holdsObjects && w.tracked ? [js`!trail.isLast`] : []),
    ...(visibility.length > 0 ? [js`run.admits(${w.ref(visibility, js`visibility`)})`] : []),
  ];
  return guards.length > 0 ? js`if (${joined(guards, js` && `)}) {\n${body}\n}` : body;
}

/** Raises the alarm of a step that has read `undefined`. */
export function absenceCode(w: Writer, step: ReadStep | Step | undefined): Code | undefined {
  const alarm = step?.kind === 'get' ? step.onAbsent : undefined;
  return alarm && js`if (v === undefined) ${w.ref(alarm, js`notLoaded`)}();`;
}

/**
 * Statements that put the value in `v`. They leave the block `member` if there is none, and `exit` for a promise.
 * The last step's `absenceCode` is left to the caller, which may have a rare branch for it.
 */
export function stepsCode(w: Writer, { steps }: MemberPlan, exit: Code): Code {
  const firstRead = steps.findIndex(({ kind }) => kind !== 'step');
  const each = steps.map((step, at) =>
    stepCode(w, step, js`{ step = ${at}; break ${exit}; }`, at <= firstRead, at === steps.length - 1),
  );
  return js`${each}`;
}

/** Writes `v`, which has its shape, unless it is absent or pending. */
export function store(w: Writer, member: MemberPlan): Code {
  return js`if (${w.isPending(V)}) break wait;
    ${!member.writesUndefined && js`if (v !== undefined) `}${writeCode(w, member)}`;
}

function writeCode(w: Writer, { key, access }: MemberPlan): Code {
  return access?.write ? js`${w.ref(access.write, js`write`)}(d, v);` : w.write(key);
}

/** Statements that put what `object` has for a key in `name`, which may be the same variable. */
function getCode(w: Writer, object: Code, name: Code, key: string | Getter): Code {
  if (typeof key === 'string') return js`${name} = ${w.read(object, key)};`;
  const { property, read, readAbsent, onAbsent } = key;
  return js`{
    const record = ${object};
    ${name} = ${w.read(js`record`, property)};
    ${read && js`if (${name} !== null && ${name} !== undefined) ${name} = ${w.ref(read, js`read`)}(${name}, record);`}
    ${(readAbsent ?? onAbsent) && js`if (${name} === undefined) ${name} = ${w.ref(whenAbsent, js`whenAbsent`)}(record, ${w.ref(key, js`getter`)});`}
  }`;
}

/** `onSource` says that nothing has been read yet, so `v` holds no value. */
function stepCode(w: Writer, step: ReadStep | Step, leave: Code, onSource: boolean, isLast: boolean): Code {
  const pause = js`if (${w.isPromise(V)}) ${leave}`;
  // After the last step, the shape deals with a promise and with OMIT.
  const settle = isLast ? js`` : js`${pause}\nif (v === ${w.omit}) break member;`;
  const fn = (): Code => w.ref((step as { fn: Callback }).fn, js`rule`);
  switch (step.kind) {
    case 'step': {
      const result = js`v = ${step.code?.(w)};`;
      if (!step.isTest) return js`if (${step.runsOn ? RUNS_IF[step.runsOn] : IS_THERE}) ${result}\n${settle}`;
      return js`held = ${onSource ? js`s` : V};\n${result}\n${pause}\nif (!v) break member;\n${!onSource && js`v = held;`}`;
    }
    case 'get': {
      const key = step.getter ?? step.key;
      const read = onSource ? getCode(w, js`s`, V, key) : js`if (${IS_THERE}) ${getCode(w, V, V, key)}`;
      const other = step.otherKey !== undefined && js`if (v === undefined) v = ${w.read(js`s`, step.otherKey)};`;
      return js`${[read, other, !isLast && [absenceCode(w, step), pause]]}`;
    }
    case 'function':
      return js`v = ${fn()}(s, run.context, d);\n${settle}`;
    case 'listFunction':
      return js`v = ${fn()}(s, list ?? [s], list ? index : 0, run.context);\n${settle}`;
    case 'paths':
      return js`${pathsCode(w, step, fn(), leave)}\n${settle}`;
    case 'constant':
      return js`v = ${w.ref(step.value, js`constant`)};\n${settle}`;
  }
}

function pathsCode(w: Writer, step: ReadStep & { kind: 'paths' }, fn: Code, leave: Code): Code {
  const { getterPaths: paths = step.paths, expects } = step;
  const isRare = [js`run.waiting`, ...(expects?.at ?? []).map((index) => js`a${index} === undefined`)];
  const names = paths.map((_, index) => js`a${index}`);
  const values = joined(names, js`, `);
  return js`{
    ${paths.map((path, index) => js`let ${step.getterPaths && js`${names[index]};\n`}${pathCode(w, js`s`, names[index] as Code, path)}`)}
    v = ${joined(isRare, js` || `)} ? ${w.ref(combine, js`combine`)}(${fn}, [${values}], run${expects && js`, ${w.ref(expects, js`expects`)}`}) : ${fn}(${values});
    if (${w.isPending(V)}) ${leave}
  }`;
}

function pathCode(w: Writer, object: Code, name: Code, [key = '', ...rest]: GetterPath): Code {
  return js`${getCode(w, object, name, key)}
    if (${w.isPromise(name)}) ${name} = ${w.ref(readLater, js`readLater`)}(${name}, ${w.ref(rest, js`path`)}, run);
    ${rest.length > 0 && js`else if (${name} !== null && ${name} !== undefined) {\n${pathCode(w, name, name, rest)}\n}`}`;
}
