import { toConverter, type AnyConverter, type Callback } from '../convert/converter.js';
import { HAZARD_CODES, type HazardCode } from '../errors/codes.js';
import { didYouMean } from '../errors/did-you-mean.js';
import { kindOf } from '../errors/kind-of.js';
import { RuleError } from '../steps/rule.error.js';
import { asCallback } from '../steps/step.js';
import { isNaming, type CheckedSide, type MapConfig, type Pair } from './map-config.js';
import { AUTO, IGNORE } from './markers.js';
import { recordRule } from './member-recorder.js';
import { BY_CONVENTION } from './member-rule.js';
import { selectedPath } from './selector.js';
import { isSide, whyNoSide } from './side.js';

/** A method of `MapBuilder`, as a change to the map's configuration. For a wrong argument it throws a `RuleError`. */
type Method = (
  map: { readonly config: MapConfig; readonly identity: (ref: object) => object },
  ...args: never[]
) => unknown;

const SIDES: readonly unknown[] = ['destination', 'source', 'both', 'none'];

/** All but `reverseMap`, which gives another builder. Most arguments are `unknown`, since JavaScript can pass anything. */
export const MAP_METHODS: Readonly<Record<string, Method>> = {
  withContext: () => undefined,
  forMember({ config }, member: unknown, rule: unknown) {
    const path = typeof member === 'string' ? [member] : selectedPath(member as Callback);
    if (!path)
      throw new RuleError('forMember() takes a key, or a selector that only names a member, such as (d) => d.name.');
    if (path.length === 1) addRule(config, path, rule);
    else addMistake(config, 'forMember() takes a member of the destination itself. Use forPath().', path.join('.'));
  },
  forPath({ config }, member: unknown, rule: unknown) {
    const path = typeof member === 'string' ? member.split('.') : selectedPath(member as Callback);
    if (path) return addRule(config, path, rule);
    throw new RuleError(
      'forPath() takes a path, or a selector that only names a member, such as (d) => d.address.city.',
    );
  },
  forEveryMember({ config }, members: object) {
    for (const [key, from] of Object.entries(members)) {
      if (from === AUTO) config.rules.set(key, BY_CONVENTION);
      else if (from === IGNORE) config.rules.set(key, { ...BY_CONVENTION, ignore: true });
      else addRule(config, [key], (m: { mapFrom: Callback }) => m.mapFrom(from));
    }
  },
  forOtherMembers: ({ config }, rule) => (config.otherMembers = recordRule(rule, (text) => addMistake(config, text))),
  ignoreSource: ({ config }, ...keys) => config.ignoredSources.push(...keys),
  passThrough: ({ config }, { except = [] }: { except?: string[] } = {}) => (config.passThrough = { except }),
  includeBase: (map, source, destination) => map.config.bases.push(asPair('includeBase()', map, source, destination)),
  include(map, source, destination, when: unknown) {
    const pair = asPair('include()', map, source, destination);
    map.config.subtypes.push({ ...pair, when: when === undefined ? when : asCallback('include()', when) });
  },
  includeMembers: ({ config }, ...keys) => config.includedMembers.push(...keys),
  constructUsing: ({ config }, factory) => (config.factory = asCallback('constructUsing()', factory)),
  convertUsing: ({ config }, conversion) => (config.converter = asConverter('convertUsing()', conversion)),
  typeConverter(map, from, to, conversion) {
    const pair = asPair('typeConverter()', map, from, to);
    map.config.settings.typeConverters.push({ ...pair, converter: asConverter('typeConverter()', conversion) });
  },
  transformValues({ config }, type: unknown, change) {
    if (!isSide(type)) throw new RuleError(`transformValues(): the type ${whyNoSide(type)}`);
    config.settings.valueTransforms.push({ type, fn: asCallback('transformValues()', change) });
  },
  beforeMap: ({ config }, hook) => config.beforeMap.push(asCallback('beforeMap()', hook)),
  afterMap: ({ config }, hook) => config.afterMap.push(asCallback('afterMap()', hook)),
  transformResult: ({ config }, hook) => config.transformResult.push(asCallback('transformResult()', hook)),
  naming({ config }, naming: unknown) {
    if (!isNaming(naming)) throw new RuleError('naming() takes an object with source and destination.');
    config.settings.naming = naming;
  },
  flatten: ({ config }, enabled) => (config.settings.flatten = enabled),
  check({ config }, side: CheckedSide) {
    if (!SIDES.includes(side)) throw new RuleError("check() takes 'destination', 'source', 'both' or 'none'.");
    config.check = side;
  },
  allow({ config }, code: HazardCode, ...members: unknown[]) {
    if (!HAZARD_CODES.includes(code))
      throw new RuleError(`allow() takes the code of a hazard first.${didYouMean(String(code), HAZARD_CODES)}`);
    if (!members.every((member) => typeof member === 'string'))
      throw new RuleError("allow() takes members by name, as in allow(code, 'price', 'total').");
    config.settings.allowances.push(...(members.length > 0 ? members.map((member) => ({ code, member })) : [{ code }]));
  },
  maxDepth({ config }, levels: number) {
    if (!Number.isInteger(levels) || levels < 1) throw new RuleError('maxDepth() takes a whole number from 1 up.');
    config.maxDepth = levels;
  },
  preserveReferences: ({ config }) => (config.preserveReferences = true),
};

export function addMistake(config: MapConfig, message: string, member?: string): void {
  config.mistakes.push({ code: 'INVALID_RULE', member, message });
}

function addRule(config: MapConfig, path: readonly string[], describe: unknown): void {
  const rule = recordRule(describe, (message) => addMistake(config, message, path.join('.')));
  if (path.length > 1) config.pathRules.push({ path, rule });
  else config.rules.set(path[0] as string, rule);
}

function asPair(method: string, { identity }: Parameters<Method>[0], source: unknown, destination: unknown): Pair {
  if (!isSide(source)) throw new RuleError(`${method}: the first type ${whyNoSide(source)}`);
  if (!isSide(destination)) throw new RuleError(`${method}: the second type ${whyNoSide(destination)}`);
  return { source: identity(source), destination: identity(destination) };
}

function asConverter(method: string, given: unknown): AnyConverter {
  const converter = toConverter(given);
  if (converter) return converter;
  throw new RuleError(`${method} takes a function or a converter, not ${kindOf(given)}.`);
}
