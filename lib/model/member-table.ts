import { isDate, isObject, isPlainObject } from '../convert/objects.js';
import { ownAnnotations, prototypesOf } from './annotations.js';
import { bareMember, type MemberInfo } from './model-info.js';
import type { RecordedMember, RecordedModel } from './recorded/description.js';
import { reflectedType } from './reflected-type.js';
import type { MemberDescription, ModelDescription } from './strategy.js';
import { resolveType, UNKNOWN, type TypeInfo } from './type-info.js';

type Draft = { -readonly [Fact in keyof MemberInfo]: MemberInfo[Fact] };

/** Unites what several sources say about the members of one model. The first to state a fact wins. */
export class MemberTable {
  readonly members = new Map<string, Draft>();

  /** `side` is left out where the model may be on either. */
  constructor(private readonly side?: 'source' | 'destination') {}

  /** Fixes the place of members whose facts come later. */
  reserve(names: Iterable<string>): void {
    for (const name of names) this.member(name);
  }

  addDescribed(facts: RecordedMember): void {
    const { name, type, explicitOnly, alias, required, primary, groups, since, until } = facts;
    const member = this.member(name);
    if (type !== undefined) member.type = refine(member.type, resolveType(type));
    member.explicitOnly ||= this.applies(explicitOnly);
    member.required ||= required === true;
    member.primary ||= primary === true;
    member.validated ||= facts.validated === true;
    member.invalidates ??= facts.invalidates;
    member.storage ??= facts.storage;
    member.alias ??= alias;
    if ((groups?.length ?? since ?? until) === undefined) return;
    const known = member.visibility;
    member.visibility = { groups: known?.groups ?? groups, since: known?.since ?? since, until: known?.until ?? until };
  }

  /** Adds `@Hide`, `@Ignore` and `@MapFrom`, the accessors, and the types that the compiler recorded. */
  addClass(type: { readonly prototype: object }, isDeclared: (name: string) => boolean): void {
    const chain = prototypesOf(type);
    for (const prototype of chain) {
      for (const annotation of ownAnnotations(prototype)) {
        const member = this.member(annotation.member);
        if (annotation.kind === 'mapFrom') member.rules = [...member.rules, annotation.rule];
        if (annotation.kind === 'hide') member.hiddenFrom = [...member.hiddenFrom, annotation.counterpart];
        if (annotation.kind === 'ignore') member.ignoredFor = [...member.ignoredFor, annotation.counterpart];
      }
    }
    for (const prototype of chain.reverse()) {
      for (const name of Object.getOwnPropertyNames(prototype)) {
        const descriptor = Object.getOwnPropertyDescriptor(prototype, name) as { get?: unknown; set?: unknown };
        const [readable, writable] = [descriptor.get !== undefined, descriptor.set !== undefined];
        if (readable || writable) Object.assign(this.member(name), { readable, writable, accessor: !isDeclared(name) });
      }
    }
    for (const member of this.members.values()) {
      const recorded = member.type.kind === 'unknown' && reflectedType(type.prototype, member.name);
      if (recorded) member.type = refine(member.type, resolveType(recorded));
    }
  }

  /** Adds a member of the class that a mapped type was made of. */
  addDerived(origin: MemberInfo, partial: boolean): void {
    const member = this.member(origin.name);
    member.type = refine(member.type, partial ? { ...origin.type, optional: true } : origin.type);
    member.explicitOnly ||= origin.explicitOnly;
    member.required ||= origin.required && !partial;
    member.alias ??= origin.alias;
    member.visibility ??= origin.visibility;
    member.hiddenFrom = [...member.hiddenFrom, ...origin.hiddenFrom];
    member.ignoredFor = [...member.ignoredFor, ...origin.ignoredFor];
    member.rules = [...member.rules, ...origin.rules];
    member.validated ||= origin.validated;
    member.transforms = [...new Set([...member.transforms, ...origin.transforms])];
  }

  /** Gives each member its `@Transform`s, once all members are known. */
  addTransforms({ transforms }: RecordedModel): void {
    transforms?.forEach((records, name) => {
      const member = this.members.get(name);
      if (member) member.transforms = [...member.transforms, ...records];
    });
  }

  /** Applies a description's own `explicitOnly`, once all members are known. */
  close({ members }: ModelDescription): void {
    const stated = new Set(members.filter((member) => member.explicitOnly !== undefined).map(({ name }) => name));
    for (const member of this.members.values()) member.explicitOnly ||= !stated.has(member.name);
  }

  /** Adds the fields of a fresh instance. A field's initial value tells its type. */
  addFields(instance: object): void {
    for (const [name, value] of Object.entries(instance)) {
      const backsAccessor =
        name.startsWith('_') && !this.members.has(name) && name.slice(1) in Object.getPrototypeOf(instance);
      if (backsAccessor || typeof value === 'function') continue;
      const member = this.member(name);
      if (member.type.kind !== 'unknown') continue;
      const recorded = reflectedType(instance, name);
      member.type = refine(member.type, recorded ? resolveType(recorded) : typeOfValue(value));
    }
  }

  private applies(explicitOnly: MemberDescription['explicitOnly']): boolean {
    return typeof explicitOnly === 'string' ? explicitOnly === (this.side ?? explicitOnly) : explicitOnly === true;
  }

  private member(name: string): Draft {
    let member = this.members.get(name);
    if (!member) this.members.set(name, (member = bareMember(name, UNKNOWN)));
    return member;
  }
}

/** The type of a member, which is optional if either says so. */
function refine(known: TypeInfo, more: TypeInfo): TypeInfo {
  const type = fillIn(known, more);
  return known.optional || more.optional ? { ...type, optional: true } : type;
}

/** `known`, with what it leaves open taken from `more`. */
function fillIn(known: TypeInfo, more: TypeInfo): TypeInfo {
  if (known.kind === 'unknown') return known === UNKNOWN ? more : { ...known, ...more };
  if ('element' in known && 'element' in more) return { ...known, element: fillIn(known.element, more.element) };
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
