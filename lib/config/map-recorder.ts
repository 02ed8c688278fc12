import { toConverter, type AnyConverter, type Callback } from '../convert/converter.js';
import { HAZARD_CODES, type HazardCode } from '../errors/codes.js';
import { didYouMean } from '../errors/did-you-mean.js';
import { kindOf } from '../errors/kind-of.js';
import { isNaming, newMapConfig, type CheckedSide, type MapConfig, type Naming, type Pair } from './map-config.js';
import { AUTO, IGNORE } from './markers.js';
import { recordRule } from './member-recorder.js';
import { BY_CONVENTION, type MemberRule } from './member-rule.js';
import { selectedPath } from './selector.js';
import { isSide, whyNoSide } from './side.js';

const SIDES: readonly unknown[] = ['destination', 'source', 'both', 'none'];

/** What a recorder needs of the registry. */
export interface MapRegistrar {
  add(config: MapConfig): void;
  changed(): void;
  identity(ref: object): object;
}

/** The `MapBuilder` at run time. What it cannot record becomes a problem of the map. */
export class MapRecorder {
  constructor(
    private readonly recorded: MapConfig,
    private readonly registrar: MapRegistrar,
  ) {}

  /** The configuration, for a change. Plans made so far are dropped. */
  get config(): MapConfig {
    this.registrar.changed();
    return this.recorded;
  }

  withContext(): this {
    return this;
  }

  forMember(member: unknown, rule: unknown): this {
    const path = typeof member === 'string' ? [member] : selectedPath(member as Callback);
    if (path?.length === 1) return this.addRule(path, rule);
    if (path)
      return this.refuse('forMember() takes a member of the destination itself. Use forPath().', path.join('.'));
    return this.refuse('forMember() takes a key, or a selector that only names a member, such as (d) => d.name.');
  }

  forPath(member: unknown, rule: unknown): this {
    const path = typeof member === 'string' ? member.split('.') : selectedPath(member as Callback);
    if (path) return this.addRule(path, rule);
    return this.refuse(
      'forPath() takes a path, or a selector that only names a member, such as (d) => d.address.city.',
    );
  }

  forEveryMember(members: object): this {
    for (const [key, from] of Object.entries(members)) {
      if (from === AUTO) this.config.rules.set(key, BY_CONVENTION);
      else if (from === IGNORE) this.config.rules.set(key, { ...BY_CONVENTION, ignore: true });
      else this.addRule([key], (m: { mapFrom: Callback }) => m.mapFrom(from));
    }
    return this;
  }

  forOtherMembers(rule: unknown): this {
    this.config.otherMembers = this.record(rule);
    return this;
  }

  ignoreSource(...keys: string[]): this {
    this.config.ignoredSources.push(...keys);
    return this;
  }

  passThrough({ except = [] }: { except?: readonly string[] } = {}): this {
    this.config.passThrough = { except };
    return this;
  }

  reverseMap(): MapRecorder {
    const { source, destination, profile } = this.recorded;
    const reverse = newMapConfig({ source: destination, destination: source }, profile, this.recorded);
    this.registrar.add(reverse);
    return new MapRecorder(reverse, this.registrar);
  }

  includeBase(source: unknown, destination: unknown): this {
    const pair = this.pair('includeBase()', source, destination);
    if (pair) this.config.bases.push(pair);
    return this;
  }

  include(source: unknown, destination: unknown, when?: unknown): this {
    const pair = this.pair('include()', source, destination);
    if (pair)
      this.config.subtypes.push({ ...pair, when: when === undefined ? when : this.callback('include()', when) });
    return this;
  }

  includeMembers(...keys: string[]): this {
    this.config.includedMembers.push(...keys);
    return this;
  }

  constructUsing(factory: unknown): this {
    this.config.factory = this.callback('constructUsing()', factory);
    return this;
  }

  convertUsing(conversion: unknown): this {
    this.config.converter = this.converter('convertUsing()', conversion);
    return this;
  }

  typeConverter(from: unknown, to: unknown, conversion: unknown): this {
    const [pair, converter] = [this.pair('typeConverter()', from, to), this.converter('typeConverter()', conversion)];
    if (pair && converter) this.config.settings.typeConverters.push({ ...pair, converter });
    return this;
  }

  transformValues(type: unknown, change: unknown): this {
    if (!isSide(type)) return this.refuse(`transformValues(): the type ${whyNoSide(type)}`);
    this.config.settings.valueTransforms.push({ type, fn: this.callback('transformValues()', change) });
    return this;
  }

  beforeMap(hook: unknown): this {
    this.config.beforeMap.push(this.callback('beforeMap()', hook));
    return this;
  }

  afterMap(hook: unknown): this {
    this.config.afterMap.push(this.callback('afterMap()', hook));
    return this;
  }

  transformResult(hook: unknown): this {
    this.config.transformResult.push(this.callback('transformResult()', hook));
    return this;
  }

  naming(naming: Naming): this {
    if (!isNaming(naming)) return this.refuse('naming() takes an object with source and destination.');
    this.config.settings.naming = naming;
    return this;
  }

  flatten(enabled: boolean): this {
    this.config.settings.flatten = enabled;
    return this;
  }

  check(side: CheckedSide): this {
    if (!SIDES.includes(side)) return this.refuse("check() takes 'destination', 'source', 'both' or 'none'.");
    this.config.check = side;
    return this;
  }

  allow(code: HazardCode, ...members: unknown[]): this {
    if (!HAZARD_CODES.includes(code)) {
      return this.refuse(`allow() takes the code of a hazard first.${didYouMean(String(code), HAZARD_CODES)}`);
    }
    if (!members.every((member) => typeof member === 'string')) {
      return this.refuse("allow() takes members by name, as in allow(code, 'price', 'total').");
    }
    const allowances = members.length > 0 ? members.map((member) => ({ code, member })) : [{ code }];
    this.config.settings.allowances.push(...allowances);
    return this;
  }

  maxDepth(levels: number): this {
    if (!Number.isInteger(levels) || levels < 1) return this.refuse('maxDepth() takes a whole number from 1 up.');
    this.config.maxDepth = levels;
    return this;
  }

  preserveReferences(): this {
    this.config.preserveReferences = true;
    return this;
  }

  private addRule(path: readonly string[], describe: unknown): this {
    const rule = this.record(describe, path.join('.'));
    if (path.length > 1) this.config.pathRules.push({ path, rule });
    else this.config.rules.set(path[0] as string, rule);
    return this;
  }

  private record(describe: unknown, member?: string): MemberRule {
    return recordRule(describe, (message) => this.refuse(message, member));
  }

  private pair(method: string, source: unknown, destination: unknown): Pair | undefined {
    if (isSide(source) && isSide(destination))
      return { source: this.registrar.identity(source), destination: this.registrar.identity(destination) };
    this.refuse(
      `${method}: ${isSide(source) ? `the second type ${whyNoSide(destination)}` : `the first type ${whyNoSide(source)}`}`,
    );
    return undefined;
  }

  private callback(method: string, given: unknown): Callback {
    if (typeof given === 'function') return given as Callback;
    this.refuse(`${method} takes a function, not ${kindOf(given)}.`);
    return () => undefined;
  }

  private converter(method: string, given: unknown): AnyConverter | undefined {
    const converter = toConverter(given);
    if (!converter) this.refuse(`${method} takes a function or a converter, not ${kindOf(given)}.`);
    return converter;
  }

  private refuse(message: string, member?: string): this {
    this.config.mistakes.push({ code: 'INVALID_RULE', member, message });
    return this;
  }
}
