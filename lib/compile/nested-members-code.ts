import { joined, js, type Code } from '../code/js.js';
import type { MemberPlan } from '../plan/map-plan.js';
import type { Parent } from '../plan/writes.js';
import { awaitStep, evaluate } from '../walker/member.js';
import { parentFor, placeWhenReady } from '../walker/nested-members.js';
import { absenceCode, guarded, needsWalker, stepsCode } from './member-code.js';
import type { Writer } from './writer.js';

/**
 * The statements that map the members of `forPath`: all the values first, then the writes. `mark` gives the statement
 * that records which member is being mapped, for the path of an error.
 */
export function nestedMembersCode(
  w: Writer,
  members: readonly MemberPlan[],
  frame: Code,
  mark: (member?: MemberPlan) => Code,
): Code {
  const values = members.map((_, index) => js`n${index}`);
  const ids = [...new Set(members.flatMap(({ parents }) => parents.map(({ id }) => id)))];
  const variableOf = ({ id }: Parent): Code => js`p${ids.indexOf(id)}`;
  const each = (code: (member: MemberPlan, value: Code) => Code): Code[] =>
    members.map((member, index) => js`${mark(member)}\n${code(member, values[index] as Code)}`);
  const placeIf = (test: Code, member: MemberPlan, value: Code, creates: boolean): Code =>
    js`if (${test}) place: {\n${placeCode(w, member, value, creates, variableOf)}\n}`;

  const clearing = values.filter((_, index) => members[index]?.primary).map((value) => js`${value} === null`);

  return js`let ${joined([...values, ...ids.map((_, index) => js`p${index}`)], js`, `)};
    ${each((member, value) => valueCode(w, member, value, frame))}
    if (${joined([js`run.waiting`, ...clearing], js` || `)}) {
      ${mark()}
      v = ${w.ref(placeWhenReady, js`placeWhenReady`)}(${frame}, ${w.ref(members, js`members`)}, [${joined(values, js`, `)}]);
      if (${w.isPending(js`v`)}) break wait;
    } else {
      ${each((member, value) => placeIf(js`${value} !== undefined${!member.writesUndefined && js` && ${value} !== null`}`, member, value, true))}
      ${each((member, value) => placeIf(js`${value} === ${member.writesUndefined ? js`undefined` : js`null`}`, member, value, false))}
    }`;
}

function valueCode(w: Writer, member: MemberPlan, value: Code, frame: Code): Code {
  const plan = w.ref(member, js`nested`);
  if (needsWalker(member)) return js`${value} = ${w.ref(evaluate, js`evaluate`)}(${frame}, ${plan});`;
  const body = js`member: {
      later: {
        ${stepsCode(w, member, js`later`)}
        ${absenceCode(w, member.steps.at(-1))}
        ${value} = ${w.shaped(member.shape)};
        break member;
      }
      ${value} = ${w.ref(awaitStep, js`awaitStep`)}(${frame}, ${plan}, step, v, held);
      step = -1;
    }`;
  return guarded(w, member, body);
}

function placeCode(
  w: Writer,
  { parents, key }: MemberPlan,
  value: Code,
  creates: boolean,
  variableOf: (parent: Parent) => Code,
): Code {
  const objects = [js`d`, ...parents.map(variableOf)];
  const reach = parents.map((parent, depth) => {
    const [outer, own] = [objects[depth] as Code, variableOf(parent)];
    const fresh = parent.class ? js`new ${w.ref(parent.class, js`Parent`)}()` : js`{}`;
    const found = js`${w.ref(parentFor, js`parentFor`)}(v, ${w.ref(parent, js`parent`)}, ${creates ? js`true` : js`false`})`;
    return js`if (${own} === undefined) {
        v = ${w.read(outer, parent.key)};
        ${own} = ${creates && js`v === undefined ? ${fresh} : `}${found};
        ${!creates && js`if (${own} === undefined) break place;`}
        if (${own} !== v) ${w.write(parent.key, outer, own)}
      }`;
  });
  return js`${reach}\n${w.write(key, objects.at(-1), value)}`;
}
