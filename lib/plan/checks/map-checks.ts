import type { Registry } from '../../config/registry.js';
import type { ProblemCode } from '../../errors/codes.js';
import type { ModelInfo } from '../../model/model-info.js';
import { converterOf, isScalarRef, type Catalogue } from '../catalogue.js';
import type { Spec } from '../maps/spec.js';
import type { Matching } from '../matching/match.js';
import { constructorAdvice } from './constructor-advice.js';

/** Reports what is wrong with a map as a whole. Returns whether its members are worth checking one by one. */
export function checkMap(spec: Spec, matching: Matching, registry: Registry, { models }: Catalogue): boolean {
  const { config, forward } = spec;
  const { source, destination, matches, report } = matching;
  for (const { code, member, message } of config.mistakes) report.add(code, member, message);
  if (!config.policy.checked) return true;
  for (const base of config.bases) {
    if (registry.find(base.source, base.destination)) continue;
    const pair = `${models.nameOf(base.source)}, ${models.nameOf(base.destination)}`;
    report.add('UNKNOWN_BASE', undefined, `includeBase() names a map that is not registered. Add createMap(${pair}).`);
  }

  const hasRules = config.rules.size + config.pathRules.length > 0 || config.factory !== undefined;
  const refuse = (code: ProblemCode, message: string): false => (report.add(code, undefined, message), false);
  const advice = (): string => constructorAdvice(matching);
  if (converterOf(config)) {
    const message =
      'convertUsing() replaces the whole map, so its other rules would never run. Remove one or the other.';
    return hasRules && refuse('INVALID_RULE', message);
  }
  const isScalarMap = isScalarRef(config.source) || isScalarRef(config.destination);
  if (isScalarMap || (forward && converterOf(forward.config) && !hasRules)) {
    const fix = forward
      ? 'Give the forward converter a revert(), or give this map a convertUsing() of its own.'
      : 'Add convertUsing().';
    return refuse('INVALID_RULE', `It has no converter, and no members to map. ${fix}`);
  }
  const { name: target, constructorError } = destination;
  if (constructorError !== undefined && !config.factory)
    return refuse('NOT_CONSTRUCTIBLE', `new ${target}() threw ${constructorError.replace(/\.?$/, '.')} ${advice()}`);
  if (isSealed(spec, matching))
    return refuse(
      'NOT_CONSTRUCTIBLE',
      `No member of ${target} can be set from outside, so it would stay empty. ${advice()}`,
    );

  const isFilled = config.factory ?? config.passThrough ?? config.subtypes[0] ?? matches[0];
  const empty = [
    ...(isEmpty(destination) && !isFilled ? [destination] : []),
    ...(isEmpty(source) && !forward && (matching.skipped.some(({ reason }) => reason === 'unmapped') || !isFilled)
      ? [source]
      : []),
  ];
  for (const { name, class: type } of new Set(empty)) {
    const built = type === destination.class && type?.length ? ` ${constructorAdvice(matching)}` : '';
    const fix =
      "Put @AutoMap() on its members; for an entity, set strategy: typeorm(). In place of Nest's PickType or OmitType, use MapperPickType or MapperOmitType.";
    report.add('NO_MEMBERS', undefined, `${name} has no members that are known at run time. ${fix}${built}`);
  }
  return empty.length === 0;
}

/** A class that takes its values through its constructor, and shows them by getters. */
function isSealed({ config }: Spec, { destination, matches, skipped }: Matching): boolean {
  const { factory, passThrough, subtypes, beforeMap, afterMap, transformResult } = config;
  if (!destination.class?.length || destination.create || matches.length > 0 || factory || passThrough) return false;
  const mayFillIt = [subtypes, beforeMap, afterMap, transformResult].some((list) => list.length > 0);
  return !mayFillIt && skipped.some(({ reason }) => reason === 'read-only');
}

function isEmpty({ members, open, complete }: ModelInfo): boolean {
  return members.size === 0 && !open && !complete;
}
