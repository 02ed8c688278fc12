import type { MapConfig } from '../../config/map-config.js';
import { selectedPath } from '../../config/selector.js';
import type { Callback } from '../../convert/converter.js';
import { isObject } from '../../convert/objects.js';
import { configError } from '../../errors/mapper-config.error.js';
import type { Mapping, MetadataIdentifier, NamingConventionInput } from '../api/types.js';
import type { Declared } from '../models/declarations.js';
import { isIdentifier, nameOf, normalized } from '../models/identifiers.js';
import { keyOf, type Entry, type MemberFunction } from './member-mapping.js';
import type { Host } from './mapper-state.js';
import { originOf } from './source-member.js';

export type Hook = 'beforeMap' | 'afterMap' | 'beforeMapArray' | 'afterMapArray';

interface TypeConverter {
  readonly from: unknown;
  readonly to: unknown;
  readonly convert: Callback;
}

/** All that the configurations of one `createMap` said. */
export class MappingRecord implements Mapping {
  readonly hooks: Partial<Record<Hook, Callback>> = {};
  /** The latest first. */
  readonly converters: TypeConverter[] = [];
  naming: NamingConventionInput | undefined;
  construct: Callback | undefined;
  /** In the order in which they are written; a member may stand twice. */
  entries: readonly Entry[] = [];
  private readonly fromSelf: Entry[] = [];
  /** Functions, because a naming convention may yet follow. */
  private readonly stated: { readonly path: readonly string[]; readonly entry: () => Entry }[] = [];

  constructor(
    private readonly host: Host,
    readonly source: MetadataIdentifier,
    readonly destination: MetadataIdentifier,
  ) {
    this.naming = host.options.namingConventions;
  }

  get name(): string {
    return `${nameOf(this.source)} -> ${nameOf(this.destination)}`;
  }

  forMember(selector: unknown, ...functions: unknown[]): this {
    this.addMember(selector, functions);
    this.host.publish(this);
    return this;
  }

  addMember(selector: unknown, [first, second]: readonly unknown[]): void {
    const path = selectedPath(selector as Callback);
    if (!path) throw this.refusal('forMember() takes a selector that only names a member, such as (d) => d.name.');
    const [guard, rule] = (second ? [first, second] : [undefined, first]) as [Entry['guard'], MemberFunction];
    const [guardKind, ruleKind]: unknown[] = [guard?.kind ?? (guard ? 'other' : 'preCondition'), rule?.kind];
    if (guardKind !== 'preCondition' || ruleKind === undefined || ruleKind === 'preCondition') {
      throw this.refusal(
        `forMember() for '${path.join('.')}' takes one member function such as mapFrom(), perhaps after a ` +
          "preCondition(), all imported from 'nestjs-profile-mapper/automapper'.",
      );
    }
    this.stated.push({ path, entry: () => ({ ...this.place(path), rule, guard }) });
  }

  addSelf(inner: unknown, select: Callback): void {
    const entries = isIdentifier(inner)
      ? new MappingRecord(this.host, normalized(inner) as MetadataIdentifier, this.destination).resolve()
      : this.recordOf('forSelf()', inner).entries;
    const taken = new Set(this.fromSelf.map(keyOf));
    for (const entry of entries) {
      if (taken.has(keyOf(entry)) || entry.like) continue;
      const further = entry.within;
      const within: Callback = further ? (source) => further(select(source) ?? {}) : select;
      this.fromSelf.push({ ...entry, within });
    }
  }

  extend(base: unknown, destination: unknown): void {
    const target = isIdentifier(base) ? this.host.target(base, destination) : undefined;
    const entries =
      target && !target.mapping
        ? this.borrowed(target.config)
        : (target?.mapping ?? this.recordOf('extend()', base)).entries;
    const taken = new Set(this.stated.map(keyOf));
    for (const entry of entries) {
      if (!taken.has(keyOf(entry))) this.stated.push({ path: entry.path, entry: () => entry });
      taken.add(keyOf(entry));
    }
  }

  /** Works the entries out from what has been said so far. */
  resolve(): readonly Entry[] {
    const taken = new Set(this.stated.map(keyOf));
    const matched = this.writableMembers()
      .filter((name) => !taken.has(name))
      .map((name) => this.place([name]))
      .filter(({ origin }) => origin)
      .map((entry) => ({ ...entry, convert: this.converterFor(entry) }));
    return (this.entries = [...this.fromSelf, ...matched, ...this.stated.map(({ entry }) => entry())]);
  }

  /** The declared members that no entry fills. */
  unmapped(): string[] {
    const filled = new Set(this.entries.map(({ path }) => path[0]));
    return this.writableMembers().filter((name) => !filled.has(name));
  }

  private writableMembers(): string[] {
    const members = this.host.declarations.of(this.destination);
    return [...members.keys()].filter((name) => !members.get(name)?.isGetterOnly);
  }

  private place(path: readonly string[]): Entry {
    const { declarations } = this.host;
    const name = path[0] as string;
    if (path.length > 1) return { path };
    const origin = originOf(name, declarations.of(this.source), this.naming, declarations);
    return { path, origin, declared: declarations.of(this.destination).get(name) };
  }

  /** A flattened member has none, as in @automapper. */
  private converterFor({ origin, declared }: Entry): Callback | undefined {
    if (origin?.path.length !== 1) return undefined;
    return this.converters.find(({ from, to }) => isType(origin.declared, from) && isType(declared, to))?.convert;
  }

  private borrowed(like: MapConfig): Entry[] {
    const { members, skipped } = this.host.engine.planner.inspect(like);
    const left = skipped.filter(({ reason }) => reason === 'ignored' || reason === 'hidden');
    return [
      ...members.map(({ parents, key }) => ({ path: [...parents.map((parent) => parent.key), key], like })),
      ...left.map(({ member }) => ({ path: [member], like })),
    ];
  }

  private recordOf(caller: string, given: unknown): MappingRecord {
    if (isObject(given) && Array.isArray(given.entries)) return given as unknown as MappingRecord;
    throw this.refusal(`${caller} takes a class, a name, or what createMap() returned.`);
  }

  private refusal(message: string): Error {
    return configError('INVALID_RULE', this.name, message);
  }
}

function isType(declared: Declared | undefined, written: unknown): boolean {
  const isArray = Array.isArray(written);
  return declared?.isArray === isArray && declared.type === (isArray ? written[0] : written);
}
