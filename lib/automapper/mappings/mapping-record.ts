import { selectedPath } from '../../config/selector.js';
import type { Callback } from '../../convert/converter.js';
import { isObject } from '../../convert/objects.js';
import { configError } from '../../errors/mapper-config.error.js';
import type { MetadataIdentifier } from '../api/common-types.js';
import { MetadataObjectMapClassId as Side } from '../api/positions.js';
import type { CreateMapperOptions, Mapper, Mapping, NamingConventionInput } from '../api/types.js';
import { UNDECLARED, type Declarations, type DeclaredMember } from '../models/declarations.js';
import { isIdentifier, nameOf, normalized } from '../models/identifiers.js';
import { keyOf, type MemberFunction, type MemberMapping } from './member-mapping.js';
import { findSourceMember } from './source-member.js';

export type Hook = 'beforeMap' | 'afterMap' | 'beforeMapArray' | 'afterMapArray';

interface TypeConverter {
  readonly from: unknown;
  readonly to: unknown;
  readonly convert: Callback;
}

/** What a mapping needs from its mapper. */
export interface MappingOwner {
  readonly mapper: Mapper;
  readonly options: CreateMapperOptions;
  readonly declarations: Declarations;
  /** The members of a registered map, for `extend`. */
  membersOf(source: unknown, destination: unknown): readonly MemberMapping[];
}

/** Records what the configurations of one `createMap` say. It is the `Mapping` that users get. */
export class MappingRecord implements Mapping {
  readonly hooks: Partial<Record<Hook, Callback>> = {};
  /** The latest first, since it wins. */
  readonly converters: TypeConverter[] = [];
  naming: NamingConventionInput | undefined;
  construct: Callback | undefined;
  /** In the order in which they are written. A member may be listed twice: see `effectiveMembers`. */
  members: readonly MemberMapping[] = [];
  /** Set once the mapping is registered, since `forMember` can still change it then. */
  onChange: (() => void) | undefined;
  private readonly forSelfMembers: MemberMapping[] = [];
  /** From `forMember` and `extend`. Each is resolved late, since `namingConventions` may come after it. */
  private readonly explicit: { readonly path: readonly string[]; readonly member: () => MemberMapping }[] = [];

  constructor(
    private readonly owner: MappingOwner,
    readonly source: MetadataIdentifier,
    readonly destination: MetadataIdentifier,
  ) {
    this.naming = owner.options.namingConventions;
    owner.declarations.retrieve(source, destination);
  }

  get 0(): Mapping[0] {
    return [this.source, this.destination];
  }

  get 1(): Mapping[1] {
    const { declarations } = this.owner;
    return [
      declarations.appliedTo(this.source, Side.asSource),
      declarations.appliedTo(this.destination, Side.asDestination),
    ];
  }

  get 4(): Mapper {
    return this.owner.mapper;
  }

  /** The two gaps are where @automapper keeps its rules, in a form that does not exist here. */
  *[Symbol.iterator](): Iterator<unknown> {
    yield* [this[0], this[1], undefined, undefined, this[4]];
  }

  get name(): string {
    return `${nameOf(this.source)} -> ${nameOf(this.destination)}`;
  }

  forMember(selector: unknown, ...functions: unknown[]): this {
    this.addMember(selector, functions);
    this.onChange?.();
    return this;
  }

  addMember(selector: unknown, [first, second]: readonly unknown[]): void {
    const path = selectedPath(selector as Callback);
    if (!path) throw this.refusal('forMember() takes a selector that only names a member, such as (d) => d.name.');
    const preCondition = (second ? first : undefined) as MemberMapping['preCondition'];
    const rule = (second || first) as MemberFunction | MemberMapping['preCondition'];
    if (
      (preCondition && preCondition.kind !== 'preCondition') ||
      rule?.kind === undefined ||
      rule.kind === 'preCondition'
    ) {
      throw this.refusal(
        `forMember() for '${path.join('.')}' takes one member function such as mapFrom(), perhaps after a ` +
          "preCondition(), all imported from 'nestjs-profile-mapper/automapper'.",
      );
    }
    this.explicit.push({ path, member: () => ({ ...this.memberAt(path), rule, preCondition }) });
  }

  addSelf(inner: unknown, select: Callback): void {
    const members = isIdentifier(inner)
      ? new MappingRecord(this.owner, normalized(inner) as MetadataIdentifier, this.destination).resolve()
      : this.recordOf('forSelf()', inner).members;
    const taken = new Set(this.forSelfMembers.map(keyOf));
    for (const member of members) {
      if (taken.has(keyOf(member)) || member.borrowFrom) continue;
      const deeper = member.selectSource;
      const selectSource: Callback = deeper ? (source) => deeper(select(source) ?? {}) : select;
      this.forSelfMembers.push({ ...member, selectSource });
    }
  }

  extend(base: unknown, destination: unknown): void {
    const members = isIdentifier(base)
      ? this.owner.membersOf(base, destination)
      : this.recordOf('extend()', base).members;
    const taken = new Set(this.explicit.map(keyOf));
    for (const member of members) {
      if (!taken.has(keyOf(member))) this.explicit.push({ path: member.path, member: () => member });
      taken.add(keyOf(member));
    }
  }

  /** Works out `members` from the configurations so far. */
  resolve(): readonly MemberMapping[] {
    const taken = new Set(this.explicit.map(keyOf));
    const matched = this.writableMembers()
      .filter((name) => !taken.has(name))
      .map((name) => this.memberAt([name]))
      // As in @automapper, one side at least must declare the member.
      .filter(({ sourceMember, declared }) => sourceMember && (declared || sourceMember.declared !== UNDECLARED))
      .map((member) => ({ ...member, convert: this.converterFor(member) }));
    return (this.members = [...this.forSelfMembers, ...matched, ...this.explicit.map(({ member }) => member())]);
  }

  /** The destination's declared members that nothing maps. */
  unmapped(): string[] {
    const filled = new Set(this.members.map(({ path }) => path[0]));
    return this.writableMembers().filter((name) => !filled.has(name));
  }

  private writableMembers(): string[] {
    return [...this.owner.declarations.of(this.destination, Side.asDestination).keys()];
  }

  private memberAt(path: readonly string[]): MemberMapping {
    const { declarations } = this.owner;
    const name = path[0] as string;
    if (path.length > 1) return { path };
    const sourceMember = findSourceMember(name, declarations.of(this.source, Side.asSource), this.naming, declarations);
    return { path, sourceMember, declared: declarations.declaredBy(this.destination).get(name) };
  }

  /** As in @automapper, type converters do not apply to a flattened member. */
  private converterFor({ sourceMember, declared }: MemberMapping): Callback | undefined {
    if (sourceMember?.path.length !== 1) return undefined;
    return this.converters.find(({ from, to }) => isType(sourceMember.declared, from) && isType(declared, to))?.convert;
  }

  private recordOf(caller: string, given: unknown): MappingRecord {
    if (isObject(given) && Array.isArray(given.members)) return given as unknown as MappingRecord;
    throw this.refusal(`${caller} takes a class, a name, or what createMap() returned.`);
  }

  private refusal(message: string): Error {
    return configError('INVALID_RULE', this.name, message);
  }
}

function isType(declared: DeclaredMember | undefined, written: unknown): boolean {
  const isArray = Array.isArray(written);
  return declared?.isArray === isArray && declared.type === (isArray ? written[0] : written);
}
