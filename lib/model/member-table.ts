import { isDate, isObject, isPlainObject } from '../convert/objects.js';
import { ownAnnotations, prototypesOf } from './annotations.js';
import { bareMember, type MemberInfo } from './model-info.js';
import { reflectedType } from './reflected-type.js';
import type { MemberDescription, ModelDescription } from './strategy.js';
import { resolveType, UNKNOWN, type TypeInfo } from './type-info.js';

/** Unites what several sources say about the members of one model. The first to state a fact wins. */
export class MemberTable {
  readonly members = new Map<string, MemberInfo>();

  /** `side` is left out where the model may be on either. */
  constructor(private readonly side?: 'source' | 'destination') {}

  /** Fixes the place of members whose facts come later. */
  reserve(names: Iterable<string>): void {
    for (const name of names) this.update(name, () => ({}));
  }

  addDescribed({ name, type, explicitOnly, alias, required, groups, since, until }: MemberDescription): void {
    this.update(name, (known) => {
      const { visibility } = known;
      const limited = visibility ?? groups?.length ?? since ?? until;
      return {
        type: type === undefined ? known.type : refine(known.type, resolveType(type)),
        explicitOnly: known.explicitOnly || this.applies(explicitOnly),
        required: known.required || required === true,
        alias: known.alias ?? alias,
        visibility:
          limited === undefined
            ? undefined
            : {
                groups: visibility?.groups ?? groups,
                since: visibility?.since ?? since,
                until: visibility?.until ?? until,
              },
      };
    });
  }

  /** Adds `@Hide`, `@Ignore` and `@MapFrom`, the accessors, and the types that the compiler recorded. */
  addClass(type: { readonly prototype: object }, declared: ReadonlySet<string>): void {
    const chain = prototypesOf(type);
    for (const annotation of chain.flatMap(ownAnnotations)) {
      this.update(annotation.member, ({ hiddenFrom, ignoredFor, rules }) => {
        if (annotation.kind === 'mapFrom') return { rules: [...rules, annotation.rule] };
        if (annotation.kind === 'hide') return { hiddenFrom: [...hiddenFrom, annotation.counterpart] };
        return annotation.kind === 'ignore' ? { ignoredFor: [...ignoredFor, annotation.counterpart] } : {};
      });
    }
    for (const prototype of chain.reverse()) {
      for (const name of Object.getOwnPropertyNames(prototype)) {
        const descriptor = Object.getOwnPropertyDescriptor(prototype, name) as { get?: unknown; set?: unknown };
        const [readable, writable] = [descriptor.get !== undefined, descriptor.set !== undefined];
        if (readable || writable) this.update(name, () => ({ readable, writable, accessor: !declared.has(name) }));
      }
    }
    for (const name of this.members.keys()) {
      const recorded = reflectedType(type.prototype, name);
      if (recorded) this.update(name, (known) => ({ type: refine(known.type, resolveType(recorded)) }));
    }
  }

  /** Adds a member of the class that a mapped type was made of. */
  addDerived(member: MemberInfo, partial: boolean): void {
    this.update(member.name, (known) => ({
      type: refine(known.type, partial ? { ...member.type, optional: true } : member.type),
      explicitOnly: known.explicitOnly || member.explicitOnly,
      required: known.required || (member.required && !partial),
      alias: known.alias ?? member.alias,
      visibility: known.visibility ?? member.visibility,
      hiddenFrom: [...known.hiddenFrom, ...member.hiddenFrom],
      ignoredFor: [...known.ignoredFor, ...member.ignoredFor],
      rules: [...known.rules, ...member.rules],
    }));
  }

  /** Applies a description's own `explicitOnly`, once all members are known. */
  close({ members }: ModelDescription): void {
    const stated = new Set(members.filter((member) => member.explicitOnly !== undefined).map(({ name }) => name));
    for (const name of this.members.keys()) if (!stated.has(name)) this.update(name, () => ({ explicitOnly: true }));
  }

  /** Adds the fields of a fresh instance. A field's initial value tells its type. */
  addFields(instance: object): void {
    for (const [name, value] of Object.entries(instance)) {
      const backsAccessor =
        name.startsWith('_') && !this.members.has(name) && name.slice(1) in Object.getPrototypeOf(instance);
      if (backsAccessor || typeof value === 'function') continue;
      const recorded = reflectedType(instance, name);
      const type = recorded ? resolveType(recorded) : typeOfValue(value);
      this.update(name, (known) => ({ type: refine(known.type, type) }));
    }
  }

  private applies(explicitOnly: MemberDescription['explicitOnly']): boolean {
    return typeof explicitOnly === 'string' ? explicitOnly === (this.side ?? explicitOnly) : explicitOnly === true;
  }

  private update(name: string, change: (known: MemberInfo) => Partial<MemberInfo>): void {
    const known = this.members.get(name) ?? bareMember(name, UNKNOWN);
    this.members.set(name, { ...known, ...change(known) });
  }
}

/** `known`, with what it leaves open taken from `more`. */
function refine(known: TypeInfo, more: TypeInfo): TypeInfo {
  if (known.kind === 'unknown') return known === UNKNOWN ? more : { ...known, ...more };
  if ('element' in known && 'element' in more) return { ...known, element: refine(known.element, more.element) };
  return known;
}

const TYPE_OF_PRIMITIVE: Readonly<Record<string, unknown>> = {
  string: String,
  number: Number,
  boolean: Boolean,
  bigint: BigInt,
};

function typeOfValue(value: unknown): TypeInfo {
  if (isDate(value)) return resolveType(Date);
  if (isPlainObject(value)) return UNKNOWN;
  const type: unknown = isObject(value) ? value.constructor : TYPE_OF_PRIMITIVE[typeof value];
  return type === undefined ? UNKNOWN : resolveType(type);
}
