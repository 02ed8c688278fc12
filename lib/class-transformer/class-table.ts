import { reflected } from '../model/types/reflected-type.js';
import { recordsOf, type Class, type ClassRecords } from './class-records.js';
import type { Settings } from './settings.js';
import type { ExposeMetadata, TransformMetadata, TransformOptions, TypeMetadata } from './types.js';

/** All that happens to one key of an object. */
export interface Member {
  /** The class whose decorators apply. */
  readonly owner: Class | undefined;
  /** The key that is read. */
  readonly key: string;
  /** The key that is written. */
  readonly name: string;
  /** Whichever of the two the class uses. */
  readonly property: string;
  readonly typeRecord: TypeMetadata | undefined;
  /** The type to which `enableImplicitConversion` converts. */
  readonly implicitType: unknown;
  /** In the order in which they run. */
  readonly transforms: readonly TransformMetadata[];
}

/** What a class's decorators mean under one call's settings. Objects of no class have a table too. */
export class ClassTable {
  /** Whether an object's own keys are copied, besides those that decorators name. */
  readonly takesOwnKeys: boolean;
  readonly isDecorated: boolean;
  /** The class's own records come first, then those of each base. */
  private readonly chain: readonly ClassRecords[];
  private readonly listed: readonly string[];
  private readonly excluded = new Set<string>();
  /** The nearest `@Expose` of each member. */
  private readonly exposed = new Map<string, ExposeMetadata['options'] | undefined>();
  private readonly types: ReadonlyMap<string, TypeMetadata>;
  private readonly propertyByName = new Map<string, string>();

  constructor(
    readonly type: Class | undefined,
    readonly settings: Settings,
  ) {
    const { onlyExposed, ignoresDecorators, fromPlain } = settings;
    this.chain = type ? recordsOf(type) : [];
    this.isDecorated = this.chain.some((level) => Object.values(level).some(({ size }) => size > 0));
    this.types = new Map(this.chain.toReversed().flatMap((level) => [...level.Type]));
    this.takesOwnKeys = this.strategy() === 'exposeAll' && !(type && onlyExposed);

    const [exposed, excluded] = [this.membersWith('Expose'), this.membersWith('Exclude')];
    if (ignoresDecorators) {
      this.listed = onlyExposed ? [...exposed, ...excluded] : [];
      return;
    }
    for (const property of excluded) this.excluded.add(property);
    for (const [property, options] of this.optionsOf('Expose', this.chain).reverse())
      this.exposed.set(property, options);
    for (const [property, options] of this.optionsOf('Expose').reverse()) {
      if (options?.name !== undefined) this.propertyByName.set(options.name, property);
    }
    this.listed = fromPlain ? exposed.map((property) => this.exposed.get(property)?.name || property) : exposed;
  }

  /** The members of an object that has these own keys, in the order in which they are written. */
  members(ownKeys: readonly string[]): Member[] {
    const keys = this.listed.length === 0 ? ownKeys : [...new Set([...ownKeys, ...this.listed])];
    const showsAll = !this.isDecorated && this.settings.prefixes.length === 0;
    return this.entries(showsAll ? keys : keys.filter((key) => this.shows(key)));
  }

  /** The entries of a Map, which no decorator or option leaves out. */
  entries(keys: readonly string[]): Member[] {
    const members: Member[] = [];
    for (const key of keys) {
      const member = this.member(key);
      if (key !== '__proto__' && key !== 'constructor' && member.name !== '__proto__') members.push(member);
    }
    return members;
  }

  /** A decorator on the class itself is not inherited, and two that disagree cancel out. */
  private strategy(): string {
    const [own] = this.chain;
    const [excludes, exposes] = [own?.Exclude.has(undefined), own?.Expose.has(undefined)];
    if (excludes === exposes) return this.settings.strategy || 'exposeAll';
    return excludes ? 'excludeAll' : 'exposeAll';
  }

  /** By default in the order in which class-transformer lists members: the bases from the nearest, then the class. */
  private optionsOf(
    decorator: 'Expose' | 'Exclude',
    levels: readonly ClassRecords[] = [...this.chain.slice(1), ...this.chain.slice(0, 1)],
  ): [string, (TransformOptions & { name?: string }) | undefined][] {
    return levels
      .flatMap((level) => [...level[decorator]])
      .flatMap(([property, { options }]) => (property === undefined ? [] : [[property, options]]));
  }

  private membersWith(decorator: 'Expose' | 'Exclude'): string[] {
    const applying = this.optionsOf(decorator).filter(([, options]) => this.settings.fitsDirection(options));
    return applying.map(([property]) => property);
  }

  private shows(key: string): boolean {
    const { settings } = this;
    if (this.excluded.has(key) || !settings.shows(this.exposed.get(key))) return false;
    return !settings.prefixes.some((prefix) => key.startsWith(prefix));
  }

  private member(key: string): Member {
    const { type: owner, settings } = this;
    const property = (settings.fromPlain && this.propertyByName.get(key)) || key;
    const name = settings.fromPlain ? property : this.exposed.get(key)?.name || key;
    const typeRecord = this.types.get(property);
    const isImplicit = settings.convertsImplicitly && settings.fromPlain && !typeRecord;
    const implicitType = isImplicit && owner ? reflected('design:type', owner.prototype, property) : undefined;
    return { owner, key, name, property, typeRecord, implicitType, transforms: this.transformsOf(property) };
  }

  /** A base's run first, and those on one member from the top. */
  private transformsOf(property: string): TransformMetadata[] {
    const transforms: TransformMetadata[] = [];
    for (const level of this.chain) {
      for (const record of level.Transform.get(property) ?? []) {
        const { options } = record;
        if (this.settings.fitsDirection(options) && this.settings.shows(options)) transforms.unshift(record);
      }
    }
    return transforms;
  }
}
