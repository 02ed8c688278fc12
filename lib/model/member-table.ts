import { isDate, isObject, isPlainObject, type AnyObject } from '../convert/objects.js';
import { ownAnnotations, prototypesOf } from './annotations.js';
import { bareMember, type MemberInfo } from './model-info.js';
import type { RecordedMember, RecordedModel, Redeclaration } from './recorded/description.js';
import type { MemberDescription, ModelDescription, Visibility } from './strategy.js';
import { discriminate, override, refine } from './types/merge-types.js';
import { reflectedType } from './types/reflected-type.js';
import { resolveType, UNKNOWN, type TypeInfo } from './types/type-info.js';

type Draft = { -readonly [Fact in keyof MemberInfo]: MemberInfo[Fact] };

/** Unites what several sources say about the members of one model. The first to state a fact wins. */
export class MemberTable {
  readonly members = new Map<string, Draft>();
  /** The types of names that are not members, or not yet. */
  private readonly expected = new Map<string, TypeInfo>();

  /** `side` is left out where the model may be on either. */
  constructor(private readonly side?: 'source' | 'destination') {}

  /** Fixes the order of members whose facts are added later. */
  reserve(names: Iterable<string>): void {
    for (const name of names) this.member(name);
  }

  addDescribed(facts: RecordedMember): void {
    const { name, type, explicitOnly, alias, required, primary, discriminator } = facts;
    const member = this.member(name);
    if (type !== undefined) member.type = refine(member.type, resolveType(type));
    if (discriminator) member.type = discriminate(member.type, discriminator);
    member.explicitOnly ||= this.applies(explicitOnly);
    member.required ||= required === true;
    member.primary ||= primary === true;
    member.validated ||= facts.validated === true;
    member.invalidates ??= facts.invalidates;
    member.storage ??= facts.storage;
    member.access ??= facts.access;
    member.writable &&= facts.readOnly !== true;
    member.alias ??= alias;
    member.visibility = unite(member.visibility, facts);
  }

  /** Adds `@Hide`, `@Ignore` and `@MapFrom`, the accessors, and the types that the compiler recorded. */
  addClass(type: { readonly prototype: object }, isDeclared: (name: string) => boolean): void {
    const chain = prototypesOf(type);
    for (const prototype of chain) {
      for (const annotation of ownAnnotations(prototype).filter(({ kind }) => kind !== 'autoMap')) {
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
        if ((readable || writable) && !this.members.get(name)?.access)
          Object.assign(this.member(name), { readable, writable, accessor: !isDeclared(name) });
      }
    }
    this.members.forEach((member) => {
      const recorded = member.type.kind === 'unknown' && reflectedType(type.prototype, member.name);
      if (recorded) member.type = refine(member.type, resolveType(recorded));
    });
  }

  /** Adds a member of the class that a mapped type was made of. */
  addDerived(origin: MemberInfo, partial: boolean): void {
    const member = this.member(origin.name);
    member.type = refine(member.type, partial ? { ...origin.type, optional: true } : origin.type);
    member.explicitOnly ||= origin.explicitOnly;
    member.required ||= origin.required && !partial;
    member.alias ??= origin.alias;
    member.visibility = unite(member.visibility, origin.visibility);
    member.hiddenFrom = [...member.hiddenFrom, ...origin.hiddenFrom];
    member.ignoredFor = [...member.ignoredFor, ...origin.ignoredFor];
    member.rules = [...member.rules, ...origin.rules];
    member.validated ||= origin.validated;
    member.transforms = [...new Set([...member.transforms, ...origin.transforms])];
  }

  /** Gives a type to a name without declaring it. */
  addType({ name, type }: MemberDescription): void {
    if (type === undefined) return;
    const member = this.members.get(name);
    if (member) member.type = refine(member.type, resolveType(type));
    else this.expected.set(name, resolveType(type));
  }

  /** Gives a member what a mapped type did not copy from its origin. One that it lost altogether stays lost. */
  addTraced(origin: MemberInfo): void {
    const member = this.members.get(origin.name);
    if (!member) return;
    member.type = override(member.type, origin.type);
    member.explicitOnly ||= origin.explicitOnly;
    member.visibility = unite(origin.visibility, member.visibility);
    // A rule would beat the subclass's own @Ignore().
    if (!member.ignoredFor.includes(undefined)) member.rules = [...member.rules, ...origin.rules];
    member.hiddenFrom = [...member.hiddenFrom, ...origin.hiddenFrom];
    member.ignoredFor = [...member.ignoredFor, ...origin.ignoredFor];
  }

  addRedeclared(facts: Redeclaration): void {
    const member = this.members.get(facts.name);
    if (!member) return;
    if (facts.type !== undefined) member.type = override(member.type, resolveType(facts.type), facts.mayBeItem);
    if (facts.discriminator) member.type = discriminate(member.type, facts.discriminator);
    member.visibility = unite(facts, member.visibility);
  }

  /** Gives each member its `@Transform`s, once all members are known. */
  addTransforms({ transforms }: RecordedModel): void {
    transforms?.forEach((records, name) => {
      const member = this.members.get(name);
      if (member) member.transforms = [...member.transforms, ...records];
    });
  }

  /** What hides a member also hides the list of its keys, or any other member that shows its value. */
  shareGuards(): void {
    for (const member of this.members.values()) {
      const shown = member.access?.property === undefined ? undefined : this.members.get(member.access.property);
      // An app that hides `_id` means to show `id` in its place.
      if (!shown || shown.primary) continue;
      member.explicitOnly ||= shown.explicitOnly;
      member.visibility = unite(member.visibility, shown.visibility);
      member.hiddenFrom = [...member.hiddenFrom, ...shown.hiddenFrom];
    }
  }

  /** Applies a description's class-wide `explicitOnly`, once all members are known. */
  close({ members }: ModelDescription): void {
    const stated = new Set(members.filter((member) => member.explicitOnly !== undefined).map(({ name }) => name));
    for (const member of this.members.values()) member.explicitOnly ||= !stated.has(member.name);
  }

  /** Adds the fields of a fresh instance. A field's initial value tells its type. */
  addFields(instance: object): void {
    for (const name of Object.keys(instance)) {
      const value = (instance as AnyObject)[name];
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
    if (!member) this.members.set(name, (member = bareMember(name, this.expected.get(name) ?? UNKNOWN)));
    return member;
  }
}

/** Fact by fact, the first to state one wins. */
function unite(first: Visibility | undefined, second: Visibility | undefined): Visibility | undefined {
  const groups = first?.groups ?? second?.groups;
  const since = first?.since ?? second?.since;
  const until = first?.until ?? second?.until;
  return (groups ?? since ?? until) === undefined ? undefined : { groups, since, until };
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
