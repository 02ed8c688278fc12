import { canGenerateCode, js, Program, type Code } from '../code/js.js';
import type { AnyObject } from '../convert/objects.js';
import type { Class } from './class-records.js';
import type { ClassTable, Member } from './class-table.js';
import { sameList } from './settings.js';

/** What stands for the value of a member that is not written. */
export const SKIP = Symbol('skip');

/** Gives the value to write for a member, or `SKIP`. */
export type Resolve<Call> = (
  call: Call,
  member: Member,
  from: AnyObject,
  to: AnyObject,
  value: unknown,
  isReadOnly: boolean,
) => unknown;

/** Fills a new object of the table's class from one that has certain keys. */
type Copier<Call> = (call: Call, from: AnyObject, to: AnyObject) => void;

const MOST_COPIERS = 32;
const LONGEST_KEYS = 4000;
/** How many objects go without a copier before one is made. With no room left it takes longer, as one must go. */
const [PATIENCE, PATIENCE_WHEN_FULL] = [16, 4096];

/** Generated code for the lists of keys that a class's objects usually have. Clients choose keys, so it is bounded. */
export class Copiers<Call> {
  private known: { readonly keys: readonly string[]; readonly copy: Copier<Call> }[] = [];
  private misses = 0;

  constructor(private readonly table: ClassTable) {}

  find(keys: readonly string[], resolve: Resolve<Call>): Copier<Call> | undefined {
    const { known } = this;
    for (const copier of known) if (sameList(copier.keys, keys)) return copier.copy;
    if (++this.misses < (known.length < MOST_COPIERS ? PATIENCE : PATIENCE_WHEN_FULL)) return undefined;
    this.misses = 0;
    if (!canGenerateCode() || keys.join().length > LONGEST_KEYS) return undefined;
    const copy = generate(this.table, keys, resolve);
    this.known = [...known.slice(1 - MOST_COPIERS), { keys, copy }];
    return copy;
  }
}

function generate<Call>(table: ClassTable, keys: readonly string[], resolve: Resolve<Call>): Copier<Call> {
  const program = new Program();
  const { toPlain, writesUndefined, keepsDefaults, hasTargetMaps } = table.settings;
  // A decorated member may be a symbol.
  const literal = (key: string): Code => (typeof key === 'string' ? js`${key}` : program.ref(key, js`key`));
  const absent = writesUndefined && !keepsDefaults ? js`v === null || v === undefined` : js`v === null`;

  const lines = table.members(keys).map((member) => {
    const target = js`to[${literal(member.name)}]`;
    const isFixed = !toPlain && lacksSetter(table.type ?? Object, member.name);
    const isReadOnly = toPlain ? js`false` : isFixed ? js`true` : js`${target} instanceof Function`;
    const usual = hasTargetMaps ? undefined : usualValue(member);
    return js`
      v = from[${literal(member.key)}];
      isReadOnly = ${isReadOnly};
      ${usual && js`if (!isReadOnly && (${usual} || ${absent})) ${target} = v; else`} {
        v = ${program.ref(resolve, js`resolve`)}(call, ${program.ref(member, js`member`)}, from, to, v, isReadOnly);
        if (v !== ${program.ref(SKIP, js`SKIP`)}) ${target} = v;
      }`;
  });
  return program.run(js`return (call, from, to) => { let v, isReadOnly; ${lines} };`) as Copier<Call>;
}

/** The test for a value that `resolve` would hand back as it is. */
function usualValue({ typeRecord, implicitType, transforms }: Member): Code | undefined {
  if (typeRecord || transforms.length > 0) return undefined;
  if (implicitType === String) return js`typeof v === "string"`;
  if (implicitType === Number) return js`typeof v === "number"`;
  if (implicitType === Boolean) return js`typeof v === "boolean"`;
  if (implicitType && implicitType !== Object) return undefined;
  return js`typeof v === "string" || typeof v === "number" || typeof v === "boolean"`;
}

/** Whether the class itself has a method of that name, or a getter alone. */
export function lacksSetter(type: Partial<Class> | undefined, name: string): boolean {
  const descriptor = type?.prototype && Object.getOwnPropertyDescriptor(type.prototype, name);
  return !!descriptor && !descriptor.set;
}
