import { isAbsent } from '../convert/objects.js';
import type { MemberPlan, Path, Step } from '../plan/map-plan.js';
import { deepCopy } from '../convert/deep-copy.js';
import { combine, readLater } from '../walker/member.js';
import { joined, js, type Code } from '../code/js.js';
import { isRight, reshaped } from './shape-code.js';
import type { Writer } from './writer.js';

const V = js`v`;
const IS_THERE = js`v !== null && v !== undefined`;

/** Whether the member has a step that only the plan walker takes. */
export function needsWalker({ within, steps, link, checks }: MemberPlan): boolean {
  if (link || checks.some(({ onlyMerging }) => !onlyMerging)) return true;
  return within.length > 0 || steps.some(({ kind }) => kind === 'load' || kind === 'builtIn');
}

/** The statements that map one member. They leave the block `wait` when something has to be awaited. */
export function memberCode(w: Writer, member: MemberPlan): Code {
  const { steps, shape, key } = member;
  const test = isRight(w, shape);
  // The rare branch starts with a call, which V8 profiles, so it leaves the branch out if it never ran.
  const body = js`${stepsCode(w, member, js`wait`)}
    ${test && js`if (${test}) ${w.write(key)}\nelse {`}
    ${absenceCode(w, steps.at(-1))}
    v = ${test && shape.kind !== 'present' && js`${w.ref(isAbsent, js`isAbsent`)}(v) ? v : `}${reshaped(w, shape)};
    ${store(w, member)}
    ${test && js`}`}`;
  const mayStop = steps.length > 1 && steps.some(({ kind }) => kind !== 'get');
  return guarded(w, member, mayStop ? js`member: {\n${body}\n}` : body);
}

/** `body`, unless `maxDepth` or the call's groups and version leave the member out. */
export function guarded(w: Writer, { holdsObjects, visibility }: MemberPlan, body: Code): Code {
  const guards = [
    ...(holdsObjects && w.tracked ? [js`!trail.isLast`] : []),
    ...(visibility.length > 0 ? [js`run.admits(${w.ref(visibility, js`gates`)})`] : []),
  ];
  return guards.length > 0 ? js`if (${joined(guards, js` && `)}) {\n${body}\n}` : body;
}

/** Raises the alarm of a step that has read `undefined`. */
export function absenceCode(w: Writer, step: Step | undefined): Code | undefined {
  const alarm = step?.kind === 'get' ? step.onAbsent : undefined;
  return alarm && js`if (v === undefined) ${w.ref(alarm, js`notLoaded`)}();`;
}

/**
 * Statements that put the value in `v`. They leave the block `member` if there is none, and `exit` for a promise.
 * The last step's `absenceCode` is left to the caller, which may have a rare branch for it.
 */
export function stepsCode(w: Writer, { steps }: MemberPlan, exit: Code): Code {
  const firstRead = steps.findIndex(({ kind }) => kind !== 'preCondition');
  const each = steps.map((step, at) =>
    stepCode(w, step, js`{ step = ${at}; break ${exit}; }`, at === firstRead, at === steps.length - 1),
  );
  return js`${each}`;
}

/** Writes `v`, which has its shape, unless it is absent or pending. */
export function store(w: Writer, { key, verbatim }: MemberPlan): Code {
  return js`if (${w.isPending(V)}) break wait;
    ${!verbatim && js`if (v !== undefined) `}${w.write(key)}`;
}

function stepCode(w: Writer, step: Step, leave: Code, readsSource: boolean, isLast: boolean): Code {
  const pause = js`if (${w.isPromise(V)}) ${leave}`;
  // After the last step, the shape sees to a promise and to OMIT.
  const settle = isLast ? js`` : js`${pause}\nif (v === ${w.omit}) break member;`;
  const fn = (): Code => ('fn' in step ? w.ref(step.fn, js`rule`) : js``);
  switch (step.kind) {
    case 'preCondition':
      return js`held = s;\nv = ${fn()}(s, run.context, d);\n${pause}\nif (!v) break member;`;
    case 'condition':
      return js`held = v;\nv = ${fn()}(s, run.context, d, held);\n${pause}\nif (!v) break member;\nv = held;`;
    case 'get': {
      const read = readsSource ? js`v = ${w.read(js`s`, step.key)};` : js`if (${IS_THERE}) v = ${w.read(V, step.key)};`;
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
    case 'substitute':
      return js`if (v === undefined${step.forNull && js` || v === null`}) v = ${w.ref(step.value, js`constant`)};\n${settle}`;
    case 'transform':
      return js`if (${IS_THERE}) v = ${fn()}(v, run.context, d);\n${settle}`;
    case 'convert':
      return js`if (${IS_THERE}) v = ${w.ref(step.converter, js`converter`)}.convert(v);\n${settle}`;
    case 'clone':
      return js`v = ${w.ref(deepCopy, js`clone`)}(v, run.executor.depthLimit);`;
    case 'load':
    case 'builtIn':
      throw new Error('A member with this step is left to the plan walker.');
  }
}

function pathsCode(w: Writer, step: Step & { kind: 'paths' }, fn: Code, leave: Code): Code {
  const { paths, expects } = step;
  const isRare = [js`run.waiting`, ...(expects?.at ?? []).map((index) => js`a${index} === undefined`)];
  const names = paths.map((_, index) => js`a${index}`);
  const values = joined(names, js`, `);
  return js`{
    ${paths.map((path, index) => js`let ${pathCode(w, js`s`, names[index] as Code, path)}`)}
    v = ${joined(isRare, js` || `)} ? ${w.ref(combine, js`combine`)}(${fn}, [${values}], run${expects && js`, ${w.ref(expects, js`expects`)}`}) : ${fn}(${values});
    if (${w.isPending(V)}) ${leave}
  }`;
}

function pathCode(w: Writer, holder: Code, name: Code, [key = '', ...rest]: Path): Code {
  return js`${name} = ${w.read(holder, key)};
    if (${w.isPromise(name)}) ${name} = ${w.ref(readLater, js`readLater`)}(${name}, ${w.ref(rest, js`path`)}, run);
    ${rest.length > 0 && js`else if (${name} !== null && ${name} !== undefined) {\n${pathCode(w, name, name, rest)}\n}`}`;
}
