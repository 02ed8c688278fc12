import { canGenerateCode, joined, js, Program, type Code } from '../code/js.js';
import type { AnyObject } from '../convert/objects.js';
import type { Class } from './class-records.js';
import type { ClassTable, Member } from './class-table.js';

/** What stands for the value of a member that is not written. */
export const SKIP = Symbol('skip');

/** The functions of `walk.ts` that generated code calls. They say in full what it means. */
export type Walk = Readonly<Record<'transform' | 'converted' | 'resolve' | 'fill', unknown>>;

/**
 * Copies an object that has one prototype and one list of keys, and for which one type was asked. For any other it
 * gives `undefined`.
 */
type Copier = (call: unknown, from: object, asked: unknown) => AnyObject | undefined;

/** A member or a list. Its next object is likely to be like its last, so that one's copier is tried first. */
export class InlineCache {
  copier: Copier | undefined = undefined;
}

export const NO_KEYS: readonly string[] = [];
// Clients choose keys, so the code of one table is bounded: in members, and in the length of one object's keys.
const [MOST_MEMBERS, LONGEST_KEYS] = [2048, 2000];
/** How many objects go without a copier before one is made, or before a full table starts afresh. */
const [PATIENCE, PATIENCE_WHEN_FULL] = [16, 100_000];

/** A tree in which each list of keys is a path, which ends at the copiers for those keys. */
class KeyTree {
  readonly next = new Map<string, KeyTree>();
  readonly copiers: Copier[] = [];
}

/** Generated code for the objects that a table usually meets. */
export class Copiers {
  private tree = new KeyTree();
  /** Most classes have one copier, which needs no search. */
  private only: Copier | undefined;
  private members = 0;
  private misses = 0;

  constructor(readonly table: ClassTable) {}

  /** The copy, if there is code for such an object. */
  copy(call: unknown, from: object, asked: unknown, cache: InlineCache | undefined): AnyObject | undefined {
    if (this.only) return copyBy(this.only, call, from, asked, cache);
    const keys = this.table.takesOwnKeys ? Object.keys(from) : NO_KEYS;
    let node: KeyTree | undefined = this.tree;
    for (const key of keys) if (!(node = node.next.get(key))) return undefined;
    for (const copier of node.copiers) {
      const copy = copyBy(copier, call, from, asked, cache);
      if (copy) return copy;
    }
    return undefined;
  }

  /** Notes an object that had to be copied member by member. */
  missed(from: object, asked: unknown, keys: readonly string[], walk: Walk): void {
    const { table } = this;
    const isFull = this.members >= MOST_MEMBERS;
    if (++this.misses < (isFull ? PATIENCE_WHEN_FULL : PATIENCE)) return;
    this.misses = 0;
    if (table.settings.hasTargetMaps || !canGenerateCode() || keys.join().length > LONGEST_KEYS) return;
    // The code would keep that key's value, which is the client's to choose too.
    if (Object.hasOwn(from, 'constructor')) return;
    if (isFull) [this.tree, this.members] = [new KeyTree(), 0];
    const members = table.members(keys);
    const copier = new CopierWriter(table, walk).copier(from, asked, keys, members);
    this.only = this.members === 0 ? copier : undefined;
    this.members += Math.max(members.length, keys.length, 1);
    let node = this.tree;
    for (const key of keys) {
      if (!node.next.has(key)) node.next.set(key, new KeyTree());
      node = node.next.get(key) as KeyTree;
    }
    node.copiers.push(copier);
  }
}

function copyBy(
  copier: Copier,
  call: unknown,
  from: object,
  asked: unknown,
  cache?: InlineCache,
): AnyObject | undefined {
  const copy = copier(call, from, asked);
  if (copy && cache) cache.copier = copier;
  return copy;
}

class CopierWriter {
  private readonly program = new Program();

  constructor(
    private readonly table: ClassTable,
    private readonly walk: Walk,
  ) {}

  copier(sample: object, asked: unknown, keys: readonly string[], members: readonly Member[]): Copier {
    const { table, program } = this;
    const type = program.ref(table.type, js`type`);
    const constructs = table.type !== undefined && !table.settings.toPlain;
    const doesNotFit = [
      js`call.updateSettings() !== ${program.ref(table.settings, js`settings`)}`,
      js`asked !== ${program.ref(asked, js`sampleType`)}`,
      // Reading a property first lets V8 know the object's shape, and so its prototype.
      js`from.constructor !== ${program.ref(sample.constructor, js`sampleClass`)}`,
      js`Object.getPrototypeOf(from) !== ${program.ref(Object.getPrototypeOf(sample), js`prototype`)}`,
      js`typeof from.then === "function"`,
    ];
    // V8 runs this form of loop without making a list of the keys.
    const checkKeys = js`
      let count = 0;
      for (const key in from) {
        if (Object.prototype.hasOwnProperty.call(from, key) && key !== ${program.ref(keys, js`keys`)}[count++]) return undefined;
      }
      if (count !== ${keys.length}) return undefined;`;
    // A constructor may return any object.
    const fill = js`${this.walker('fill')}(call, ${program.ref(members, js`members`)}, from, to);`;
    return program.run(js`return (call, from, asked) => {
      if (${joined(doesNotFit, js` || `)}) return undefined;
      ${table.takesOwnKeys && checkKeys}
      const level = call.enter(from, ${type}, true), to = ${constructs ? js`new ${type}()` : js`{}`};
      let v, inner, result;
      ${constructs && js`if (to.constructor !== ${type} || to instanceof Map) ${fill} else`} {
        ${members.map((member) => this.member(member))}
      }
      call.leave(level);
      return to;
    };`) as Copier;
  }

  private member(member: Member): Code {
    const { program, table } = this;
    const { toPlain, writesUndefined, keepsDefaults } = table.settings;
    const [source, target] = [js`from[${this.key(member.key)}]`, js`to[${this.key(member.name)}]`];
    const isFixed = !toPlain && lacksSetter(table.type ?? Object, member.name);
    const isReadOnly = toPlain ? js`false` : isFixed ? js`true` : js`${target} instanceof Function`;
    const general = js`
      v = ${this.walker('resolve')}(call, ${program.ref(member, js`member`)}, from, to, v, ${isReadOnly});
      if (v !== ${program.ref(SKIP, js`SKIP`)}) ${target} = v;`;
    const { typeRecord } = member;
    if (isFixed || typeRecord?.options?.discriminator || typeRecord?.reflectedType === Map)
      return js`v = ${source}; ${general}`;

    const isUnusual = [
      ...(toPlain ? [] : [js`typeof ${target} === "function"`]),
      js`typeof v === "function"`,
      js`typeof v === "object" && (v instanceof Map || call.open?.has(v))`,
      ...(keepsDefaults ? [js`v === undefined`] : []),
      ...(typeRecord?.reflectedType && typeRecord.reflectedType !== Array ? [js`Array.isArray(v)`] : []),
    ];
    return js`
      v = ${source};
      if (${joined(isUnusual, js` || `)}) { ${general} } else {
        ${this.usualValue(member, source)}
        ${!writesUndefined && js`if (v !== undefined)`} ${target} = v;
      }`;
  }

  /** What `resolve` does where there is no method, Map, cycle, default or class of list to heed. */
  private usualValue({ key, property, typeRecord, implicitType, transforms }: Member, source: Code): Code {
    const { program } = this;
    const { toPlain, direction } = this.table.settings;
    const name = this.key(property);
    const type = typeRecord?.typeFunction
      ? js`${program.ref(typeRecord, js`record`)}.typeFunction({ newObject: to, object: from, property: ${name} })`
      : program.ref(typeRecord ? typeRecord.reflectedType : implicitType, js`declared`);
    const params = js`{ value: result, key: ${name}, obj: from, type: ${direction}, options: call.options }`;
    const calls = transforms.map((record) => js`result = ${program.ref(record, js`record`)}.transformFn(${params});`);
    const transformed = calls.length > 0 && js`result = v; ${calls}`;
    return js`
      inner = ${type};
      ${toPlain && transformed && js`${transformed} if (result !== ${source}) v = result;`}
      if (v !== null && v !== undefined) {
        level.at = ${this.key(key)};
        if (typeof v === "object") v = ${this.walker('transform')}(call, v, inner, undefined, ${program.ref(new InlineCache(), js`cache`)});
        else if (inner) v = ${this.walker('converted')}(v, inner);
      }
      ${!toPlain && transformed && js`${transformed} v = result;`}`;
  }

  /** A decorated member may be a symbol. */
  private key(key: string): Code {
    return typeof key === 'string' ? js`${key}` : this.program.ref(key, js`key`);
  }

  private walker(name: keyof Walk): Code {
    return this.program.ref(this.walk[name], js`walk`);
  }
}

/** Whether the class itself has a method of that name, or a getter alone. */
export function lacksSetter(type: Partial<Class> | undefined, name: string): boolean {
  const descriptor = type?.prototype && Object.getOwnPropertyDescriptor(type.prototype, name);
  return !!descriptor && !descriptor.set;
}
